import type { EngineTraits, Io } from "./engine.ts";
import type { SearchOptions } from "./options.ts";
import { SearchError } from "./search-error.ts";

export function checkOption(valid: unknown, name: string, expected: string): asserts valid {
  if (!valid) throw new SearchError("invalid-option", `${name} is not valid`, { remedy: `It must be ${expected}.` });
}

export function checkKey({ key }: EngineTraits): void {
  if (!key?.missing) return;
  const remedy = `Pass ${key.option ?? "apiKey"} (the command reads ${key.variable}).`;
  throw new SearchError("auth", `no ${key.option === "url" ? "url" : "key"} was given`, { remedy });
}

export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

/** Checks the numeric options, and fills in the transport's defaults. */
export function settleOptions(options: SearchOptions): Io["options"] {
  const { timeout = 60_000, retries = 2, maxBytes = 2 ** 24 } = options;
  // V8 is slow to add properties after a spread, so the path of every page uses this or puts the spread last.
  const settled = Object.assign({}, options, { timeout, retries, maxBytes });
  for (const name of ["limit", "retries", "maxWait", "pageSize", "timeout", "maxBytes"] as const) {
    const value = settled[name] ?? Infinity;
    const least = /limit|retries|Wait/.test(name) ? 0 : 1;
    checkOption(value === Infinity || (isCount(value) && value >= least), name, `a whole number from ${least}`);
  }
  return settled;
}
