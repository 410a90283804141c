// Cursors and cache keys are bound to these descriptions, so their form must never change.
import type { Engine } from "../engine.ts";
import type { Query, SearchOptions } from "../options.ts";
import { readFilters } from "../query/read-filters.ts";
import { isSecretName } from "../request/redact.ts";

/** Version 0.1.0 took every such name for a secret's, `sortKey` too, and left it out. */
export const wasSecretName = (name: string): boolean => /key$|token|secret|passw|authoriz|cookie/i.test(name);

const identify = (engine: Engine): unknown => [engine.name, engine.url, engine.identity, engine.engines?.map(identify)];

/** Everything that decides what the results are, as text. Secrets are left out, so that a cursor outlives a key. */
export function describeSearch(
  engine: Engine,
  query: Query,
  options: SearchOptions,
  isLeftOut: (name: string) => boolean = isSecretName,
): string {
  const params = Object.entries(options.params ?? {}).filter(([name]) => !isLeftOut(name));
  return JSON.stringify([identify(engine), query, readFilters(options), params.sort()]);
}

function wasSecretField(value: unknown): boolean {
  const [name, text, ...rest] = Array.isArray(value) ? value : [];
  const isField = typeof name === "string" && typeof text === "string" && rest.length === 0;
  return isField && wasSecretName(name);
}

/** What a cursor of version 0.1.0 is bound to. It left out such names from a form's fields as well as from `params`. */
export function describeAsFirstRelease(engine: Engine, query: Query, options: SearchOptions): string {
  return JSON.stringify(JSON.parse(describeSearch(engine, query, options, wasSecretName)), (_name, value) =>
    Array.isArray(value) ? value.filter((member) => !wasSecretField(member)) : value,
  );
}
