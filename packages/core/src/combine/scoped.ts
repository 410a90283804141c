import { checkOption } from "../checks.ts";
import type { Engine, SuggestAsk, SuggestIo } from "../engine/engine.ts";
import type { Filterable, NamedEngine } from "../engine/named-engine.ts";
import { forwardsQuery, innermost, pageOf, wrap } from "../engine/nesting.ts";
import type { FilterFields, Where } from "../fields/field-options.ts";
import type { SearchOptions } from "../options.ts";
import { shortHash } from "../paging/cursor.ts";
import type { NeedsParams } from "../paging/fetch-page.ts";
import { askByFields } from "../query/plan-query.ts";
import { blameEngine } from "../request/blame.ts";
import type { FurtherSecrets } from "../request/redact.ts";
import type { Result } from "../result.ts";
import { SearchError } from "../search-error.ts";
import { checkEngines } from "./failures.ts";

/** What `scoped` fixes for an engine. */
export interface Scope<Fields extends FilterFields = FilterFields> {
  /** The name that its results, warnings and events go by; those of a merge or a fallback keep their engines'. */
  name?: string;
  /** What every result, count and suggestion must meet. An `undefined` anywhere in it is an error. */
  where?: Where<Fields>;
  /** Parameters for the service. A caller may not give one of the same name. */
  params?: SearchOptions["params"];
  /** Headers for this engine's service alone. They replace a caller's of the same name, and are all secrets. */
  headers?: Record<string, string>;
}

type ScopedOptions = SearchOptions & FurtherSecrets & NeedsParams;

const SETTINGS = ["name", "where", "params", "headers"];

const isPlainObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** A setting that is missing, as when a visitor has no tenant, must not open the scope. */
function checkScope(scope: Scope): void {
  checkOption(isPlainObject(scope), "the scope", "an object with a name, where, params or headers");
  for (const [setting, value] of Object.entries(scope)) {
    checkOption(SETTINGS.includes(setting), setting, `one of ${SETTINGS.join(", ")}, in a scope`);
    if (setting !== "name") checkOption(isPlainObject(value), setting, "an object, in a scope");
  }
  const { name, params = {}, headers = {} } = scope;
  checkOption(name === undefined || (typeof name === "string" && name !== ""), "name", "a word");
  for (const [key, value] of Object.entries(params)) {
    checkOption(["string", "number", "boolean"].includes(typeof value), `params.${key}`, "text, a number or a boolean");
  }
  for (const [key, value] of Object.entries(headers)) {
    checkOption(typeof value === "string" && value.trim() !== "", `headers.${key}`, "text that is not empty");
  }
}

const cannotApply = (setting: string): SearchError =>
  new SearchError("unsupported", `can't apply the ${setting} of a scope`, {
    remedy: "Scope it in another way, or use another engine.",
    option: setting,
  });

function isSet(value: unknown): boolean {
  if (Array.isArray(value)) return Array.from(value).every(isSet);
  if (isPlainObject(value)) return Object.keys(value).length > 0 && Object.values(value).every(isSet);
  return value !== undefined && value !== null;
}

function checkCanApply(engine: Engine, { where = {}, params = {}, headers = {} }: Scope): void {
  if (!forwardsQuery(engine)) askByFields(engine, { within: [where] });
  // Only the server knows its fields, but what is undefined would never reach it.
  for (const [name, filter] of Object.entries(where)) {
    checkOption(isSet(filter), `where.${name}`, "a value or a filter, with nothing undefined");
  }
  const sendsRequests = "request" in engine || engine.url !== undefined || engine.endpoints !== undefined;
  if (Object.keys(headers).length > 0 && !sendsRequests) throw cannotApply("headers");
  if (Object.keys(params).length > 0 && (!sendsRequests || forwardsQuery(engine))) throw cannotApply("params");
}

/** The caller's options, inside the scope. */
function narrow(options: ScopedOptions, { where, params, headers }: Scope): ScopedOptions {
  const narrowed = { ...options };
  if (where) narrowed.within = [options.within ?? [], where].flat();
  if (params) {
    const clash = Object.keys(params).find((name) => Object.hasOwn(options.params ?? {}, name));
    if (clash)
      throw new SearchError("unsupported", `the parameter ${clash} is fixed by a scope`, {
        remedy: "Leave it out.",
        option: "params",
      });
    narrowed.params = { ...options.params, ...params };
    narrowed.needsParams = true;
  }
  if (headers) {
    const isKept = ([name]: [string, string]): boolean =>
      !Object.keys(headers).some((own) => own.toLowerCase() === name);
    narrowed.headers = [...[...new Headers(options.headers)].filter(isKept), ...Object.entries(headers)];
    narrowed.secrets = [...(options.secrets ?? []), ...secretsIn(headers)];
  }
  return narrowed;
}

/** Each value, and each without a scheme such as "Bearer", which is how a service would quote it. */
const secretsIn = (headers: Record<string, string> = {}): string[] =>
  Object.values(headers).flatMap((value) => [value, value.trim().split(" ").at(-1) ?? ""]);

/** A copy, so that a later change to the caller's objects changes no scope. What restricts nothing is left out. */
function copyOf({ where, params, headers }: Scope): Scope {
  const unlessEmpty = <T extends object>(setting: T | undefined): T | undefined =>
    setting && Object.keys(setting).length > 0 ? JSON.parse(JSON.stringify(setting)) : undefined;
  return { where: unlessEmpty(where), params: unlessEmpty(params), headers: unlessEmpty(headers) };
}

/**
 * Fixes a filter, parameters or headers for one engine. A caller can narrow its results, and never widen them. It
 * throws at once if a value is `undefined`, or if the engine, or any engine in it, can't apply the scope.
 *
 * @example scoped(notes, { where: { tenant: visitor.tenant } });
 */
export function scoped<R extends Result, Name extends string = string, Fields extends FilterFields = FilterFields>(
  engine: NamedEngine<Name, R> & Filterable<Fields>,
  scope: Scope<NoInfer<Fields>>,
): NamedEngine<Name, R> & Filterable<Fields> {
  checkEngines([engine]);
  checkScope(scope);
  for (const each of innermost(engine)) {
    try {
      checkCanApply(each, scope);
    } catch (error) {
      throw blameEngine(error, each, {});
    }
  }
  const fixed = copyOf(scope);
  const settings = JSON.stringify(fixed);

  // A service's suggestions and corrections come from its whole index, whatever parameters narrow its results.
  async function complete(_ask: SuggestAsk, io: SuggestIo): Promise<string[]> {
    if (fixed.params) return [];
    try {
      return await io.suggest(engine);
    } catch (error) {
      if (fixed.where && error instanceof SearchError && error.code === "unsupported") return [];
      throw error;
    }
  }

  return wrap(engine, {
    name: scope.name ?? engine.name,
    identity: shortHash(settings),
    // The first is for the keys of a cache outside, which a hash of 30 bits would not keep apart.
    secrets: () => [settings, ...secretsIn(fixed.headers)],
    innerOptions: (options) => narrow(options, fixed),
    suggestions: { complete },
    async page({ position }, io) {
      const page = pageOf(await io.read(engine, position));
      return fixed.params ? { ...page, correction: undefined } : page;
    },
  }) as NamedEngine<Name, R> & Filterable<Fields>;
}
