import { type Engine, fallback, merge, SearchError } from "@fossick/core";
import { parseUrl } from "@fossick/core/internal";
import { type CatalogueEntry, catalogue } from "@fossick/engines";
import { bookCatalogue } from "@fossick/engines/books";
import type { Flags } from "./flags.ts";
import { describeError, suggestion, UsageError } from "./problems.ts";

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
    async create(_url, { dir, encoding }) {
      if (!dir) throw new UsageError("local needs a folder: give --dir.");
      return (await import("./files/folder-engine.ts")).folderEngine(dir, encoding);
    },
  },
  {
    name: "scrape",
    summary: "Any site's search pages, by CSS selectors",
    needs: "--selectors",
    create: async (url, { selectors }) => (await import("./files/scrape-engine.ts")).scrapeEngine(selectors, url),
  },
  {
    name: "gopher",
    summary: "A Gopher server's search",
    needsUrl: true,
    create: async (url = "") => (await import("@fossick/node-adapter")).gopher({ url }),
  },
];

const crawlers = new WeakSet<Engine>();

/** Whether it reads a site's ordinary pages, and so is bound by robots.txt. A scraped site may go by any name. */
export const isCrawler = (engine: Engine): boolean => crawlers.has(engine);

/** A factory's refusal names its own option, so the variables that stand for those are named too. */
function createListed({ name, create, variables = [] }: CatalogueEntry, url: string | undefined): Engine {
  try {
    return create({ url, env: process.env });
  } catch (error) {
    const set = variables.filter((variable) => process.env[variable]);
    if (!(error instanceof SearchError) || !set[0]) throw error;
    throw new UsageError(`${error.engine ? "" : `${name}: `}${describeError(error)} Check ${set.join(" and ")}.`);
  }
}

export function choices(): Choice[] {
  const listed = [...catalogue(), ...bookCatalogue()]
    .filter((entry) => !OWN_CHOICES.some(({ name }) => name === entry.name))
    .map((entry): Choice => ({ ...entry, entry, create: (url) => createListed(entry, url) }));
  return [...listed, ...OWN_CHOICES];
}

/** Case and hyphens don't matter: `hacker-news` is `hackerNews`. */
function findChoice(typed: string): Choice {
  const all = choices();
  const wanted = typed.toLowerCase().replace(/[-_]/g, "");
  const found = all.find(({ name }) => name.toLowerCase() === (wanted === "ddg" ? "duckduckgo" : wanted));
  if (found) return found;
  const names = all.map(({ name }) => name);
  throw new UsageError(`there is no engine "${typed}".${suggestion(typed, names)} See: fossick engines`);
}

/** The engines that lists such as `a,b` name, each once. */
export function findChoices(lists: string[] = []): Choice[] {
  const names = lists.flatMap((list) => list.split(",")).map((name) => name.trim());
  const found = names.filter(Boolean).map(findChoice);
  if (lists[0] && !found[0]) throw new UsageError("no engine is named. See: fossick engines");
  return found.filter(({ name }, i) => found.findIndex((other) => other.name === name) === i);
}

/** The `--url` of each engine that has its own, and under `""` the one for all the rest. */
function readUrls({ url = [] }: Flags): Map<string, string> {
  const urls = new Map<string, string>();
  for (const given of url) {
    const [prefix = "", name] = /^([\w-]+)=/.exec(given) ?? [];
    const address = given.slice(prefix.length);
    // The address is not quoted, since it may hold a password.
    if (!/^(https?|gopher):\/\//i.test(address) || !parseUrl(address)) {
      throw new UsageError("--url must be a whole address, such as https://example.org/search.");
    }
    const key = name ? findChoice(name).name : "";
    if (urls.has(key)) throw new UsageError("--url is given twice. For several engines, write --url name=address.");
    urls.set(key, address);
  }
  return urls;
}

export async function createEngines(chosen: Choice[], flags: Flags): Promise<Engine[]> {
  const urls = readUrls(flags);
  const names = chosen.map(({ name }) => name);
  const unused = [...urls.keys()].find((name) => name && !names.includes(name));
  if (unused) throw new UsageError(`--url is given for ${unused}, which is not in use. Add it to -e.`);
  if (urls.size && names.every((name) => name === "local")) throw new UsageError("--url does not apply to --dir.");
  if (flags.selectors && !names.includes("scrape")) throw new UsageError("--selectors applies only to -e scrape.");
  const engines: Engine[] = [];
  for (const { name, needsUrl, create } of chosen) {
    const url = urls.get(name) ?? urls.get("");
    if (needsUrl && !url) throw new UsageError(`${name} has no service of its own: give its address with --url.`);
    const engine = await create(url, flags);
    if (name === "links" || name === "scrape") crawlers.add(engine);
    engines.push(engine);
  }
  return engines;
}

/** Every engine that needs nothing more than it has been given. Its key may still be missing. */
export function usableChoices(flags: Flags): Choice[] {
  const urls = readUrls(flags);
  // One address for all would be sent every key in the environment.
  if (urls.has("")) throw new UsageError("--url needs to know its engine: name it, or write --url name=address.");
  return choices().filter(({ name, needsUrl, entry }) => urls.has(name) || (entry && !needsUrl));
}

/** The engines that `-e` and `--dir` ask for; none if neither is given. */
export function namedChoices(flags: Flags): Choice[] {
  const named = findChoices(flags.engine ?? (flags.dir && ["local"]));
  if (flags.dir && !named.some(({ name }) => name === "local")) {
    throw new UsageError("--dir searches offline. To merge it with other engines, add local to -e.");
  }
  if (flags.encoding && !flags.dir) throw new UsageError("--encoding applies only to the files of --dir.");
  return named;
}

/** The one engine that a search uses: those named, merged; the folder's; or the default. */
export async function searchEngine(flags: Flags, timeout = 0): Promise<Engine> {
  // A merge would otherwise give up on an engine before a longer --timeout had run out.
  const mergeAll = (engines: Engine[]): Engine => merge(engines, { deadline: Math.max(10_000, timeout) });
  const named = namedChoices(flags);
  if (named[0]) {
    const engines = await createEngines(named, flags);
    return engines[1] ? mergeAll(engines) : (engines[0] as Engine);
  }
  const [wikipedia, ...web] = await createEngines(findChoices(["wikipedia,duckduckgo,brave"]), flags);
  return mergeAll([fallback(web), wikipedia as Engine]);
}
