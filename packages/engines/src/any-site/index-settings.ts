// An index's options as the command gives them, in environment variables.
import type { FilterFields } from "@fossick/core";
import type { CatalogueSettings } from "../kit/index.ts";
import type { IndexOptions } from "./index-options.ts";

/** Reads `url=link,title=name`. The engine refuses a name that it doesn't know, or one without a value. */
function readPairs(setting = ""): Record<string, string> {
  const pairs = setting.split(",").filter((pair) => pair.trim());
  return Object.fromEntries(
    pairs.map((pair) => pair.split("=")).map(([name = "", ...value]) => [name.trim(), value.join("=").trim()]),
  );
}

/** Reads `year=number,genre=keyword:genre.keyword`. A search refuses a type that it doesn't know. */
function readFilterFields(setting: string | undefined): FilterFields | undefined {
  if (!setting) return undefined;
  const fields = Object.entries(readPairs(setting)).map(([name, declared]) => {
    const [type, field] = declared.split(":");
    return [name, { type, field }];
  });
  return Object.fromEntries(fields);
}

/** Where an index is and how its documents are read, from the variables that begin with `prefix`. */
export const documentOptions = (prefix: string, { url = "", env = {} }: CatalogueSettings): IndexOptions => ({
  url,
  apiKey: env[`${prefix}_API_KEY`],
  fields: readPairs(env[`${prefix}_FIELDS`]),
  filterFields: readFilterFields(env[`${prefix}_FILTER_FIELDS`]),
});

/** The same, and the fields that queries search. */
export const indexOptions = (prefix: string, settings: CatalogueSettings): IndexOptions => ({
  ...documentOptions(prefix, settings),
  searchFields: readPairs(settings.env?.[`${prefix}_SEARCH_FIELDS`]),
});
