import { type Engine, explain, type Query, type SearchEvent, type SearchOptions, search } from "@fossick/core";
import { searchTypeOf } from "@fossick/core/internal";
import type { CommandLine } from "../command-line.ts";
import { searchEngine } from "../engines/search-engine.ts";
import type { Flags } from "../flags.ts";
import type { ReadingSettings } from "../folder/read-document.ts";
import { withNetwork } from "../network/with-network.ts";
import { isCiteFormat } from "../output/cite-formats.ts";
import { describeExplanation } from "../output/describe-explanation.ts";
import { chosenFormat } from "../output/formats.ts";
import { MEDIA_COLUMNS } from "../output/media-facts.ts";
import { MergeCounter } from "../output/merge-counts.ts";
import { printResults } from "../output/print-results.ts";
import { resultFormat } from "../output/result-formats.ts";
import { print } from "../output/streams.ts";
import { safeJson } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";
import { readFieldOptions } from "../search/field-flags.ts";
import { readSearchOptions } from "../search/read-options.ts";
import { readQuery } from "../search/read-query.ts";

/** So many results come in a request or two, and need no progress bar. */
const SHORT_RUN = 20;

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
  flags.dir !== undefined && !flags.match && !flags.cursor && !flags.facets && chosenFormat(flags) === undefined;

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
  const asked = readSearchOptions(flags);
  const query = readQuery(line);
  const counter = new MergeCounter();
  const engine = await engineFor(flags, query, asked, () => counter.countDuplicate());
  const options = { ...asked, ...readFieldOptions(flags, engine) };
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
    if (results.index === 0 && !results.total && wantsClosestMatches(flags)) {
      const { printClosestMatches } = await import("../folder/folder-engine.ts");
      await printClosestMatches(engine, query, { ...options, ...network }, format);
    }
  });
  return 0;
}
