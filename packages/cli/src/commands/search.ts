import { type Engine, explain, type Query, type SearchEvent, type SearchOptions, search } from "@fossick/core";
import { searchTypeOf } from "@fossick/core/internal";
import { booleanQuery } from "@fossick/research";
import type { CommandLine } from "../command-line.ts";
import { searchEngine } from "../engines/search-engine.ts";
import type { Flags } from "../flags.ts";
import type { ReadingSettings } from "../folder/read-document.ts";
import { joinWords } from "../join-words.ts";
import { withNetwork } from "../network/with-network.ts";
import { isCiteFormat } from "../output/cite-formats.ts";
import { describeExplanation } from "../output/describe-explanation.ts";
import { chosenFormat } from "../output/formats.ts";
import { MEDIA_COLUMNS } from "../output/media-facts.ts";
import { MergeCounter } from "../output/merge-counts.ts";
import { printResults } from "../output/print-results.ts";
import { resultFormat } from "../output/result-formats.ts";
import { note, print } from "../output/streams.ts";
import { safeJson } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";
import { wholeNumber } from "../read-arguments.ts";

/** So many results come in a request or two, and need no progress bar. */
const SHORT_RUN = 20;

function readQuery({ words, flags }: CommandLine): Query {
  // An engine such as links takes an empty query, and any other says that it needs words.
  if (words.length === 0 && !flags.engine) throw new UsageError("give some words to search for. See: fossick --help");
  if (flags.native && flags.boolean) throw new UsageError("give --native or --boolean, not both.");
  if (flags.boolean) return booleanQuery(words.join(" "));
  if (flags.native) return { native: words.join(" ") };
  const { query, numbers } = joinWords(words);
  for (const number of numbers) note(`${number} is taken as a number. To exclude it, write '-"${number.slice(1)}"'.`);
  return query;
}

function readSearchOptions(flags: Flags): SearchOptions {
  const { limit = "10" } = flags;
  return {
    limit: limit === "all" ? Infinity : wholeNumber(limit, "--limit", 1),
    language: flags.lang,
    region: flags.region,
    from: flags.from,
    to: flags.to,
    // The library checks it.
    sort: flags.sort as SearchOptions["sort"],
    strict: flags.strict,
    cursor: flags.cursor,
  };
}

async function printExplanation(engine: Engine, query: Query, options: SearchOptions, flags: Flags): Promise<void> {
  const format = chosenFormat(flags);
  if (format === "csv" || isCiteFormat(format))
    throw new UsageError(`--explain writes text or --json, not --${format}.`);
  const explanation = explain(engine, query, options);
  await print(format ? `${safeJson(explanation)}\n` : describeExplanation(explanation));
}

/** A table of news keeps the usual columns unless `--type` is given, since programs read it by position. */
function columnsFor(engine: Engine, flags: Flags): string[] {
  const type = searchTypeOf(engine);
  return type === "news" && !flags.type ? [] : MEDIA_COLUMNS[type];
}

/** Only a person is helped by results that were not asked for, and not one who has named the kind of match. */
const wantsClosestMatches = (flags: Flags): boolean =>
  flags.dir !== undefined && !flags.match && !flags.cursor && chosenFormat(flags) === undefined;

function takesCursor(engine: Engine, query: Query, options: SearchOptions): boolean {
  try {
    return search(engine, query, options).cursor !== undefined;
  } catch {
    // The search itself will say what is wrong.
    return false;
  }
}

/** A cursor of version 0.1.0 is bound to the text that that version took from a folder's files. */
async function engineFor(flags: Flags, query: Query, options: SearchOptions, onDuplicate: () => void): Promise<Engine> {
  const engine = await searchEngine(flags, onDuplicate);
  if (!flags.dir || !flags.cursor || takesCursor(engine, query, options)) return engine;
  const settings: Flags & ReadingSettings = { ...flags, asFirstRelease: true };
  return searchEngine(settings, onDuplicate);
}

export async function run(line: CommandLine): Promise<number> {
  const { flags } = line;
  const options = readSearchOptions(flags);
  const query = readQuery(line);
  const counter = new MergeCounter();
  const engine = await engineFor(flags, query, options, () => counter.countDuplicate());
  const format = await resultFormat(flags, query, columnsFor(engine, flags));
  if (flags.explain) {
    await printExplanation(engine, query, options, flags);
    return 0;
  }
  await withNetwork(flags, [engine], async (network) => {
    function onEvent(event: SearchEvent): void {
      counter.countEvent(event);
      network.onEvent?.(event);
    }
    // A merge must remember all that it has written, however late an engine lists it again.
    const isMerge = engine.name === "merge";
    const results = search(engine, query, { ...options, ...network, onEvent, keep: isMerge });
    const { limit = 0 } = options;
    await printResults(results, format, {
      progressTo: limit > SHORT_RUN && !flags.debug ? limit : undefined,
      counts: isMerge ? () => counter.counts(engine, results) : undefined,
    });
    if (results.index === 0 && wantsClosestMatches(flags)) {
      const { printClosestMatches } = await import("../folder/folder-engine.ts");
      await printClosestMatches(engine, query, { ...options, ...network }, format);
    }
  });
  return 0;
}
