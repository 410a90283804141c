import type { Engine, Fetch } from "@fossick/core";
import { everyEngine } from "@fossick/core/combine";
import { parseUrl } from "@fossick/core/text";
import { nodeFetch } from "@fossick/node-adapter";
import { withRobots } from "@fossick/transport";
import { perHop, redirectOf } from "@fossick/transport/internal";
import { isCrawler } from "../engines/create-engines.ts";
import type { Flags } from "../flags.ts";
import { UsageError } from "../problems.ts";

/** Applies robots.txt to the sites that are crawled, and not to an API merged with them, whose rules are for crawlers. */
function obeyRobots(fetch: Fetch, engines: Engine[]): Fetch {
  const origins = new Set(engines.filter(isCrawler).map(({ url }) => new URL(`${url}`).origin));
  if (origins.size === 0) return fetch;
  const polite = withRobots(fetch);
  return perHop(fetch, async (url, hop) => {
    if (!origins.has(new URL(url).origin)) return fetch(url, hop);
    const response = await polite(url, hop);
    const target = redirectOf(response);
    const next = target ? parseUrl(target, url) : undefined;
    if (next) origins.add(next.origin);
    return response;
  });
}

async function baseFetch({ replay: recording, proxy = "env", cookies }: Flags): Promise<ComposedFetch> {
  if (!recording) return { fetch: nodeFetch({ proxy: proxy || false, cookies }) };
  const hasProxy = proxy !== "" && proxy !== "env";
  if (cookies || hasProxy) throw new UsageError("--replay sends nothing: drop --proxy and --cookies.");
  const { replayFile } = await import("./recording.ts");
  return replayFile(recording);
}

export interface ComposedFetch {
  fetch: Fetch;
  /** It replays a recording whose searches asked for the usual page size, however long they were. */
  replaysUsualPages?: boolean;
  /** Present under `--record`. */
  saveRecording?(): void;
}

/** The `fetch` that the flags ask for: a proxy and cookies or a replay, then the recorder, then robots.txt. */
export async function composeFetch(flags: Flags, given: Engine[]): Promise<ComposedFetch> {
  const engines = everyEngine(given);
  const { fetch: base, replaysUsualPages } = await baseFetch(flags);
  const recording = flags.record
    ? (await import("./recording.ts")).startRecording(base, flags.record, engines, !replaysUsualPages)
    : undefined;
  const fetch = recording?.fetch ?? base;
  // A replay visits no site, and a browser's recording has no robots.txt.
  const ignoresRobots = flags["no-robots"] || flags.replay;
  return {
    fetch: ignoresRobots ? fetch : obeyRobots(fetch, engines),
    replaysUsualPages,
    saveRecording: recording?.save,
  };
}
