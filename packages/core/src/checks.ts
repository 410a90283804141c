import type { EngineTraits, Io } from "./engine/engine.ts";
import type { SearchOptions } from "./options.ts";
import { SearchError } from "./search-error.ts";

/** Throws `invalid-option` unless `valid`. `name` is the option's, or a few words for an argument that has none. */
export function checkOption(valid: unknown, name: string, expected: string): asserts valid {
  if (valid) return;
  const option = name.includes(" ") ? undefined : name;
  throw new SearchError("invalid-option", `${name} is not valid`, { remedy: `It must be ${expected}.`, option });
}

/** Throws `auth` if the engine needs a key and has none. */
export function checkKey({ key }: EngineTraits): void {
  if (!key?.missing) return;
  const { option = "apiKey", variable } = key;
  const remedy = `Pass ${option} (the command reads ${variable}).`;
  throw new SearchError("auth", `no ${option === "url" ? "url" : "key"} was given`, { remedy, option, variable });
}

/** Whether a value is a whole number from 0, as an offset from a stranger's cursor must be. */
export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

export const DEFAULT_LIMIT = 500;

/** The numeric options, with the least value of each. */
const LEAST = { limit: 0, offset: 0, retries: 0, maxWait: 0, pageSize: 1, timeout: 1, maxBytes: 1 };

/** Checks the numeric options, and fills in the defaults of those that requests need. */
export function settleOptions(options: SearchOptions): Io["options"] {
  const { timeout = 60_000, retries = 2, maxBytes = 2 ** 24 } = options;
  // V8 is slow to add properties after a spread, so the path of every page uses this or puts the spread last.
  const settled = Object.assign({}, options, { timeout, retries, maxBytes });
  for (const [name, least] of Object.entries(LEAST)) {
    const value = settled[name as keyof typeof LEAST] ?? Infinity;
    checkOption(value === Infinity || (isCount(value) && value >= least), name, `a whole number from ${least}`);
  }
  checkOption(settled.offset !== Infinity, "offset", "a whole number from 0");
  return settled;
}

/** Whether a search wants only its total and facets. */
export const isCounting = ({ limit, facets }: SearchOptions): boolean => limit === 0 && Boolean(facets);
