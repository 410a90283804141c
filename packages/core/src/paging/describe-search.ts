// Cursors and cache keys are bound to these descriptions, so their form must never change.
import type { Engine } from "../engine/engine.ts";
import { forwardsQuery, type Succession } from "../engine/nesting.ts";
import type { Query, SearchOptions } from "../options.ts";
import { readFilters } from "../query/read-filters.ts";
import { isSecretName } from "../request/redact.ts";

/** Version 0.1.0 took every such name for a secret's, `sortKey` too, and left it out. */
export const wasSecretName = (name: string): boolean => /key$|token|secret|passw|authoriz|cookie/i.test(name);

function describeEngine(engine: Engine): unknown {
  const inner = forwardsQuery(engine) ? (engine.engines ?? []).map(describeEngine) : undefined;
  return [engine.name, engine.url, engine.identity, inner];
}

/** The order in which a filter's fields are written means nothing. */
function withSortedKeys(_name: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1)));
}

/** Empty for a search that has no filter or order by a field. */
function describeFields({ where, within, orderBy }: SearchOptions): string {
  const order = orderBy ? [orderBy.field, orderBy.direction ?? "asc"] : [];
  const text = JSON.stringify([where ?? {}, within ?? [], order], withSortedKeys);
  return text === "[{},[],[]]" ? "" : text;
}

/** Everything that decides what the results are, as text. Secrets are left out, so that a cursor outlives a key. */
export function describeSearch(
  engine: Engine,
  query: Query,
  options: SearchOptions,
  isLeftOut: (name: string) => boolean = isSecretName,
): string {
  const params = Object.entries(options.params ?? {}).filter(([name]) => !isLeftOut(name));
  const parts = [describeEngine(engine), query, readFilters(options), params.sort()];
  const fields = describeFields(options);
  return JSON.stringify(fields ? [...parts, fields] : parts);
}

function wasSecretField(value: unknown): boolean {
  const [name, text, ...rest] = Array.isArray(value) ? value : [];
  const isField = typeof name === "string" && typeof text === "string" && rest.length === 0;
  return isField && wasSecretName(name);
}

/** The engine as earlier versions knew it; `undefined` if that can't be told. */
function formerEngine(engine: Engine & Succession): Engine | undefined {
  if (engine.formerly) return engine.formerly === "unknown" ? undefined : engine.formerly;
  const engines = engine.engines?.map(formerEngine);
  return engines?.includes(undefined) ? undefined : { ...engine, engines: engines as Engine[] | undefined };
}

/**
 * What a cursor of an earlier version is bound to; `undefined` if it is to be taken on trust. Version 0.1.0 left out
 * what it took for secrets from a form's fields as well as from `params`.
 */
export function describeAsEarlier(
  engine: Engine,
  query: Query,
  options: SearchOptions,
  version: "0.1" | "0.2",
): string | undefined {
  const former = formerEngine(engine);
  // No earlier cursor was made for a filter, so none is trusted with one.
  if (!former) return describeFields(options) || undefined;
  if (version === "0.2") return describeSearch(former, query, options);
  return JSON.stringify(JSON.parse(describeSearch(former, query, options, wasSecretName)), (_name, value) =>
    Array.isArray(value) ? value.filter((member) => !wasSecretField(member)) : value,
  );
}
