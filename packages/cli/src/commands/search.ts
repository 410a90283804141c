import { resolve } from "node:path";
import { type Engine, explain, type Query, type SearchOptions } from "@fossick/core";
import { searchTypeOf } from "@fossick/core/combine";
import { fileStore } from "@fossick/node-adapter";
import type { CommandLine } from "../command-line.ts";
import { searchEngine } from "../engines/search-engine.ts";
import type { Flags } from "../flags.ts";
import { withNetwork } from "../network/with-network.ts";
import { isCiteFormat } from "../output/cite-formats.ts";
import { describeExplanation } from "../output/describe-explanation.ts";
import { chosenFormat, formatOfFile } from "../output/formats.ts";
import { MEDIA_COLUMNS } from "../output/media-facts.ts";
import { resultFormat } from "../output/result-formats.ts";
import { print } from "../output/streams.ts";
import { safeJson } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";
import { readTimeout } from "../read-arguments.ts";
import { readFieldOptions } from "../search/field-flags.ts";
import { readSearchOptions } from "../search/read-options.ts";
import { readQuery } from "../search/read-query.ts";
import { type Job, runSearch } from "../search/run-search.ts";
import { Tally } from "../search/tally.ts";

/** From this many results on, each service is asked for its largest page. */
const LONG_RUN = 1000;
/** No service gives more at a time. */
const LARGEST_PAGE = 2000;
/** How long a merge waits for an engine. A service may be slow to give its largest page, or ask for a pause. */
const DEADLINES = { usual: 10_000, longRun: 60_000 };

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
  flags.dir !== undefined &&
  !flags.match &&
  !flags.cursor &&
  !flags.facets &&
  !flags.seen &&
  chosenFormat(flags) === undefined;

function checkCombinations({ out, resume, seen, record, cursor, explain }: Flags): void {
  if (resume && !out) throw new UsageError("--resume needs the export's file: give --out.");
  if (out === "-" || seen === "-")
    throw new UsageError("--out and --seen take a file. Without --out, results go to stdout.");
  if (out && explain) throw new UsageError("--explain writes to stdout: drop --out.");
  if (seen && cursor) throw new UsageError("--seen always starts at the first result: drop --cursor.");
  const written = [out, seen, record].flatMap((path) => (path ? resolve(path) : []));
  if (new Set(written).size < written.length) throw new UsageError("--out, --seen and --record need a file each.");
}

async function runToStdout(job: Job): Promise<number> {
  const { engine, query, options, flags, format } = job;
  const { written } = await runSearch(job);
  if (written === 0 && !options.offset && wantsClosestMatches(flags)) {
    const { printClosestMatches } = await import("../folder/folder-engine.ts");
    await printClosestMatches(engine, query, options, format);
  }
  return 0;
}

export async function run(line: CommandLine): Promise<number> {
  const flags = { ...line.flags, ...formatOfFile(line.flags) };
  checkCombinations(flags);
  const given = readSearchOptions(flags);
  const query = await readQuery(line);
  const tally = new Tally();
  const isLong = (given.limit ?? 0) >= LONG_RUN;
  // A merge would otherwise give up on an engine before a longer --timeout had run out.
  const deadline = Math.max(isLong ? DEADLINES.longRun : DEADLINES.usual, readTimeout(flags) ?? 0);
  const engine = await searchEngine(flags, { deadline, onDuplicate: () => tally.countDuplicate() });
  const asked = { ...given, ...readFieldOptions(flags, engine) };
  const format = await resultFormat(flags, query, columnsFor(engine, flags));
  if (flags.explain) {
    await printExplanation(engine, query, asked, flags);
    return 0;
  }
  return withNetwork(flags, [engine], async (network, { replaysUsualPages }) => {
    const options = { ...asked, ...network, pageSize: isLong && !replaysUsualPages ? LARGEST_PAGE : undefined };
    const seen = flags.seen === undefined ? undefined : fileStore(flags.seen);
    const job: Job = { engine, query, options, flags, format, tally, seen, date: new Date().toJSON().slice(0, 10) };
    return flags.out ? (await import("../export/run-export.ts")).runExport(job) : runToStdout(job);
  });
}
