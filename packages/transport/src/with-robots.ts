import { type Fetch, SearchError } from "@fossick/core";
import { checkOption, isCount, remember, sleep } from "@fossick/core/internal";
import { decode, followRedirects } from "@fossick/core/request";
import { parseUrl } from "@fossick/core/text";
import { type FullFetch, type Hop, perHop, redirectOf } from "./per-hop.ts";
import { consult, parseRobots, productToken, type RobotsFile } from "./robots-file.ts";

/** Whose rules in robots.txt apply, and how long a `Crawl-delay` may hold a request up. */
export interface RobotsOptions {
  /** The name to look for in robots.txt. Default: the first word of the request's User-Agent, or else `fossick`. */
  userAgent?: string;
  /** The longest `Crawl-delay` to sleep through, in milliseconds; a longer one fails with `retryAt`. Default: 30,000. */
  maxWait?: number;
}

/** What is known of one origin. Times are in milliseconds since the epoch. */
interface Site {
  rules?: RobotsFile;
  expires: number;
  /** Another request is fetching the rules, and is given until then. */
  loadingUntil: number;
  lastRequest: number;
  redirectedTo?: string;
}

/** RFC 9309 has a client read at least 500 KiB, and keep it for at most a day. */
const MAX_BYTES = 512 * 1024;
const MAX_AGE = 86_400_000;
const MAX_SITES = 1000;
/** For all sites together. An ordinary file takes a few kilobytes, and the largest a few megabytes. */
const MAX_BYTES_KEPT = 16 * 2 ** 20;
const LOADING_TIME = 5000;

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

async function readStart({ body }: Response): Promise<string> {
  if (!body) return "";
  const reader = body.getReader();
  const bytes = new Uint8Array(MAX_BYTES);
  let size = 0;
  while (size <= MAX_BYTES) {
    const { done, value } = await reader.read();
    if (done) return decode(bytes.subarray(0, size));
    bytes.set(value.subarray(0, MAX_BYTES - size), size);
    size += value.length;
  }
  await reader.cancel();
  // Half a rule would cover more than the whole one does.
  const lastLineEnd = Math.max(bytes.lastIndexOf(LINE_FEED), bytes.lastIndexOf(CARRIAGE_RETURN), 0);
  return decode(bytes.subarray(0, lastLineEnd));
}

async function fetchRobots(fetch: Fetch, url: URL, hop: Hop): Promise<string> {
  const { headers, signal, redirect } = hop;
  // The page's other headers may hold its key.
  const identity: Hop["headers"] = headers["user-agent"] ? { "user-agent": headers["user-agent"] } : {};
  const init = {
    method: "GET",
    headers: identity,
    signal,
    // On Node it decides what may be connected to, which holds for this file as for the page.
    ...("dispatcher" in hop && { dispatcher: hop.dispatcher }),
    redirect: redirect === "manual" ? redirect : "follow",
  } as const;
  const followed = await followRedirects(fetch, url.href, init).catch((error) => {
    // Redirects that lead nowhere count as a missing file.
    if (!(error instanceof SearchError && error.code === "http")) throw error;
  });
  if (!followed) return "";
  const { status, ok, body } = followed.response;
  if (ok) return readStart(followed.response);
  body?.cancel().catch(() => {});
  if (status < 500 && status !== 429) return "";
  throw new SearchError("robots", `the robots.txt of ${url.host} answered HTTP ${status}, which forbids every page`, {
    remedy: "Try again later.",
    status,
    passing: true,
  });
}

async function rulesOf(site: Site, fetch: Fetch, url: URL, hop: Hop): Promise<RobotsFile> {
  // Polled, because Workers cancels a shared promise with the request that made it.
  while (Date.now() < site.loadingUntil) await sleep(20, [hop.signal ?? undefined]);
  if (site.rules && Date.now() < site.expires) return site.rules;
  site.loadingUntil = Date.now() + LOADING_TIME;
  try {
    site.rules = parseRobots(await fetchRobots(fetch, url, hop));
    site.expires = Date.now() + MAX_AGE;
    return site.rules;
  } finally {
    site.loadingUntil = 0;
  }
}

/** Keeps the rules of the sites that were visited last. The others keep their turns, and are asked again. */
function forgetOldRules(sites: Map<string, Site>): void {
  let bytes = 0;
  for (const site of [...sites.values()].reverse()) {
    const isLatest = bytes === 0;
    bytes += site.rules?.bytes ?? 0;
    if (bytes > MAX_BYTES_KEPT && !isLatest) site.rules = undefined;
  }
}

async function takeTurn(site: Site, host: string, seconds: number, maxWait: number, { signal }: Hop): Promise<void> {
  const turn = (): number => site.lastRequest + Math.min(seconds * 1000, MAX_AGE);
  while (Date.now() < turn()) {
    if (turn() - Date.now() > maxWait) {
      throw new SearchError("robots", `the robots.txt of ${host} asks for ${seconds} s between requests`, {
        remedy: "Try again later, or raise maxWait and timeout.",
        retryAt: new Date(turn()),
      });
    }
    await sleep(turn() - Date.now(), [signal ?? undefined]);
  }
  site.lastRequest = Date.now();
}

/**
 * Obeys each origin's robots.txt (RFC 9309) and its `Crawl-delay`, on every hop of a redirect. A refusal is a
 * `SearchError` with the code `robots`.
 *
 * @example search(links({ url }), "", { fetch: withRobots(fetch) })
 */
export function withRobots(fetch: Fetch, { userAgent, maxWait = 30_000 }: RobotsOptions = {}): FullFetch {
  checkOption(isCount(maxWait) || maxWait === Infinity, "maxWait", "a whole number of milliseconds");
  const sites = new Map<string, Site>();
  return perHop(fetch, async (address, hop) => {
    const { href, origin, host, pathname, search, protocol } = new URL(address);
    if (pathname === "/robots.txt" || !protocol.startsWith("http")) return fetch(address, hop);
    const site = sites.get(origin) ?? { expires: 0, loadingUntil: 0, lastRequest: 0 };
    remember(sites, origin, site, MAX_SITES);
    const known = site.rules;
    const rules = await rulesOf(site, fetch, new URL("/robots.txt", origin), hop);
    if (rules !== known) forgetOldRules(sites);
    const agent = productToken(userAgent ?? hop.headers["user-agent"] ?? "") ?? "fossick";
    // A question mark with nothing after it is not in `search`.
    const query = href.split("#")[0]?.endsWith("?") ? search || "?" : search;
    const { isAllowed, delay } = consult(rules, agent, pathname + query);
    if (!isAllowed) {
      throw new SearchError("robots", `the robots.txt of ${host} forbids ${pathname} to ${agent}`, {
        remedy: "Use the site's API, or ask its owner.",
      });
    }
    // A redirect is part of one visit; otherwise a long delay would put its target out of reach for good.
    if (site.redirectedTo !== address) await takeTurn(site, host, delay, maxWait, hop);
    const response = await fetch(address, hop);
    const target = redirectOf(response);
    site.redirectedTo = target ? parseUrl(target, address)?.href : undefined;
    return response;
  });
}
