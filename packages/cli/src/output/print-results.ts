import { type Facet, type Facets, type Result, type Search, SearchError } from "@fossick/core";
import { describeError } from "../describe-error.ts";
import { Interrupted } from "../problems.ts";
import type { Format } from "./formats.ts";
import { type Counts, describeCounts } from "./merge-counts.ts";
import { progressBar } from "./progress.ts";
import { isOutputStuck, note, print, warn } from "./streams.ts";
import { plural, printable } from "./terminal.ts";

/** What ended a search early. */
type Failure = SearchError | Interrupted;

export interface PrintOptions {
  /** The most results to come, if the run is long enough to show its progress. */
  progressTo?: number;
  /** For a merge. */
  counts?(): Counts;
}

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
function summaryOf(results: Search, failure: Failure | undefined): object {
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

/** Says how the search ended, for the formats that have no place for that. */
function noteEnd({ index: count, total, cursor, retryCursor, facets, correction }: Search): void {
  if (count === 0 && facets && total) {
    note(`${plural(total, "result")} in all.`);
  } else if (cursor) {
    const among = total === undefined ? "" : ` of ${total.toLocaleString("en")}`;
    note(`${plural(count, "result")}${among}. For more, add: --cursor ${cursor}`);
  } else if (count === 0) {
    note("No results.");
  }
  if (retryCursor) note(`An engine that failed may have more. To ask it later, add: --cursor ${retryCursor}`);
  if (correction) note(`Did you mean: ${printable(correction)}`);
}

/** "year: 1800 (12), 1801 (7), …; from 1790 to 1850" */
function describeFacet(name: string, { values, more, min, max }: Facet): string {
  const counted = values.map(({ value, count }) => `${value} (${count.toLocaleString("en")})`);
  if (more) counted.push("…");
  const range = min === undefined ? "" : `; from ${min} to ${max}`;
  return printable(`${name}: ${counted.join(", ") || "no values"}${range}`);
}

/** They go to stderr where stdout is for a program, and has no place for them. */
async function printFacets(facets: Facets, { isForPeople }: Format<Result>): Promise<void> {
  for (const [name, facet] of Object.entries(facets)) {
    if (isForPeople) await print(`${describeFacet(name, facet)}\n`);
    else note(describeFacet(name, facet));
  }
}

/** Writes results as they arrive, and gives what ended the search early. */
async function printItems(results: Search, format: Format<Result>, progressTo?: number): Promise<Failure | undefined> {
  const progress = progressBar();
  const printNewWarnings = warningPrinter(results, progress.clear);
  function showProgress(): void {
    if (progressTo === undefined) return;
    const expected = Math.min(progressTo, results.total ?? Infinity);
    progress.show(results.index, Number.isFinite(expected) ? expected : undefined);
  }
  try {
    showProgress();
    for await (const result of results) {
      printNewWarnings();
      if (process.stdout.isTTY) progress.clear();
      await print(format.item(result)).catch((error) => {
        // The cursor must not pass a result that was never taken.
        results.seek(results.index - 1);
        throw error;
      });
      showProgress();
    }
    return undefined;
  } catch (error) {
    if (error instanceof SearchError || error instanceof Interrupted) return error;
    throw error;
  } finally {
    progress.clear();
    printNewWarnings();
  }
}

/** After a failure, the output is still whole and the cursor goes on from there. */
export async function printResults(results: Search, format: Format<Result>, options: PrintOptions = {}): Promise<void> {
  // Reading the cursor checks the options, so that bad usage is refused before anything is written.
  results.cursor;
  await print(format.head ?? "");
  const failure = await printItems(results, format, options.progressTo);
  const hasOutcome = !failure || results.index > 0;
  const counts = hasOutcome ? options.counts?.() : undefined;
  if (!isOutputStuck()) await print(format.tail?.({ ...summaryOf(results, failure), counts }) ?? format.foot ?? "");
  if (results.facets && !format.tail) await printFacets(results.facets, format);
  if (results.index > 0) for (const doubt of format.doubts?.() ?? []) warn(doubt);
  if (hasOutcome && (!format.tail || isOutputStuck())) noteEnd(results);
  if (counts) note(describeCounts(counts));
  if (failure) throw failure;
}
