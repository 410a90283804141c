import type { Engine } from "@fossick/core";
import { type ScrapeOptions, scrape } from "@fossick/engines";
import { didYouMean } from "../did-you-mean.ts";
import { readJsonObject } from "../files/read-json.ts";
import { UsageError } from "../problems.ts";

/** JSON can't hold `mend`, and only a browser needs `cors`. `noResultsText` stands in for a pattern in `noResults`. */
type Key = Exclude<keyof ScrapeOptions, "mend" | "cors"> | "noResultsText";

// A record, so that the type checker notices an option that is missing here.
const KEYS = Object.keys({
  url: true,
  form: true,
  method: true,
  result: true,
  link: true,
  title: true,
  description: true,
  published: true,
  size: true,
  total: true,
  noResults: true,
  noResultsText: true,
  next: true,
  resultsPerPage: true,
  end: true,
  name: true,
  interval: true,
  dialect: true,
} satisfies Record<Key, true>);

/** A pattern that matches just this text, in any case. */
const patternFor = (text: string): RegExp => new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "i");

/** The `scrape` engine that a JSON file describes. `url` overrides the file's. */
export async function scrapeEngine(path: string | undefined, url: string | undefined): Promise<Engine> {
  if (!path) throw new UsageError("scrape needs its selectors: give a JSON file with --selectors.");
  const given = await readJsonObject(path);
  const stranger = Object.keys(given).find((key) => !KEYS.includes(key));
  if (stranger !== undefined) {
    const hint = didYouMean(stranger, KEYS) || ` The keys are: ${KEYS.join(", ")}.`;
    throw new UsageError(`${path} has an unknown key, "${stranger}".${hint}`);
  }
  const { noResultsText, ...options } = given;
  if (noResultsText) options.noResults = patternFor(`${noResultsText}`);
  // The factory checks each value.
  return scrape({ ...options, url: url ?? options.url } as ScrapeOptions);
}
