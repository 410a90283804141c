import type { Engine } from "../engine.ts";
import type { Query, SearchOptions } from "../options.ts";
import { readFilters } from "../query/read-filters.ts";
import { isSecretName } from "../request/redact.ts";

const identify = (engine: Engine): unknown => [engine.name, engine.url, engine.identity, engine.engines?.map(identify)];

/**
 * Everything that decides what the results are, as text. Cursors and cache keys are bound to it, so its form must
 * never change. Secrets are left out, so that a cursor outlives a key.
 */
export function describeSearch(engine: Engine, query: Query, options: SearchOptions): string {
  const params = Object.entries(options.params ?? {}).filter(([name]) => !isSecretName(name));
  return JSON.stringify([identify(engine), query, readFilters(options), params.sort()]);
}
