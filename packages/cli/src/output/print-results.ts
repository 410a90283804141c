import { type Facet, type Facets, type Result, type Search, SearchError } from "@fossick/core";
import { describeError } from "../describe-error.ts";
import { Interrupted } from "../problems.ts";
import type { Format } from "./formats.ts";
import type { Progress } from "./progress.ts";
import { note, warn } from "./streams.ts";
import { plural, printable } from "./terminal.ts";

/** What ended a search early. */
type Failure = SearchError | Interrupted;

/** Gives a function that prints the warnings that have come since it was last called. */
function warningPrinter(results: Search, makeRoom: () => void): () => void {
  let printed = 0;
  return () => {
    if (results.warnings.length > printed) makeRoom();
    for (const { error, message } of results.warnings.slice(printed)) warn(error ? describeError(error) : message);
    printed = results.warnings.length;
  };
}

function failureAsData(failure: Failure): object {
  const details = failure instanceof SearchError ? { ...failure, name: undefined } : { code: "interrupted" };
  return { ...details, message: describeError(failure) };
}

/** What closes a JSON document. */
export function summaryOf(results: Search, failure: Failure | undefined): object {
  const { total, cursor, retryCursor, facets, warnings, correction } = results;
  return {
    total: total ?? null,
    cursor: cursor ?? null,
    retryCursor,
    facets,
    correction,
    warnings: warnings.map(({ code, engine, message }) => ({ code, engine, message })),
    error: failure ? failureAsData(failure) : undefined,
  };
}

/** Says how the search ended, for the formats that have no place for that. `news` is the count under `--seen`. */
export function noteEnd(results: Search, news: number | undefined): void {
  const { index: count, total, cursor, retryCursor, facets, correction } = results;
  if (news !== undefined) {
    const read = count.toLocaleString("en");
    const among = cursor ? `the first ${read}. A higher --limit looks further` : read;
    note(`${plural(news, "new result")} among ${among}.`);
  } else if (count === 0 && facets && total) {
    note(`${plural(total, "result")} in all.`);
  } else if (cursor) {
    const among = total === undefined ? "" : ` of ${total.toLocaleString("en")}`;
    note(`${plural(count, "result")}${among}. For more, add: --cursor ${cursor}`);
  } else if (count === 0) {
    note("No results.");
  }
  if (retryCursor && news === undefined)
    note(`An engine that failed may have more. To ask it later, add: --cursor ${retryCursor}`);
  if (correction) note(`Did you mean: ${printable(correction)}`);
}

/** "year: 1800 (12), 1801 (7), …; from 1790 to 1850" */
function describeFacet(name: string, { values, more, min, max }: Facet): string {
  const counted = values.map(({ value, count }) => `${value} (${count.toLocaleString("en")})`);
  if (more) counted.push("…");
  const range = min === undefined ? "" : `; from ${min} to ${max}`;
  return printable(`${name}: ${counted.join(", ") || "no values"}${range}`);
}

/** Without `write` they go to stderr, for an output that a program reads and that has no place for them. */
export async function printFacets(facets: Facets, write: Printing["write"] | undefined): Promise<void> {
  for (const [name, facet] of Object.entries(facets)) {
    if (write) await write(`${describeFacet(name, facet)}\n`);
    else note(describeFacet(name, facet));
  }
}

interface Printing {
  format: Format<Result>;
  write(text: string): Promise<void>;
  progress: Progress;
  /** The most results to come, if the run is long enough to show its progress. */
  progressTo: number | undefined;
}

/** Writes `items`, which are all or some of a search's results, as they arrive. */
export async function printItems(
  items: AsyncIterable<Result>,
  results: Search,
  { format, write, progress, progressTo }: Printing,
): Promise<{ written: number; failure?: Failure }> {
  const printNewWarnings = warningPrinter(results, progress.clear);
  function showProgress(): void {
    if (progressTo === undefined) return;
    const expected = Math.min(progressTo, results.total ?? Infinity);
    progress.show(results.index, Number.isFinite(expected) ? expected : undefined);
  }
  let written = 0;
  try {
    showProgress();
    for await (const result of items) {
      printNewWarnings();
      if (process.stdout.isTTY) progress.clear();
      await write(format.item(result)).catch((error) => {
        // The cursor must not pass a result that was never taken.
        results.seek(results.index - 1);
        throw error;
      });
      written++;
      showProgress();
    }
    return { written };
  } catch (error) {
    if (error instanceof SearchError || error instanceof Interrupted) return { written, failure: error };
    throw error;
  } finally {
    progress.clear();
    printNewWarnings();
  }
}
