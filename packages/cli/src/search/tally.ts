// The counts that a systematic review reports of its search.
import type { Ask, Batch, Engine, Search } from "@fossick/core";
import { inside } from "@fossick/core/combine";
import { plural } from "../output/terminal.ts";

/** What one service was asked, and what it said of the whole. */
interface ServiceFacts {
  /** The query as it was sent, and whatever went beside it. */
  query: string;
  parameters: Record<string, unknown>;
  total?: number;
  /** Set if the total is more than the service gives. */
  ceiling?: number;
}

export interface Counts {
  /** The records that each engine gave. */
  records: Record<string, number>;
  duplicates: number;
  written: number;
  /** Records that were fetched, but lie beyond the limit or before the cursor, or were seen in an earlier run. */
  unused: number;
  /** The engines that failed on some page, and so may have more. */
  failed: string[];
  services: Record<string, ServiceFacts>;
  /** The day on which the search began, in UTC. */
  date: string;
}

const inFigures = (count: number): string => count.toLocaleString("en");

const sumOf = (records: Counts["records"]): number => Object.values(records).reduce((sum, count) => sum + count, 0);

/** By the names under which they are asked. */
const enginesIn = (outer: Engine): Engine[] => (outer.engines ?? []).map((inner) => inside(outer, inner, {})[0]);

function servicesIn(engine: Engine): string[] {
  return engine.engines?.length ? enginesIn(engine).flatMap(servicesIn) : [engine.name];
}

/** Counts what the services give, and what a merge leaves out. */
export class Tally {
  private readonly records = new Map<string, number>();
  private readonly services = new Map<string, ServiceFacts>();
  /** The services that gave the last page that they were asked for. */
  private readonly answering = new Set<string>();
  private duplicates = 0;

  /** Reads a page of a service. `onCeiling` is told, once, if the service will not give all that it has. */
  async countPage(
    engine: Engine,
    { text, fields, filters, sort }: Ask,
    read: () => Promise<Batch>,
    onCeiling: (message: string) => void,
  ): Promise<Batch> {
    const { name } = engine;
    const parameters = Object.entries({ ...fields, ...filters, sort }).filter(([, value]) => value !== undefined);
    const facts = this.services.get(name) ?? { query: text, parameters: Object.fromEntries(parameters) };
    this.services.set(name, facts);
    this.answering.delete(name);
    const batch = await read();
    this.answering.add(name);
    this.records.set(name, (this.records.get(name) ?? 0) + batch.results.length);
    const { total, ceiling = engine.ceiling } = batch;
    facts.total ??= total;
    if (total !== undefined && ceiling !== undefined && total > ceiling && facts.ceiling === undefined) {
      facts.ceiling = ceiling;
      onCeiling(
        `${name} has ${inFigures(total)} results, and gives only the first ${inFigures(ceiling)}. ` +
          "To get them all, split the search, such as with --from and --to.",
      );
    }
    return batch;
  }

  countDuplicate(): void {
    this.duplicates++;
  }

  /** Whether a failure, that no later page or other engine of a fallback made good, has kept results back. */
  isLacking(engine: Engine, results: Search): boolean {
    const { name } = engine;
    const engines = enginesIn(engine);
    if (engines.length === 0) return !this.answering.has(name) && this.failuresIn(engine, results).length > 0;
    if (name === "fallback") return !servicesIn(engine).some((service) => this.answering.has(service));
    return engines.some((inner) => this.isLacking(inner, results));
  }

  counts(engine: Engine, results: Search, written: number, date: string): Counts {
    const failed = this.failuresIn(engine, results);
    // An engine that waits in a fallback may never have been asked.
    const asked = [...new Set(servicesIn(engine))].filter((name) => this.records.has(name) || failed.includes(name));
    const records = Object.fromEntries(asked.map((name) => [name, this.records.get(name) ?? 0]));
    const facts = [...this.services].filter(([name]) => asked.includes(name));
    const services = Object.fromEntries(facts.sort(([one], [other]) => asked.indexOf(one) - asked.indexOf(other)));
    const { duplicates } = this;
    return { records, duplicates, written, unused: sumOf(records) - duplicates - written, failed, services, date };
  }

  private failuresIn(engine: Engine, { warnings }: Search): string[] {
    const named = warnings.filter(({ code }) => code === "engine-failed").map((warning) => warning.engine);
    const hasFailed = (name: string): boolean =>
      named.includes(name) || (named.length > 0 && this.services.has(name) && !this.records.has(name));
    return [...new Set(servicesIn(engine))].filter(hasFailed);
  }
}

/** "pubmed, 2025-03-01: 9,999 records of 25,000 (it gives only the first 9,999) for: otter*[tiab]" */
export function describeServices({ records, services, date }: Counts): string[] {
  return Object.entries(services).map(([name, { query, parameters, total, ceiling }]) => {
    const among = total === undefined ? "" : ` of ${inFigures(total)}`;
    const cutShort = ceiling === undefined ? "" : ` (it gives only the first ${inFigures(ceiling)})`;
    const beside = Object.entries(parameters).map(([parameter, value]) => `${parameter}=${value}`);
    const sent = [query || "(no words)", ...beside].join("; ");
    return `${name}, ${date}: ${plural(records[name] ?? 0, "record")}${among}${cutShort} for: ${sent}`;
  });
}

/** "Merged 12 records (pubmed 7, openAlex 5): 4 duplicates, 8 written." */
export function describeMerge({ records, duplicates, written, unused, failed }: Counts): string {
  const each = Object.entries(records).map(
    ([name, count]) => `${name} ${count}${failed.includes(name) ? " and a failure" : ""}`,
  );
  const outcomes = [plural(duplicates, "duplicate"), `${written} written`];
  if (unused > 0) outcomes.push(`${unused} not used in this run`);
  return `Merged ${plural(sumOf(records), "record")} (${each.join(", ")}): ${outcomes.join(", ")}.`;
}
