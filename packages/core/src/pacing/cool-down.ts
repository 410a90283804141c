import { type Channel, inQueue } from "../request/channel.ts";
import { amendError, SearchError } from "../search-error.ts";
import { forAccount } from "./account.ts";
import { askPacer, pacerOf } from "./ask-pacer.ts";
import type { CoolDown } from "./pacer.ts";
import { confirmsBlock, forgetRefusals } from "./suspicion.ts";

const DEFAULT_COOL_DOWN = 300_000;
const LONGEST_COOL_DOWN = 86_400_000;

/** It holds a block, which is of this machine's address whatever key it sends, or a limit on requests without a key. */
const engineKey = (channel: Channel, host: string): string => `${channel.engine.name} ${inQueue(channel, host)}`;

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
function coolDownFor({ code, retryAt }: SearchError, usual = DEFAULT_COOL_DOWN): CoolDown | undefined {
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
  forgetRefusals(engineKey(channel, host));
}
