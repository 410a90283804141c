import type { CatalogueSettings } from "../kit/index.ts";
import type { IndexOptions } from "./index-options.ts";

/** Reads `url=link,title=name`. The engine refuses a name that it doesn't know, or one without a value. */
function readPairs(setting = ""): Record<string, string> {
  const pairs = setting.split(",").filter((pair) => pair.trim());
  return Object.fromEntries(
    pairs.map((pair) => pair.split("=")).map(([name = "", ...value]) => [name.trim(), value.join("=").trim()]),
  );
}

/** The options of an index, from the variables that begin with `prefix`. */
export const indexOptions = (prefix: string, { url = "", env = {} }: CatalogueSettings): IndexOptions => ({
  url,
  apiKey: env[`${prefix}_API_KEY`],
  fields: readPairs(env[`${prefix}_FIELDS`]),
  searchFields: readPairs(env[`${prefix}_SEARCH_FIELDS`]),
});
