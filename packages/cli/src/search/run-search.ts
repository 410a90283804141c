import { type CacheStore, type Engine, type Query, type Result, type SearchOptions, search } from "@fossick/core";
import type { ServerOptions } from "@fossick/core/combine";
import { watch } from "@fossick/research";
import type { ExportFile } from "../export/export-file.ts";
import type { Flags } from "../flags.ts";
import type { Format } from "../output/formats.ts";
import { noteEnd, printFacets, printItems, summaryOf } from "../output/print-results.ts";
import { progressBar } from "../output/progress.ts";
import { isOutputStuck, note, print, warn } from "../output/streams.ts";
import { type Counts, describeMerge, describeServices, type Tally } from "./tally.ts";

/** A search that is ready to run. */
export interface Job {
  engine: Engine;
  query: Query;
  options: SearchOptions;
  flags: Flags;
  format: Format<Result>;
  tally: Tally;
  /** The day on which it began. */
  date: string;
  /** Under `--seen`, what earlier runs have delivered. */
  seen?: CacheStore;
  /** In place of stdout. */
  file?: ExportFile;
}

export interface Outcome {
  written: number;
  /** The closing counts, as they were printed. */
  report: string[];
  /** Whether an engine's failure has kept results back. */
  isLacking: boolean;
}

/** So many results come in a request or two, and need no progress bar. */
const SHORT_RUN = 20;

/** Whether its counts should say what each service was asked. A folder is no service. */
function isExport({ engine, options, file }: Job): boolean {
  return engine.name !== "local" && (file !== undefined || options.limit === Infinity);
}

function reportOf(counts: Counts, job: Job, isWhole: boolean): string[] {
  const lines = isWhole && isExport(job) ? describeServices(counts) : [];
  return job.engine.name === "merge" ? [...lines, describeMerge(counts)] : lines;
}

/** Writes a search's results, and then how it ended. After a failure, the output is still well formed. */
export async function runSearch(job: Job): Promise<Outcome> {
  const { engine, query, flags, format, tally, seen, file } = job;
  const { limit = 0 } = job.options;
  const progress = progressBar();
  function onCeiling(message: string): void {
    if (!isExport(job)) return;
    progress.clear();
    warn(message);
  }
  const isMerge = engine.name === "merge";
  const options: SearchOptions & ServerOptions = {
    ...job.options,
    // A merge must remember all that it has written, however late an engine lists it again.
    keep: isMerge,
    aroundPage({ engine: service, ask }, read) {
      return tally.countPage(service, ask, file ? () => file.readPage(service, ask, read) : read, onCeiling);
    },
  };
  const news = seen && watch(engine, query, { ...options, store: seen });
  const results = news ? news.search : search(engine, query, options);
  const write = file ? (text: string) => file.write(text) : print;

  // Reading the cursor checks the options, so that bad usage is refused before anything is written.
  results.cursor;
  await write(format.head ?? "");
  const progressTo = limit > SHORT_RUN && !flags.debug ? limit : undefined;
  const { written, failure } = await printItems(news ?? results, results, { format, write, progress, progressTo });
  const hasOutcome = !failure || written > 0;
  const counts =
    hasOutcome && (isMerge || isExport(job)) ? tally.counts(engine, results, written, job.date) : undefined;
  if (!isOutputStuck()) await write(format.tail?.({ ...summaryOf(results, failure), counts }) ?? format.foot ?? "");

  if (results.facets && !format.tail) await printFacets(results.facets, format.isForPeople ? write : undefined);
  if (written > 0) for (const doubt of format.doubts?.() ?? []) warn(doubt);
  const isLacking = tally.isLacking(engine, results);
  // An export that is not whole goes on with --resume, and not with a cursor.
  const needsResuming = file !== undefined && (failure !== undefined || isLacking);
  if (hasOutcome && !needsResuming && (!format.tail || isOutputStuck())) noteEnd(results, news ? written : undefined);
  const report = counts ? reportOf(counts, job, !failure) : [];
  for (const line of report) note(line);
  if (failure) throw failure;
  return { written, report, isLacking };
}
