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
  /** It is described in a file of the user's, and needs nothing more. */
  isDescribed?: true;
  /** It reads a site's ordinary pages, and so is bound by robots.txt. */
  crawls?: boolean;
  /** For `fossick doctor`. */
  knownQuery?: string;
  /** The variable with its key, if the user has named one. */
  keyVariable?: string;
  /** Set if it searches files: the flags that say which, and how. */
  folder?: Flags;
  /** Absent for the engines that only the command has by name. */
  entry?: CatalogueEntry;
  create(url: string | undefined, flags: Flags): Engine | Promise<Engine>;
}

/** The flags, and what the user's files add to them. */
export interface Settings extends Flags {
  /** The engines of the configuration file. */
  configured?: Choice[];
  /** Its default engines. */
  defaults?: Choice[];
  /** The sites of `--selectors`, for which the name `scrape` stands. */
  sites?: Choice[];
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
    create() {
      throw new UsageError("scrape needs its selectors: give a JSON file with --selectors.");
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

/** Case and hyphens don't matter: `hacker-news` is `hackerNews`. */
export const foldName = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

/** The user's own engines come first, and take the place of a built-in one of the same name. */
export function choices({ configured = [] }: Settings = {}): Choice[] {
  const catalogued = [...catalogue(), ...bookCatalogue()]
    .filter((entry) => !OWN_CHOICES.some(({ name }) => name === entry.name))
    .map(
      (entry): Choice => ({
        ...entry,
        entry,
        crawls: entry.name === "links",
        create: (url, flags) => createListed(entry, url, flags),
      }),
    );
  const taken = new Set(configured.map(({ name }) => foldName(name)));
  return [...configured, ...[...catalogued, ...OWN_CHOICES].filter(({ name }) => !taken.has(foldName(name)))];
}

export function findChoice(typed: string, settings: Settings = {}): Choice {
  const all = [...choices(settings), ...(settings.sites ?? [])];
  const named = (wanted: string | undefined): Choice | undefined => all.find(({ name }) => foldName(name) === wanted);
  const found = named(foldName(typed)) ?? named(ALIASES.get(foldName(typed)));
  if (found) return found;
  const names = all.map(({ name }) => name);
  throw new UsageError(`there is no engine "${typed}".${didYouMean(typed, names)} See: fossick engines`);
}

/** The engines that lists such as `a,b` name, each once. */
export function findChoices(lists: string[], settings: Settings = {}): Choice[] {
  const found = listed(lists)
    .map((typed) => findChoice(typed, settings))
    .flatMap((choice) => (choice.name === "scrape" && settings.sites) || choice);
  if (lists.some(Boolean) && found.length === 0) throw new UsageError("no engine is named. See: fossick engines");
  const byName = new Map(found.map((choice) => [choice.name, choice]));
  return [...byName.values()];
}

/** The engines that `-e` and `--dir` ask for; none if neither is given. */
export function namedChoices(settings: Settings): Choice[] {
  const { engine, dir, encoding, match } = settings;
  const named = findChoices(engine ?? (dir ? ["local"] : []), settings);
  if (dir && !named.some(({ name }) => name === "local")) {
    throw new UsageError("--dir searches offline. To merge it with other engines, add local to -e.");
  }
  if (encoding && !dir && !settings.strategy) {
    throw new UsageError("--encoding applies only to the files of --dir and --strategy.");
  }
  if (match && !dir) throw new UsageError("--match applies only to the files of --dir.");
  return named.map((choice) => (choice.name === "local" ? { ...choice, folder: settings } : choice));
}
