import { type Engine, SearchError } from "@fossick/core";
import { type CatalogueEntry, catalogue } from "@fossick/engines";
import { bookCatalogue } from "@fossick/engines/books";
import { describeFailure } from "../describe-error.ts";
import { didYouMean } from "../did-you-mean.ts";
import type { Flags } from "../flags.ts";
import { UsageError } from "../problems.ts";
import { listed } from "../read-arguments.ts";
import { readType } from "./search-type.ts";

/** An engine that the command can build by name. */
export interface Choice extends Pick<CatalogueEntry, "name" | "summary" | "needsUrl"> {
  /** The options without which it can't run, besides `--url`. */
  needs?: string;
  /** Absent for the engines that only the command has by name. */
  entry?: CatalogueEntry;
  create(url: string | undefined, flags: Flags): Engine | Promise<Engine>;
}

const OWN_CHOICES: Choice[] = [
  {
    name: "local",
    summary: "Your own Markdown, text and HTML files",
    needs: "--dir",
    async create(_url, flags) {
      const { folderEngine } = await import("../folder/folder-engine.ts");
      return folderEngine(flags);
    },
  },
  {
    name: "scrape",
    summary: "Any site's search pages, by CSS selectors",
    needs: "--selectors",
    async create(url, { selectors }) {
      const { scrapeEngine } = await import("./scrape-engine.ts");
      return scrapeEngine(selectors, url);
    },
  },
  {
    name: "gopher",
    summary: "A Gopher server's search",
    needsUrl: true,
    async create(url = "") {
      const { gopher } = await import("@fossick/node-adapter");
      return gopher({ url });
    },
  },
];

const ALIASES = new Map([["ddg", "duckduckgo"]]);

/** A factory's refusal names its own option, so the variables that stand for those are named too. */
function createListed({ name, create, variables = [] }: CatalogueEntry, url: string | undefined, flags: Flags): Engine {
  try {
    return create({ url, type: readType(flags), env: process.env });
  } catch (error) {
    const set = variables.filter((variable) => process.env[variable]);
    if (!(error instanceof SearchError) || set.length === 0) throw error;
    throw new UsageError(`${error.engine ?? name}: ${describeFailure(error)} Check ${set.join(" and ")}.`);
  }
}

export function choices(): Choice[] {
  const catalogued = [...catalogue(), ...bookCatalogue()]
    .filter((entry) => !OWN_CHOICES.some(({ name }) => name === entry.name))
    .map((entry): Choice => ({ ...entry, entry, create: (url, flags) => createListed(entry, url, flags) }));
  return [...catalogued, ...OWN_CHOICES];
}

/** Case and hyphens don't matter: `hacker-news` is `hackerNews`. */
export function findChoice(typed: string): Choice {
  const all = choices();
  const folded = typed.toLowerCase().replace(/[-_]/g, "");
  const wanted = ALIASES.get(folded) ?? folded;
  const found = all.find(({ name }) => name.toLowerCase() === wanted);
  if (found) return found;
  const names = all.map(({ name }) => name);
  throw new UsageError(`there is no engine "${typed}".${didYouMean(typed, names)} See: fossick engines`);
}

/** The engines that lists such as `a,b` name, each once. */
export function findChoices(lists: string[]): Choice[] {
  const found = listed(lists).map(findChoice);
  if (lists.some(Boolean) && found.length === 0) throw new UsageError("no engine is named. See: fossick engines");
  const byName = new Map(found.map((choice) => [choice.name, choice]));
  return [...byName.values()];
}

/** The engines that `-e` and `--dir` ask for; none if neither is given. */
export function namedChoices({ engine, dir, encoding, match }: Flags): Choice[] {
  const named = findChoices(engine ?? (dir ? ["local"] : []));
  if (dir && !named.some(({ name }) => name === "local")) {
    throw new UsageError("--dir searches offline. To merge it with other engines, add local to -e.");
  }
  if (encoding && !dir) throw new UsageError("--encoding applies only to the files of --dir.");
  if (match && !dir) throw new UsageError("--match applies only to the files of --dir.");
  return named;
}
