import { explain, type Query, type Result, type Search, SearchError, type SearchOptions, search } from "@fossick/core";
import { searchEngine } from "../choose-engines.ts";
import { type CommandLine, wholeNumber } from "../command-line.ts";
import { joinWords } from "../join-words.ts";
import { readTimeout, withTransport } from "../network.ts";
import { describeExplanation } from "../output/describe-explanation.ts";
import { chosenFormat, type Format } from "../output/formats.ts";
import { resultFormat } from "../output/result-formats.ts";
import { note, print, warn } from "../output/streams.ts";
import { plural, safeJson } from "../output/terminal.ts";
import { describeError, Interrupted, UsageError } from "../problems.ts";

function readQuery({ words, flags }: CommandLine): Query {
  // An engine such as links takes an empty query, and any other says that it needs words.
  if (!words.length && !flags.engine) throw new UsageError("give some words to search for. See: fossick --help");
  if (flags.native) return { native: words.join(" ") };
  const { query, numbers } = joinWords(words);
  for (const number of numbers) note(`${number} is taken as a number. To exclude it, write '-"${number.slice(1)}"'.`);
  return query;
}

/** Writes results as they arrive. After a failure, the output is still whole and the cursor goes on from there. */
async function deliver(results: Search, format: Format<Result>): Promise<void> {
  // Reading the cursor checks the options, so that bad usage is refused before anything is written.
  results.cursor;
  let warned = 0;
  const tellWarnings = (): void => {
    for (const { error, message } of results.warnings.slice(warned)) warn(error ? describeError(error) : message);
    warned = results.warnings.length;
  };
  let failure: SearchError | Interrupted | undefined;
  await print(format.head ?? "");
  try {
    for await (const result of results) {
      tellWarnings();
      await print(format.item(result));
    }
  } catch (error) {
    if (!(error instanceof SearchError || error instanceof Interrupted)) throw error;
    failure = error;
  }
  tellWarnings();
  const { index: count, total, cursor } = results;
  if (format.tail) {
    const warnings = results.warnings.map(({ code, engine, message }) => ({ code, engine, message }));
    const details = failure instanceof SearchError ? { ...failure, name: undefined } : { code: "interrupted" };
    const error = failure && { ...details, message: describeError(failure) };
    await print(format.tail({ total: total ?? null, cursor: cursor ?? null, warnings, error }));
  } else if (cursor && (count || !failure)) {
    const among = total === undefined ? "" : ` of ${total.toLocaleString("en")}`;
    note(`${plural(count, "result")}${among}. For more, add: --cursor ${cursor}`);
  } else if (!count && !failure) note("No results.");
  if (failure) throw failure;
}

export async function run(line: CommandLine): Promise<number> {
  const { flags } = line;
  const { limit = "10", lang: language, region, from, to, strict, cursor } = flags;
  const most = limit === "all" ? Infinity : wholeNumber(limit, "--limit", 1);
  const options: SearchOptions = { limit: most, keep: false, language, region, from, to, strict, cursor };
  const query = readQuery(line);
  const format = await resultFormat(flags);
  const engine = await searchEngine(flags, readTimeout(flags));
  if (flags.explain) {
    if (flags.csv) throw new UsageError("--explain writes text or --json, not --csv.");
    const explanation = explain(engine, query, options);
    await print(chosenFormat(flags) ? `${safeJson(explanation)}\n` : describeExplanation(explanation));
  } else {
    await withTransport(flags, [engine], (transport) =>
      deliver(search(engine, query, { ...options, ...transport }), format),
    );
  }
  return 0;
}
