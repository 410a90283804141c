import type { CacheStore } from "@fossick/core";
import { note } from "../output/streams.ts";
import { plural, writePlainText } from "../output/terminal.ts";
import { type Job, runSearch } from "../search/run-search.ts";
import { digestOf, ExportFile, findJournal } from "./export-file.ts";

/** A resumed export writes everything again, so nothing may count as seen before it is whole. */
function heldBack(store: CacheStore): { store: CacheStore; save(): Promise<unknown> } {
  let saveLast = (): unknown => undefined;
  function set(key: string, value: string, ttl: number): void {
    saveLast = () => store.set(key, value, ttl);
  }
  return { store: { get: (key) => store.get(key), set }, save: async () => saveLast() };
}

/** Runs a search into the file of `--out`. Resolves to the exit code. */
export async function runExport(job: Job): Promise<number> {
  const { engine, query, options, flags, date } = job;
  const { out: path = "" } = flags;
  const journal = await findJournal(flags, { search: digestOf(engine, query, options, flags), date });
  if (journal.ending) {
    for (const line of [`${path} is finished already.`, ...journal.ending.report]) note(line);
    return 0;
  }

  writePlainText();
  const file = new ExportFile(path, journal);
  const seen = job.seen && heldBack(job.seen);
  const signal = AbortSignal.any([options.signal ?? [], file.signal].flat());
  let isWhole = false;
  try {
    const { written, report, isLacking } = await runSearch({
      ...job,
      options: { ...options, signal },
      seen: seen?.store,
      date: journal.header.date,
      file,
    });
    if (isLacking) return 1;
    file.finish(report);
    isWhole = true;
    note(`Wrote ${plural(written, "result")} to ${path}.`);
    await seen?.save();
    // A scheduler may repeat a command with --resume until it is told otherwise, and must then find it finished.
    if (!flags.resume) journal.removeAtExit();
    return 0;
  } finally {
    if (!isWhole && file.abandon()) note(`${path} is not whole. To finish it, run the same command with --resume.`);
  }
}
