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

type Unlisted<Options, Names extends readonly unknown[]> = Exclude<keyof Options, Names[number]>;

/** Makes it a type error to leave a name out, so that the list can't fall behind the type. */
type AllOf<Options, Names extends readonly unknown[]> = [Unlisted<Options, Names>] extends [never]
  ? Names
  : { addToThisList: Unlisted<Options, Names> };

/**
 * Logs the options that a factory does not have, such as a misspelt one, or a `where` that was meant for a search.
 * It doesn't throw, since programs with stray options have always run, and it shows no value, which may be a key.
 *
 * @example reportUnknownOptions("notes", options, ["url", "apiKey"]);
 */
export function reportUnknownOptions<Options extends object, const Names extends readonly string[]>(
  owner: string,
  options: Options | undefined,
  known: Names & AllOf<Options, Names>,
): void {
  const unknown = Object.entries(options ?? {}).filter(([name, value]) => value !== undefined && !known.includes(name));
  if (unknown.length === 0) return;
  console.warn(
    `fossick: ${owner} has no option ${unknown.map(([name]) => name).join(" or ")}, and ignores it. ` +
      `It takes { ${known.join(", ")} }. To fix where, params or headers for an engine, use scoped().`,
  );
}

/** `undefined` for what is not JSON. The parser's own message is of no use, and would quote what may be private. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
