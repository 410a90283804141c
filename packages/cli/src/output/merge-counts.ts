import type { Engine, Search, SearchEvent } from "@fossick/core";
import { plural } from "./terminal.ts";

/** What a systematic review reports of its search. */
export interface Counts {
  /** The records that each engine gave. */
  records: Record<string, number>;
  duplicates: number;
  written: number;
  /** Records that were fetched, but lie beyond the limit or before the cursor. */
  unused: number;
  /** The engines that failed on some page, and so may have more. */
  failed: string[];
}

function servicesIn(engine: Engine): string[] {
  return engine.engines?.length ? engine.engines.flatMap(servicesIn) : [engine.name];
}

/** Counts what goes into a merge, and what it leaves out. */
export class MergeCounter {
  private readonly records = new Map<string, number>();
  private duplicates = 0;

  countEvent(event: SearchEvent): void {
    if (event.type === "page") this.records.set(event.engine, (this.records.get(event.engine) ?? 0) + event.count);
  }

  countDuplicate(): void {
    this.duplicates++;
  }

  counts(merged: Engine, { index: written, warnings }: Search): Counts {
    const services = [...new Set(servicesIn(merged))];
    const failures = warnings.filter(({ code }) => code === "engine-failed");
    const failed = services.filter((name) => failures.some(({ engine }) => engine === name));
    // An engine that waits in a fallback may never have been asked.
    const asked = services.filter((name) => this.records.has(name) || failed.includes(name));
    const records = Object.fromEntries(asked.map((name) => [name, this.records.get(name) ?? 0]));
    const { duplicates } = this;
    return { records, duplicates, written, unused: sumOf(records) - duplicates - written, failed };
  }
}

function sumOf(records: Counts["records"]): number {
  return Object.values(records).reduce((sum, count) => sum + count, 0);
}

/** "Merged 12 records (pubmed 7, openAlex 5): 4 duplicates, 8 written." */
export function describeCounts({ records, duplicates, written, unused, failed }: Counts): string {
  const each = Object.entries(records).map(
    ([name, count]) => `${name} ${count}${failed.includes(name) ? " and a failure" : ""}`,
  );
  const outcomes = [plural(duplicates, "duplicate"), `${written} written`];
  if (unused > 0) outcomes.push(`${unused} not used in this run`);
  return `Merged ${plural(sumOf(records), "record")} (${each.join(", ")}): ${outcomes.join(", ")}.`;
}
