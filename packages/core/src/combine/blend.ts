import type { Result } from "../result.ts";
import { containsWords } from "../text/words.ts";
import type { Sameness } from "./fuse.ts";
import { originsOf, withOrigins } from "./origins.ts";

/** These make sense only beside the engine that gave them. */
const OWN_FIELDS = new Set(["id", "score", "raw"]);
/** For these, the longest value is the best. */
const BETTER_LONGER = new Set(["description", "published", "changed", "indexed", "authors"]);
const ELLIPSIS = / ?(?:\.\.\.|…)$/;

const lengthOf = (value: unknown): number => (typeof value === "string" || Array.isArray(value) ? value.length : 0);

/** A document's own title is better than a web page's, which is better than the address that stands in for none. */
function bestTitle(results: Result[], { hasOwnTitle }: Sameness): string | undefined {
  return (results.find(hasOwnTitle) ?? results.find(({ title, url }) => title !== url))?.title;
}

/** The best title, or if that is cut short, one that goes on. */
function wholeTitle(best: string, others: Result[]): string {
  const start = best.replace(ELLIPSIS, "");
  if (start === best || start === "") return best;
  return others.find(({ title }) => title.startsWith(start) && title.length > best.length)?.title ?? best;
}

/** One result from several listings, best first: its URL, and the richest of every other field. */
export function blend(results: Result[], sameness: Sameness): Result {
  const [best, ...others] = results as [Result, ...Result[]];
  const title = wholeTitle(bestTitle(results, sameness) ?? best.title, results);
  const fields: Record<string, unknown> = { ...best };
  for (const [name, value] of others.flatMap((other) => Object.entries(other))) {
    if (OWN_FIELDS.has(name)) continue;
    // One database keeps apart what another has in the title.
    if (name === "subtitle" && containsWords(title, `${value}`)) continue;
    const isRicher = BETTER_LONGER.has(name) && lengthOf(value) > lengthOf(fields[name]);
    if (isRicher || !(name in fields)) fields[name] = value;
  }
  const urls = new Set(results.flatMap((result) => [result.url, ...(result.urls ?? [])]));
  urls.delete(best.url);
  const sources = new Set(results.flatMap((result) => result.sources ?? result.engine));
  return withOrigins({ ...best, ...fields, title, urls: [...urls], sources: [...sources] }, results.flatMap(originsOf));
}
