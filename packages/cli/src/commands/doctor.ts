import type { CommandLine } from "../command-line.ts";
import { describeError } from "../describe-error.ts";
import { type Choice, findChoices } from "../engines/choices.ts";
import { createEngines, usableChoices } from "../engines/create-engines.ts";
import { type Checkup, examine } from "../engines/examine.ts";
import { withNetwork } from "../network/with-network.ts";
import { type Format, jsonFormat } from "../output/formats.ts";
import { print } from "../output/streams.ts";
import { paint, plural, printable, type Style } from "../output/terminal.ts";
import { toSearchInstead, UsageError } from "../problems.ts";

const COLOURS: Record<string, Style> = { ok: "green", "no key": "yellow", "no query": "yellow" };

function describe({ engine, status, pages, time, problem, warnings }: Checkup, width: number): string {
  const details = pages.map((page, i) => `page ${i + 1}: ${plural(page.results, "result")} in ${page.time} ms`);
  if (problem) details.push(problem);
  else if (pages.length < 2) details.push("no second page");
  details.push(...warnings);
  const verdict = paint(COLOURS[status] ?? "red", status.padEnd(14));
  const timing = COLOURS[status] === "yellow" ? "" : `${time} ms`;
  return `${engine.padEnd(width)}  ${verdict} ${timing.padStart(8)}  ${printable(details.join("; "))}\n`;
}

function namedChoices(line: CommandLine): Choice[] {
  try {
    return findChoices([...line.words, ...(line.flags.engine ?? [])], line.flags);
  } catch (error) {
    if (line.words.length === 0) throw error;
    throw new UsageError(`${describeError(error)}. ${toSearchInstead(line)}`);
  }
}

function knownQueryOf({ name, knownQuery, isDescribed }: Choice): string | undefined {
  if (knownQuery !== undefined || isDescribed) return knownQuery;
  throw new UsageError(`${name} has no known query. Try it with: fossick -e ${name}`);
}

/** Prints the checkups in their order, and resolves to whether all is well. */
async function report(checkups: Promise<Checkup>[], format: Format<Checkup>, areNamed: boolean): Promise<boolean> {
  // One that is aborted while an earlier one is awaited must not count as unhandled.
  Promise.allSettled(checkups);
  // Nobody has every key, so a missing one is a failure only for an engine that was asked for.
  const acceptable = areNamed ? ["ok"] : ["ok", "no key", "no query"];
  let healthy = true;
  await print(format.head ?? "");
  for (const pending of checkups) {
    const checkup = await pending;
    if (!acceptable.includes(checkup.status)) healthy = false;
    await print(format.item(checkup));
  }
  await print(format.tail?.({ healthy }) ?? "");
  return healthy;
}

export async function run(line: CommandLine): Promise<number> {
  const { flags } = line;
  const named = namedChoices(line);
  const areNamed = named.length > 0;
  const chosen = areNamed ? named : usableChoices(flags);
  const queries = chosen.map(knownQueryOf);
  const engines = await createEngines(chosen, flags);
  const width = Math.max(...engines.map(({ name }) => name.length));
  const format: Format<Checkup> = flags.json ? jsonFormat() : { item: (checkup) => describe(checkup, width) };
  const healthy = await withNetwork(flags, engines, (network) => {
    const checkups = engines.map((engine, i) => examine(engine, queries[i], network));
    return report(checkups, format, areNamed);
  });
  return healthy ? 0 : 1;
}
