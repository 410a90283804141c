import type { EngineTraits } from "./engine.ts";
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
