import { serviceNameOf } from "../engine/nesting.ts";
import { remember } from "../memory.ts";
import { shortHash } from "../paging/cursor.ts";
import { type Channel, inQueue } from "../request/channel.ts";
import { callersSecrets } from "../request/redact.ts";
import { amendError, SearchError } from "../search-error.ts";
import { parseUrl } from "../text/urls.ts";
import { askPacer, pacerOf } from "./local-pacer.ts";
import type { CoolDown } from "./pacer.ts";

const DEFAULT_COOL_DOWN = 300_000;
const LONGEST_COOL_DOWN = 86_400_000;

/** It holds a block, which is of this machine's address whatever key it sends, or a limit on requests without a key. */
const engineKey = (channel: Channel, host: string): string =>
  `${serviceNameOf(channel.engine)} ${inQueue(channel, host)}`;

async function coolDownAt(channel: Channel, key: string): Promise<CoolDown | undefined> {
  const coolDown = await askPacer(channel, (pacer) => pacer.getCoolDown(key));
  return coolDown && coolDown.until > Date.now() ? coolDown : undefined;
}

async function currentCoolDown(channel: Channel, host: string): Promise<CoolDown | undefined> {
  const key = engineKey(channel, host);
  const general = await coolDownAt(channel, key);
  const account = forAccount(channel, key);
  if (general?.code === "blocked" || !account) return general;
  return coolDownAt(channel, account);
}

export async function refuseIfCooling(channel: Channel, host: string): Promise<void> {
  // A service that has refused searches is not to be sent anything else either.
  if (channel.queue) await refuseIfCooling({ ...channel, queue: undefined }, host);
  const cooling = await currentCoolDown(channel, host);
  if (!cooling) return;
  const retryAt = new Date(cooling.until);
  const reason = `cooling down after a refusal, until ${retryAt.toJSON()}`;
  throw new SearchError(cooling.code, reason, { engine: channel.engine.name, retryAt });
}

/** The cool-down that a failure calls for: until the time that the service gave, or the usual one after a block. */
function coolDownFor({ code, retryAt, option }: SearchError, usual = DEFAULT_COOL_DOWN): CoolDown | undefined {
  // It was the caller's own budget that refused, and not the service.
  if (option === "requests") return undefined;
  if (!retryAt && code !== "blocked") return undefined;
  const wanted = retryAt?.getTime() ?? Date.now() + usual;
  return {
    code: code === "blocked" || code === "quota" ? code : "rate-limited",
    until: Math.min(wanted, Date.now() + LONGEST_COOL_DOWN),
  };
}

/** Starts a cool-down if the failure of `query` shows that others would be refused too. It returns the error to report. */
export async function backOff(channel: Channel, host: string, error: SearchError, query: string): Promise<SearchError> {
  const coolDown = coolDownFor(error, channel.engine.coolDown);
  if (!coolDown || !pacerOf(channel)) return error;
  const key = engineKey(channel, host);
  const isAboutOneQuery = error.scope === "query" && !error.retryAt;
  if (isAboutOneQuery && !confirmsBlock(key, query)) return error;

  const account = coolDown.code === "blocked" ? undefined : forAccount(channel, key);
  await askPacer(channel, (pacer) => pacer.setCoolDown(account ?? key, coolDown));
  return error.retryAt ? error : amendError(error, { retryAt: new Date(coolDown.until), scope: undefined });
}

/** An answer shows that the queries refused before it were refused for reasons of their own. */
export function noteAnswer(channel: Channel, host: string): void {
  refusals.delete(engineKey(channel, host));
}

/**
 * The name under which to keep a limit that the request's key has met; `undefined` if it carries no key. The key is
 * in it as a short hash, since the name may go to a shared store.
 */
export function forAccount({ engine, options }: Channel, name: string): string | undefined {
  // Some services take a key as the name of a login.
  const loginName = parseUrl(engine.url ?? "")?.username;
  const keys = [engine.secrets?.()[0], loginName, ...callersSecrets(engine, options)].filter((key) => key?.trim());
  return keys.length > 0 ? `${name} ${shortHash(keys.join(" "))}` : undefined;
}

// A refusal of one query may be a firewall's dislike of its words, or a typo. Only a run of them shows a block.
const QUERIES_FOR_A_BLOCK = 3;
const REMEMBERED_FOR = 300_000;

/** For each engine and host, the queries refused since the last answer. */
const refusals = new Map<string, { query: string; time: number }[]>();

/** Someone who types on, or deletes a letter, is still making one query. */
const isSameQuery = (one: string, other: string): boolean => one.startsWith(other) || other.startsWith(one);

/** Notes that `query` was refused, and says whether enough others were, too, for it to be a block. */
function confirmsBlock(key: string, query: string): boolean {
  const time = Date.now();
  const others = (refusals.get(key) ?? []).filter(
    (earlier) => time - earlier.time < REMEMBERED_FOR && !isSameQuery(earlier.query, query),
  );
  const run = [...others, { query, time }].slice(-QUERIES_FOR_A_BLOCK);
  remember(refusals, key, run);
  return run.length === QUERIES_FOR_A_BLOCK;
}
