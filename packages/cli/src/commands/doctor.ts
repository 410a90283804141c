import { type Engine, SearchError, type SearchErrorCode, search, type TransportOptions } from "@fossick/core";
import { type Choice, createEngines, findChoices, usableChoices } from "../choose-engines.ts";
import { type CommandLine, toSearchInstead } from "../command-line.ts";
import { withTransport } from "../network.ts";
import { jsonFormat } from "../output/formats.ts";
import { print } from "../output/streams.ts";
import { paint, plural, printable } from "../output/terminal.ts";
import { describeError, UsageError } from "../problems.ts";

interface Checkup {
  engine: string;
  status: string;
  /** The pages that were read. Times are in milliseconds, without the pauses that keep to the service's rate. */
  pages: { results: number; time: number }[];
  time: number;
  problem?: string;
  warnings: string[];
}

const STATUSES: Partial<Record<SearchErrorCode, string>> = {
  blocked: "blocked",
  parse: "changed layout",
  auth: "refused",
  "rate-limited": "rate-limited",
  quota: "out of quota",
  network: "unreachable",
  timeout: "timed out",
};

async function examine(engine: Engine, query: string, transport: TransportOptions): Promise<Checkup> {
  const checkup: Checkup = { engine: engine.name, status: "ok", pages: [], time: 0, warnings: [] };
  let started = performance.now();
  const lap = (): number => {
    const time = Math.max(0, Math.round(performance.now() - started));
    started = performance.now();
    checkup.time += time;
    return time;
  };
  const onEvent: TransportOptions["onEvent"] = (event) => {
    if (event.type === "wait") started += event.time;
    transport.onEvent?.(event);
  };
  const { timeout = 20_000, retries = 0 } = transport;
  const results = search(engine, query, { ...transport, timeout, retries, onEvent, pageSize: 10 });
  try {
    let promised = true;
    for await (const page of results.pages()) {
      if (!page.results[0]) break;
      promised = page.hasMore;
      if (checkup.pages.push({ results: page.results.length, time: lap() }) === 2) break;
    }
    if (!checkup.pages[0]) Object.assign(checkup, { status: "no results", problem: `nothing found for "${query}"` });
    else if (!checkup.pages[1] && promised && results.warnings.some(({ code }) => code === "ended-early")) {
      Object.assign(checkup, { status: "changed layout", problem: "the second page had nothing new" });
    }
  } catch (error) {
    if (!(error instanceof SearchError)) throw error;
    checkup.status = engine.key?.missing ? "no key" : (STATUSES[error.code] ?? "failed");
    const reason = describeError(error).replace(`${engine.name}: `, "");
    const page = checkup.pages[0] ? "on page 2, " : "";
    checkup.problem = engine.key?.missing ? `set ${engine.key.variable}` : page + reason;
  }
  lap();
  return { ...checkup, warnings: results.warnings.map(({ message }) => message) };
}

function describe({ engine, status, pages, time, problem, warnings }: Checkup, width: number): string {
  const read = pages.map((page, i) => `page ${i + 1}: ${plural(page.results, "result")} in ${page.time} ms`);
  const details = [...read, problem ?? (pages[1] ? "" : "no second page"), ...warnings].filter(Boolean).join("; ");
  const colour = status === "ok" ? "green" : status === "no key" ? "yellow" : "red";
  const timing = status === "no key" ? "" : `${time} ms`;
  return `${engine.padEnd(width)}  ${paint(colour, status.padEnd(14))} ${timing.padStart(8)}  ${printable(details)}\n`;
}

function namedChoices(line: CommandLine): Choice[] {
  try {
    return findChoices([...line.words, ...(line.flags.engine ?? [])]);
  } catch (error) {
    throw line.words[0] ? new UsageError(`${describeError(error)}. ${toSearchInstead(line)}`) : error;
  }
}

export async function run(line: CommandLine): Promise<number> {
  const { flags } = line;
  const named = namedChoices(line);
  const chosen = named[0] ? named : usableChoices(flags);
  const unknown = chosen.find(({ entry }) => !entry);
  if (unknown) throw new UsageError(`${unknown.name} has no known query. Try it with: fossick -e ${unknown.name}`);
  const engines = await createEngines(chosen, flags);
  const width = Math.max(...engines.map(({ name }) => name.length));
  const format = flags.json ? jsonFormat() : { item: (checkup: Checkup) => describe(checkup, width) };
  return withTransport(flags, engines, async (transport) => {
    const checkups = engines.map((engine, i) => examine(engine, chosen[i]?.entry?.knownQuery ?? "", transport));
    // One that is aborted while an earlier one is awaited must not count as unhandled.
    Promise.allSettled(checkups);
    let healthy = true;
    if ("head" in format) await print(format.head ?? "");
    for (const pending of checkups) {
      const checkup = await pending;
      // Nobody has every key, so a missing one is a failure only for an engine that was asked for.
      healthy &&= checkup.status === "ok" || (checkup.status === "no key" && !named[0]);
      await print(format.item(checkup));
    }
    if ("tail" in format) await print(format.tail?.({ healthy }) ?? "");
    return healthy ? 0 : 1;
  });
}
