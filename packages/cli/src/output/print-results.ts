import { type Result, type Search, SearchError } from "@fossick/core";
import { describeError } from "../describe-error.ts";
import { Interrupted } from "../problems.ts";
import type { Format } from "./formats.ts";
import { note, print, warn } from "./streams.ts";
import { plural, printable } from "./terminal.ts";

/** What ended a search early. */
type Failure = SearchError | Interrupted;

/** Gives a function that prints the warnings that have come since it was last called. */
function warningPrinter(results: Search): () => void {
  let printed = 0;
  return () => {
    for (const { error, message } of results.warnings.slice(printed)) warn(error ? describeError(error) : message);
    printed = results.warnings.length;
  };
}

function failureAsData(failure: Failure): object {
  const details = failure instanceof SearchError ? { ...failure, name: undefined } : { code: "interrupted" };
  return { ...details, message: describeError(failure) };
}

/** What closes a JSON document. */
function summaryOf({ total, cursor, warnings, correction }: Search, failure: Failure | undefined): object {
  return {
    total: total ?? null,
    cursor: cursor ?? null,
    correction,
    warnings: warnings.map(({ code, engine, message }) => ({ code, engine, message })),
    error: failure ? failureAsData(failure) : undefined,
  };
}

/** Says how the search ended, for the formats that have no place for that. */
function noteEnd({ index: count, total, cursor, correction }: Search): void {
  if (cursor) {
    const among = total === undefined ? "" : ` of ${total.toLocaleString("en")}`;
    note(`${plural(count, "result")}${among}. For more, add: --cursor ${cursor}`);
  } else if (count === 0) {
    note("No results.");
  }
  if (correction) note(`Did you mean: ${printable(correction)}`);
}

/** Writes results as they arrive. After a failure, the output is still whole and the cursor goes on from there. */
export async function printResults(results: Search, format: Format<Result>): Promise<void> {
  // Reading the cursor checks the options, so that bad usage is refused before anything is written.
  results.cursor;
  const printNewWarnings = warningPrinter(results);
  let failure: Failure | undefined;
  await print(format.head ?? "");
  try {
    for await (const result of results) {
      printNewWarnings();
      await print(format.item(result));
    }
  } catch (error) {
    if (!(error instanceof SearchError || error instanceof Interrupted)) throw error;
    failure = error;
  }
  printNewWarnings();
  if (format.tail) await print(format.tail(summaryOf(results, failure)));
  else if (!failure || results.index > 0) noteEnd(results);
  if (failure) throw failure;
}
