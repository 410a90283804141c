import type { EngineTraits } from "./engine.ts";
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
