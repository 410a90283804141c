import type { Engine } from "@fossick/core";
import type { CatalogueEntry } from "@fossick/engines";
import { type Choice, choices } from "../choose-engines.ts";
import { type CommandLine, toSearchInstead } from "../command-line.ts";
import { print } from "../output/streams.ts";
import { columns, safeJson } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";

/** Building an engine sends nothing, and shows which key it reads. A bad setting must not spoil the list. */
function keyOf({ create, needsUrl }: CatalogueEntry): Engine["key"] {
  const url = needsUrl ? "https://example.org/" : undefined;
  try {
    return create({ url, env: process.env }).key;
  } catch {
    return create({ url }).key;
  }
}

function describe({ name, summary, needsUrl, needs, entry }: Choice) {
  const key = entry && keyOf(entry);
  return {
    name,
    group: entry?.group ?? "any-site",
    summary,
    needs: [needsUrl && "--url", needs].filter(Boolean) as string[],
    key: key && { variable: key.variable, set: Boolean(process.env[key.variable]), missing: Boolean(key.missing) },
    variables: entry?.variables ?? [],
    terms: entry?.terms,
  };
}

function requirements({ needs, key, variables }: ReturnType<typeof describe>): string {
  const keyState = key && `${key.variable}${key.missing ? "" : key.set ? " (set)" : " (optional)"}`;
  const others = variables.filter((variable) => variable !== key?.variable);
  return [needs.join(" and "), keyState, others[0] && `reads ${others.join(", ")}`].filter(Boolean).join("; ");
}

export async function run(line: CommandLine): Promise<number> {
  if (line.words.length) throw new UsageError(`engines takes no words. ${toSearchInstead(line)}`);
  const engines = choices().map(describe);
  const rows = engines.map((engine) => [engine.name, engine.summary, requirements(engine)]);
  await print(line.flags.json ? `${safeJson(engines)}\n` : columns([["ENGINE", "SEARCHES", "NEEDS"], ...rows]));
  return 0;
}
