import { closeSync, openSync, writeFileSync } from "node:fs";
import type { Engine, Fetch } from "@fossick/core";
import { everyEngine, parseUrl } from "@fossick/core/internal";
import { nodeFetch } from "@fossick/node-adapter";
import { withRobots } from "@fossick/transport";
import { perHop, redirectOf } from "@fossick/transport/internal";
import { isCrawler } from "./choose-engines.ts";
import { readJsonObject } from "./files/read-json.ts";
import type { Flags } from "./flags.ts";
import { note } from "./output/streams.ts";
import { plural } from "./output/terminal.ts";
import { describeError, UsageError } from "./problems.ts";

/** Applies robots.txt to the sites that are crawled, and not to an API merged with them, whose rules are for crawlers. */
function obeyRobots(fetch: Fetch, engines: Engine[]): Fetch {
  const origins = new Set(engines.filter(isCrawler).map(({ url }) => new URL(`${url}`).origin));
  if (!origins.size) return fetch;
  const polite = withRobots(fetch);
  return perHop(fetch, async (url, hop) => {
    if (!origins.has(new URL(url).origin)) return fetch(url, hop);
    const response = await polite(url, hop);
    const target = redirectOf(response);
    const origin = target && parseUrl(target, url)?.origin;
    if (origin) origins.add(origin);
    return response;
  });
}

async function baseFetch({ replay: recording, proxy = "env", cookies }: Flags): Promise<Fetch> {
  if (!recording) return nodeFetch({ proxy: proxy || false, cookies });
  if (cookies || (proxy && proxy !== "env"))
    throw new UsageError("--replay sends nothing: drop --proxy and --cookies.");
  return (await import("@fossick/transport")).replay(await readJsonObject(recording));
}

async function startRecording(fetch: Fetch, path: string, engines: Engine[]): Promise<ComposedFetch> {
  const cannotWrite = (error: unknown): string => `${path} can't be written: ${describeError(error)}.`;
  try {
    // Found out now, and not after the search has been spent.
    closeSync(openSync(path, "a", 0o600));
  } catch (error) {
    throw new UsageError(cannotWrite(error));
  }
  const secrets = engines.flatMap((engine) => engine.secrets?.() ?? []).flatMap((secret) => secret || []);
  const recorder = (await import("@fossick/transport")).record(fetch, { secrets });
  function finish(): void {
    const har = recorder.har();
    try {
      writeFileSync(path, `${JSON.stringify(har, null, 2)}\n`);
    } catch (error) {
      throw new Error(cannotWrite(error));
    }
    note(`Recorded ${plural(har.log.entries.length, "request")} in ${path}.`);
  }
  return { fetch: recorder, finish };
}

export interface ComposedFetch {
  fetch: Fetch;
  /** Saves the recording, if there is one. */
  finish?(): void;
}

/** The `fetch` that the flags ask for: a proxy and cookies or a replay, then the recorder, then robots.txt. */
export async function composeFetch(flags: Flags, given: Engine[]): Promise<ComposedFetch> {
  const engines = everyEngine(given);
  const base = await baseFetch(flags);
  const { fetch, finish } = flags.record ? await startRecording(base, flags.record, engines) : { fetch: base };
  // A replay visits no site, and a browser's recording has no robots.txt.
  return { fetch: flags["no-robots"] || flags.replay ? fetch : obeyRobots(fetch, engines), finish };
}
