// The `search` tool's reading of its top results.
import { type Fetch, type Result, SearchError } from "@fossick/core";
import { findFetch } from "@fossick/core/request";
import { asRecord, asText } from "@fossick/engines/kit";
import type { WebPage } from "@fossick/reader";
import type { Deadline } from "@fossick/reader/internal";
import { describeFailure } from "../define-tool.ts";
import { clip, lines } from "../output.ts";
import type { Settings } from "../settings.ts";
import { cleanPage, deadlineOf, type Shelf } from "./shelf.ts";
import { writePassages } from "./write-passages.ts";

export interface Reading {
  question: string;
  /** The end of the whole call. */
  deadline: Deadline;
  signal: AbortSignal | undefined;
  /** The requests that the search itself made. */
  requestsMade: number;
}

/** One slow site must leave time to answer with the others. */
const LONGEST_READING = 20_000;
const SHARE_FOR_READING = 0.8;

/** A `fetch` that keeps to what the search has left of `maxRequests`, if the owner has set that. */
function fetchWithin({ budget, read }: Settings, requestsMade: number): Fetch | undefined {
  const { maxRequests } = budget;
  if (maxRequests === undefined) return undefined;
  let requests = requestsMade;
  return async (url, init) => {
    if (++requests <= maxRequests) return findFetch(read.fetch)(url, init);
    throw new SearchError("too-large", `${budget.name} makes at most ${maxRequests} requests a call`, {
      remedy: "Call read_page for it.",
    });
  };
}

/** Each result that could not be read is named, with the reason if there is room for that. */
function writeFailures(failures: [Result, SearchError][], room: number, settings: Settings): string {
  const start = ([{ rank }, { code }]: [Result, SearchError]): string =>
    `Warning: result ${rank} was not read (${code})`;
  const share = Math.floor(room / failures.length) - 1;
  return lines(
    ...failures.map((failure) => {
      const told = `${start(failure)}: ${describeFailure(failure[1], settings, share)}`;
      return told.length <= share ? told : `${start(failure)}.`;
    }),
  );
}

/** Reads the results side by side, and writes their passages and failures in at most `room` characters. */
export async function readResults(
  results: Result[],
  reading: Reading,
  room: number,
  settings: Settings,
  shelf: Shelf,
): Promise<string> {
  const { question, deadline, signal, requestsMade } = reading;
  const time = Math.min(LONGEST_READING, Math.floor((deadline.time - Date.now()) * SHARE_FOR_READING));
  const limits = {
    deadline: deadlineOf(settings, Math.max(0, time)),
    signal,
    fetch: fetchWithin(settings, requestsMade),
  };
  const open = async (url: string): Promise<WebPage> => shelf.kept(url) ?? shelf.read(url, limits);

  async function pageOf(result: Result): Promise<WebPage> {
    const { url, title } = result;
    const [text, pdfUrl] = [asText(asRecord(result).text), asText(asRecord(result).pdfUrl)];
    if (text) return cleanPage({ url, title, markdown: text }, settings);
    // A paper's own page has only its abstract.
    return pdfUrl && settings.read.pdf ? open(pdfUrl).catch(() => open(url)) : open(url);
  }

  const outcomes = await Promise.allSettled(results.map(pageOf));
  signal?.throwIfAborted();
  const pages: WebPage[] = [];
  const failures: [Result, SearchError][] = [];
  for (const [index, outcome] of outcomes.entries()) {
    if (outcome.status === "fulfilled") pages.push(outcome.value);
    else if (outcome.reason instanceof SearchError) failures.push([results[index] as Result, outcome.reason]);
    else throw outcome.reason;
  }
  const warnings = writeFailures(failures, pages.length > 0 ? room / 3 : room, settings);
  if (pages.length === 0) return warnings;
  const passages = await writePassages(pages, question, room - warnings.length - 1, deadline, settings).catch(
    (error) => {
      if (!(error instanceof SearchError)) throw error;
      return clip(`Warning: no passages were chosen: ${error.message}`, room - warnings.length - 1);
    },
  );
  return lines(passages, warnings);
}
