import type { Engine } from "@fossick/core";
import { parseUrl } from "@fossick/core/text";
import { UsageError } from "../problems.ts";
import { type Choice, choices, findChoice, type Settings } from "./choices.ts";
import { canFind, readType } from "./search-type.ts";

/** The key of a `--url` that names no engine, and so is for all those without one of their own. */
const ANY_ENGINE = "";
/** The start of `name=address`. */
const ENGINE_PREFIX = /^([\w-]+)=/;
const KNOWN_SCHEME = /^(https?|gopher):\/\//i;

const crawlers = new WeakSet<Engine>();

/** Whether it reads a site's ordinary pages, and so is bound by robots.txt. A scraped site may go by any name. */
export const isCrawler = (engine: Engine): boolean => crawlers.has(engine);

/** The addresses that `--url` gives, by engine. */
function readUrls(settings: Settings): Map<string, string> {
  const urls = new Map<string, string>();
  for (const given of settings.url ?? []) {
    const [prefix = "", name] = ENGINE_PREFIX.exec(given) ?? [];
    const address = given.slice(prefix.length);
    // The address is not quoted, since it may hold a password.
    if (!KNOWN_SCHEME.test(address) || !parseUrl(address)) {
      throw new UsageError("--url must be a whole address, such as https://example.org/search.");
    }
    const key = name ? findChoice(name, settings).name : ANY_ENGINE;
    if (urls.has(key)) throw new UsageError("--url is given twice. For several engines, write --url name=address.");
    urls.set(key, address);
  }
  return urls;
}

/** Refuses a flag that none of the named engines would read. */
function checkAllUsed(chosen: Choice[], urls: Map<string, string>, flags: Settings): void {
  const names = chosen.map(({ name }) => name);
  const unused = [...urls.keys()].find((name) => name !== ANY_ENGINE && !names.includes(name));
  if (unused) throw new UsageError(`--url is given for ${unused}, which is not in use. Add it to -e.`);
  if (urls.size > 0 && chosen.every(({ folder }) => folder)) throw new UsageError("--url does not apply to --dir.");
  if (flags.sites?.some(({ name }) => !names.includes(name)))
    throw new UsageError("--selectors applies only to -e scrape.");
}

function checkAllCanFind(chosen: Choice[], flags: Settings): void {
  const type = readType(flags);
  const unable = chosen.find((choice) => !canFind(choice, type));
  if (!unable) return;
  if (type === "web") throw new UsageError(`${unable.name} finds no web pages. Leave --type out.`);
  const able = choices(flags).filter((choice) => canFind(choice, type));
  throw new UsageError(`${unable.name} finds no ${type}. These do: ${able.map(({ name }) => name).join(", ")}.`);
}

/** Builds the chosen engines, in their order. */
export async function createEngines(chosen: Choice[], flags: Settings): Promise<Engine[]> {
  const urls = readUrls(flags);
  checkAllCanFind(chosen, flags);
  checkAllUsed(chosen, urls, flags);
  const engines: Engine[] = [];
  for (const { name, needsUrl, crawls, create } of chosen) {
    const url = urls.get(name) ?? urls.get(ANY_ENGINE);
    if (needsUrl && !url) throw new UsageError(`${name} has no service of its own: give its address with --url.`);
    const engine = await create(url, flags);
    if (crawls) crawlers.add(engine);
    engines.push(engine);
  }
  return engines;
}

/** Every engine that needs nothing more than it has been given. Its key may still be missing. */
export function usableChoices(flags: Settings): Choice[] {
  const urls = readUrls(flags);
  // One address for all would be sent every key in the environment.
  if (urls.has(ANY_ENGINE)) {
    throw new UsageError("--url needs to know its engine: name it, or write --url name=address.");
  }
  const type = readType(flags);
  const ofType = choices(flags).filter((choice) => canFind(choice, type));
  return ofType.filter(
    ({ name, needsUrl, entry, isDescribed }) => isDescribed || urls.has(name) || (entry && !needsUrl),
  );
}
