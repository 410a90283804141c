import { isCounting } from "../checks.ts";
import type { Engine, SuggestAsk } from "../engine/engine.ts";
import { everyEngine, forwardsQuery, isWrapper, type ServerOptions } from "../engine/nesting.ts";
import type { Ask, Batch } from "../engine/page.ts";
import type { SearchOptions } from "../options.ts";
import { describeSearch, wasSecretName } from "../paging/describe-search.ts";
import type { Result } from "../result.ts";

/** What is stored: a page, or a list of suggestions. */
interface Kept<R extends Result = Result> {
  batch?: Batch<R>;
  suggestions?: string[];
}

interface Entry<R extends Result> extends Kept<R> {
  version: 1;
  expires: number;
}

/** What may change the answer, but binds no cursor. */
function accountsOf(engine: Engine): unknown {
  const inner = forwardsQuery(engine) ? (engine.engines ?? []).map(accountsOf) : undefined;
  const accounts = [engine.secrets?.()[0], inner];
  return engine.revision === undefined ? accounts : [...accounts, engine.revision];
}

const usesFields = ({ where, within, facets, orderBy }: SearchOptions): boolean =>
  Boolean(where || within || facets || orderBy);

/** Two engines that are alike in all else may mean different things by a field. */
const fieldsOf = (engine: Engine): unknown => everyEngine([engine]).map(({ filterFields }) => filterFields);

/** What changes a page only where there is a merge: its order, and how its total is reckoned. */
function mergingOf(engine: Engine, { byArrival, offset }: SearchOptions & ServerOptions): string[] {
  const mayMerge = everyEngine([engine]).some((each) => forwardsQuery(each) && !isWrapper(each));
  if (!mayMerge) return [];
  if (offset !== undefined) return ["numbered"];
  return byArrival ? ["by arrival"] : [];
}

async function sha256(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** All that decides what a page holds, as text, with the key and the headers. */
export function describePage(engine: Engine, ask: Ask, options: SearchOptions): string {
  const { query, position, limit } = ask;
  const { pageSize, params, raw, strict, facets } = options;
  // A limit above the page size changes nothing.
  const largestPage = forwardsQuery(engine) ? Infinity : (pageSize ?? engine.pageSize?.default ?? 0);
  // Stored entries are found by this list, so what it has for a search of theirs must never change.
  const parts = [
    describeSearch(engine, query, options, wasSecretName),
    position,
    pageSize,
    Math.min(limit, largestPage),
    Boolean(raw),
    Boolean(strict),
    Object.entries(params ?? {}).sort(),
    [...new Headers(options.headers)],
    accountsOf(engine),
  ];
  if (usesFields(options)) parts.push([fieldsOf(engine), facets, isCounting(options)]);
  if (ask.pageSize > 0) parts.push(ask.pageSize);
  return JSON.stringify([...parts, ...mergingOf(engine, options)]);
}

/** A digest, so that it can cover the key and headers, which may change the answer, and yet not hold them. */
export async function cacheKey(engine: Engine, ask: Ask, options: SearchOptions): Promise<string> {
  return `fossick:1:${await sha256(describePage(engine, ask, options))}`;
}

export async function suggestionsKey(engine: Engine, ask: SuggestAsk, options: SearchOptions): Promise<string> {
  const { text, limit, filters } = ask;
  const { where, within, params, headers } = options;
  const search = describeSearch(engine, text, { ...filters, where, within });
  const parts = [search, limit, [...new Headers(headers)], accountsOf(engine)];
  if (usesFields(options)) parts.push(fieldsOf(engine));
  if (params) parts.push(Object.entries(params).sort());
  return `fossick:suggestions:1:${await sha256(JSON.stringify(parts))}`;
}

export function writeEntry(kept: Kept, ttl: number): string {
  const entry: Entry<Result> = { version: 1, expires: Math.min(Date.now() + ttl, Number.MAX_SAFE_INTEGER), ...kept };
  return JSON.stringify(entry);
}

export function readEntry<R extends Result>(text: string | null | undefined): Kept<R> {
  try {
    const { version, expires, batch, suggestions } = JSON.parse(text ?? "") as Entry<R>;
    const lists = batch ? [batch.results, batch.place, batch.warnings] : [suggestions];
    return version === 1 && expires > Date.now() && lists.every(Array.isArray) ? { batch, suggestions } : {};
  } catch {
    // A missing or damaged entry is a miss, and is written again.
    return {};
  }
}
