import { type EngineTraits, type Fetch, type Io, type Reply, SearchError, type TransportOptions } from "@fossick/core";
import { amendError, checkOption, isCount } from "@fossick/core/internal";
import { type ReceivedReply, withIo } from "@fossick/core/request";
import { type Allowance, readAllowance } from "./address/allowance.ts";
import { checkHost, readAddress } from "./address/check-address.ts";
import { decodePage } from "./decode-page.ts";
import { nameIn, pageOrMove } from "./extract/extract-page.ts";
import { ANOTHER_SOURCE, botWall, noText, onlyLeadsTo } from "./extract/no-content.ts";
import { type Deadline, finishBy, within, withoutUnseen } from "./limits.ts";
import { kindOfContent, kindOfType, mediaTypeOf, noPdfReader, startsAsPdf } from "./media-type.ts";
import { pageFetch, type Stop, visitHost } from "./page-fetch.ts";
import type { PdfReader, WebPage } from "./web-page.ts";

/** `headers` go to whichever site is read, so put no key in them if a stranger chooses the address. */
export interface ReadPageOptions extends Omit<TransportOptions, "parsers"> {
  /**
   * What may be read besides public addresses: hosts and ranges, such as `["wiki.internal", "localhost:8080",
   * "10.0.0.0/8"]`, or `true` for every address. Default: false.
   */
  allowPrivate?: boolean | readonly string[];
  /** `false` reads a page whatever robots.txt says, for a site that is yours. Default: true. */
  robots?: boolean;
  /** `readPdf` from `fossick/pdf`, to read PDFs too. Default: a PDF is `unsupported`, and is not downloaded. */
  pdf?: PdfReader;
  /** Milliseconds for the whole reading: its waits, retries and redirects, and the work on the page. Default: no limit. */
  deadline?: number;
}

/** One call's settings. */
interface Reading {
  fetch: Fetch;
  allowance: Allowance;
  transport: TransportOptions;
  deadline: Deadline;
}

/** A PDF that has arrived. It is read afterwards, so that a long one is not taken for a slow site and asked for again. */
interface Download {
  url: string;
  bytes: Uint8Array;
}

/** A `URL` is where the page only leads to. */
type Outcome = WebPage | Download | URL;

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

/** The reader's own limits have their own remedies, which raising `maxBytes` would not be. */
function remedyFor({ code, reason, remedy }: SearchError): string | undefined {
  return code === "too-large" && !reason.endsWith(" bytes") ? remedy : (REMEDIES[code] ?? remedy);
}

function readReply(reply: Reply): Outcome {
  const { url, headers } = reply;
  const { bytes } = reply as ReceivedReply;
  if (headers.get("cf-mitigated") === "challenge") throw botWall();
  if (startsAsPdf(bytes)) return { url, bytes };
  const text = decodePage(reply.text, bytes);
  const address = new URL(url);
  const type = mediaTypeOf(headers);
  if (kindOfContent(text, type) === "html") return pageOrMove(text, address);
  if (text.trim() === "") throw noText();
  const title = withoutUnseen(OPENING_HEADING.exec(text)?.[1]?.trim() ?? nameIn(address));
  return { url, title, markdown: text, mediaType: kindOfType(type) === "text" ? type : "text/plain" };
}

async function readOnce(io: Io, url: URL, deadline: Deadline): Promise<Outcome> {
  const request = { url: url.href, headers: { accept: ACCEPT }, answers: MISSING, auxiliary: true };
  const outcome = await io.send(request, (reply) =>
    MISSING.includes(reply.status) ? reply.status : finishBy(deadline, () => readReply(reply)),
  );
  if (typeof outcome !== "number") return outcome;
  // Thrown out here, since the core would take a captcha in the footer of such a page for a block.
  throw new SearchError("http", `there is no such page (HTTP ${outcome})`, { status: outcome });
}

/** Each host that the redirects lead through is asked in a turn of its own. */
async function readAcrossHosts(start: Stop, { fetch, allowance, transport, deadline }: Reading): Promise<Outcome> {
  let stop = start;
  for (let hosts = 0; hosts <= MOST_HOST_CHANGES; hosts++) {
    const { url, headers } = stop;
    // Checked before the wait for a turn, and again as it is sent.
    checkHost(readAddress(url), allowance);
    const visit = visitHost(url.host, fetch);
    try {
      return await withIo(READER, { ...transport, headers, fetch: visit.fetch }, (io) => readOnce(io, url, deadline));
    } catch (error) {
      if (!visit.onward) throw error;
      stop = visit.onward;
    }
  }
  throw new SearchError("http", `over ${MOST_HOST_CHANGES} redirects`);
}

async function readFollowingRefreshes(
  address: string | URL,
  options: Omit<ReadPageOptions, "deadline">,
  deadline: Deadline,
): Promise<WebPage> {
  const { allowPrivate, robots = true, pdf, fetch = globalThis.fetch, ...transport } = options;
  checkOption(typeof fetch === "function", "fetch", "a function such as the global fetch");
  checkOption(pdf === undefined || typeof pdf === "function", "pdf", "readPdf, from fossick/pdf");
  const allowance = readAllowance(allowPrivate);
  const guarded = pageFetch(fetch, { allowPrivate, robots, readsPdf: pdf !== undefined });
  const first = readAddress(address);
  let url = first;
  for (let refreshes = 0; refreshes <= MOST_REFRESHES; refreshes++) {
    const headers = url.origin === first.origin ? transport.headers : undefined;
    const outcome = await readAcrossHosts({ url, headers }, { fetch: guarded, allowance, transport, deadline });
    if (outcome instanceof URL) url = outcome;
    else if (!("bytes" in outcome)) return outcome;
    else if (pdf) return pdf(outcome.bytes, outcome.url, { signal: transport.signal });
    else throw noPdfReader();
  }
  throw onlyLeadsTo(url);
}

/**
 * Fetches a page and gives its main content as Markdown. Text, Markdown and JSON are given as they are. It obeys
 * robots.txt, asks a site for one page a second, and reads only public `http` and `https` addresses. A failure is a
 * `SearchError`: `unsupported` for a page that needs scripts, and `blocked` for a bot wall.
 *
 * @example const { title, markdown } = await readPage("https://example.org/otters");
 */
export async function readPage(url: string | URL, options: ReadPageOptions = {}): Promise<WebPage> {
  const { deadline = Infinity, ...rest } = options;
  const late = (): SearchError =>
    new SearchError("timeout", `the page was not read within ${deadline} ms`, {
      remedy: "Read another source, or raise deadline.",
      option: "deadline",
    });
  try {
    checkOption(deadline === Infinity || isCount(deadline), "deadline", "a whole number of milliseconds");
    const end = { time: Date.now() + deadline, error: late };
    return await within(end, options.signal, (signal) => readFollowingRefreshes(url, { ...rest, signal }, end));
  } catch (error) {
    if (!(error instanceof SearchError) || error === options.signal?.reason) throw error;
    throw amendError(error, { engine: READER.name, remedy: remedyFor(error) });
  }
}
