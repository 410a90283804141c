import type { Engine, SearchType } from "@fossick/core";
import type { CatalogueEntry } from "@fossick/engines";
import type { CommandLine } from "../command-line.ts";
import { type Choice, choices } from "../engines/choices.ts";
import { typesOf } from "../engines/search-type.ts";
import { print } from "../output/streams.ts";
import { columns, safeJson } from "../output/terminal.ts";
import { toSearchInstead, UsageError } from "../problems.ts";

/** Building an engine sends nothing, and shows which key it reads. A bad setting must not spoil the list. */
function keyOf({ create, needsUrl }: CatalogueEntry): Engine["key"] {
  const url = needsUrl ? "https://example.org/" : undefined;
  try {
    return create({ url, env: process.env }).key;
  } catch {
    return create({ url }).key;
  }
}

/** An engine as `--json` lists it. */
interface Listing {
  name: string;
  group: string;
  summary: string;
  /** What it can find, for `--type`. */
  types: SearchType[];
  /** The flags without which it can't run. */
  needs: string[];
  key?: { variable: string; set: boolean; missing: boolean };
  variables: string[];
  terms?: CatalogueEntry["terms"];
}

function listKey({ entry, isDescribed, keyVariable: variable }: Choice): Listing["key"] {
  if (variable) return { variable, set: Boolean(process.env[variable]), missing: !process.env[variable] };
  if (!entry || isDescribed) return undefined;
  const key = keyOf(entry);
  if (!key) return undefined;
  return { variable: key.variable, set: Boolean(process.env[key.variable]), missing: Boolean(key.missing) };
}

function list(choice: Choice): Listing {
  const { name, summary, needsUrl, needs, entry } = choice;
  const flags = needsUrl ? ["--url"] : [];
  if (needs) flags.push(needs);
  return {
    name,
    group: entry?.group ?? "any-site",
    summary,
    types: typesOf(choice),
    needs: flags,
    key: listKey(choice),
    variables: entry?.variables ?? [],
    terms: entry?.terms,
  };
}

function describeKey({ variable, set, missing }: NonNullable<Listing["key"]>): string {
  if (missing) return variable;
  return `${variable} (${set ? "set" : "optional"})`;
}

function searches({ summary, types: [, ...others] }: Listing): string {
  return others.length > 0 ? `${summary} (--type ${others.join("|")})` : summary;
}

function requirements({ needs, key, variables }: Listing): string {
  const parts: string[] = [];
  if (needs.length > 0) parts.push(needs.join(" and "));
  if (key) parts.push(describeKey(key));
  const others = variables.filter((variable) => variable !== key?.variable);
  if (others.length > 0) parts.push(`reads ${others.join(", ")}`);
  return parts.join("; ");
}

export async function run(line: CommandLine): Promise<number> {
  if (line.words.length > 0) throw new UsageError(`engines takes no words. ${toSearchInstead(line)}`);
  const engines = choices(line.flags).map(list);
  const rows = engines.map((engine) => [engine.name, searches(engine), requirements(engine)]);
  await print(line.flags.json ? `${safeJson(engines)}\n` : columns([["ENGINE", "SEARCHES", "NEEDS"], ...rows]));
  return 0;
}
