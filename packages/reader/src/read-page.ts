import { type EngineTraits, type Fetch, type Io, type Reply, SearchError, type TransportOptions } from "@fossick/core";
import { amendError, checkOption, withIo } from "@fossick/core/internal";
import { type Allowance, readAllowance } from "./address/allowance.ts";
import { checkHost, readAddress } from "./address/check-address.ts";
import { nameIn, pageOrMove } from "./extract/extract-page.ts";
import { ANOTHER_SOURCE, botWall, noText, onlyLeadsTo } from "./extract/no-content.ts";
import { kindOfContent, kindOfType, mediaTypeOf } from "./media-type.ts";
import { pageFetch, type Stop, visitHost } from "./page-fetch.ts";
import type { WebPage } from "./web-page.ts";

/** `headers` go to whichever site is read, so put no key in them if a stranger chooses the address. */
export interface ReadPageOptions extends Omit<TransportOptions, "parsers"> {
  /**
   * What may be read besides public addresses: hosts and ranges, such as `["wiki.internal", "localhost:8080",
   * "10.0.0.0/8"]`, or `true` for every address. Default: false.
   */
  allowPrivate?: boolean | readonly string[];
  /** `false` reads a page whatever robots.txt says, for a site that is yours. Default: true. */
  robots?: boolean;
}

const READER: EngineTraits = { name: "read", interval: 1000, coolDown: 60_000 };
const ACCEPT = "text/html, application/xhtml+xml, text/markdown;q=0.9, text/plain;q=0.8, */*;q=0.5";
const MISSING = [404, 410];
const MOST_REFRESHES = 3;
const MOST_HOST_CHANGES = 10;
/** The heading that a Markdown file opens with, perhaps after front matter. */
const OPENING_HEADING = /^\s*(?:---\r?\n[\s\S]{0,2000}?\n---\s+)?# +(.{1,300})/;

/** In place of the core's, which speak of engines, keys and page sizes. */
const REMEDIES: Partial<Record<SearchError["code"], string>> = {
  auth: ANOTHER_SOURCE,
  blocked: ANOTHER_SOURCE,
  quota: ANOTHER_SOURCE,
  http: "Check the url, or try again later.",
  "too-large": "Read another source, or raise maxBytes.",
};

function readReply({ url, headers, text }: Reply): WebPage | URL {
  if (headers.get("cf-mitigated") === "challenge") throw botWall();
  const address = new URL(url);
  const type = mediaTypeOf(headers);
  if (kindOfContent(text, type) === "html") return pageOrMove(text, address);
  if (text.trim() === "") throw noText();
  const title = OPENING_HEADING.exec(text)?.[1]?.trim() ?? nameIn(address);
  return { url, title, markdown: text, mediaType: kindOfType(type) === "text" ? type : "text/plain" };
}

async function readOnce(io: Io, url: URL): Promise<WebPage | URL> {
  const request = { url: url.href, headers: { accept: ACCEPT }, answers: MISSING, auxiliary: true };
  const outcome = await io.send(request, (reply) => (MISSING.includes(reply.status) ? reply.status : readReply(reply)));
  if (typeof outcome !== "number") return outcome;
  // Thrown out here, since the core would take a captcha in the footer of such a page for a block.
  throw new SearchError("http", `there is no such page (HTTP ${outcome})`, { status: outcome });
}

/** Each host that the redirects lead through is asked in a turn of its own. */
async function readAcrossHosts(
  start: Stop,
  fetch: Fetch,
  allowance: Allowance,
  transport: TransportOptions,
): Promise<WebPage | URL> {
  let stop = start;
  for (let hosts = 0; hosts <= MOST_HOST_CHANGES; hosts++) {
    const { url, headers } = stop;
    // Checked before the wait for a turn, and again as it is sent.
    checkHost(readAddress(url), allowance);
    const visit = visitHost(url.host, fetch);
    try {
      return await withIo(READER, { ...transport, headers, fetch: visit.fetch }, (io) => readOnce(io, url));
    } catch (error) {
      if (!visit.onward) throw error;
      stop = visit.onward;
    }
  }
  throw new SearchError("http", `over ${MOST_HOST_CHANGES} redirects`);
}

async function readFollowingRefreshes(address: string | URL, options: ReadPageOptions): Promise<WebPage> {
  const { allowPrivate, robots = true, fetch = globalThis.fetch, ...transport } = options;
  checkOption(typeof fetch === "function", "fetch", "a function such as the global fetch");
  const allowance = readAllowance(allowPrivate);
  const guarded = pageFetch(fetch, { allowPrivate, robots });
  const first = readAddress(address);
  let url = first;
  for (let refreshes = 0; refreshes <= MOST_REFRESHES; refreshes++) {
    const headers = url.origin === first.origin ? transport.headers : undefined;
    const outcome = await readAcrossHosts({ url, headers }, guarded, allowance, transport);
    if (!(outcome instanceof URL)) return outcome;
    url = outcome;
  }
  throw onlyLeadsTo(url);
}

/**
 * Fetches a page and gives its main content as Markdown. Text, Markdown and JSON are given as they are. It obeys
 * robots.txt, asks a site for one page a second, and reads only public `http` and `https` addresses. A failure is a
 * `SearchError`: `unsupported` for a PDF or a page that needs scripts, and `blocked` for a bot wall.
 *
 * @example const { title, markdown } = await readPage("https://example.org/otters");
 */
export async function readPage(url: string | URL, options: ReadPageOptions = {}): Promise<WebPage> {
  try {
    return await readFollowingRefreshes(url, options);
  } catch (error) {
    if (!(error instanceof SearchError) || error === options.signal?.reason) throw error;
    throw amendError(error, { engine: READER.name, remedy: REMEDIES[error.code] ?? error.remedy });
  }
}
