// The library's view of an engine that it was given.
import {
  defineEngine,
  type Engine,
  type Hit,
  type Io,
  type Result,
  SearchError,
  type TransportOptions,
} from "@fossick/core";
import { fallbackBy } from "@fossick/core/combine";
import { checkKey } from "@fossick/core/internal";
import { withIo } from "@fossick/core/request";
import { asRecord } from "../../kit/index.ts";
import type { Book } from "../book.ts";
import type { BookTerm, Shelf } from "../shelf.ts";
import { lookUpBySearching, routeBySearching } from "./by-searching.ts";
import { isCache } from "./caches.ts";

const USUAL_KEYS: readonly BookTerm["key"][] = ["title", "author", "publisher", "subject", "combined", "full"];

export interface Provider {
  name: string;
  url: string | undefined;
  /** The engine inside any caches. */
  engine: Engine<Book>;
  /** What `cached` put around it, innermost first. */
  caches: Engine[];
  /** Its own shelf, with the gaps filled. */
  shelf: Shelf & Required<Pick<Shelf, "lookUp" | "keys" | "route">>;
}

function lookUpFor(engine: Engine, { lookUp, bulk }: Shelf): Provider["shelf"]["lookUp"] {
  if (lookUp) return lookUp;
  if (bulk) return (isbn, io): Promise<Hit<Book>[]> => bulk.lookUp([isbn], io);
  return (isbn, io) => lookUpBySearching(engine, isbn, io);
}

function toProvider(given: Engine): Provider {
  if (isCache(given)) {
    const inner = toProvider(given.engines[0]);
    return { ...inner, caches: [...inner.caches, given] };
  }
  const engine = given as Engine<Book> & { shelf?: Shelf };
  const { shelf = {} } = engine;
  return {
    name: engine.name,
    url: engine.url,
    engine,
    caches: [],
    shelf: {
      ...shelf,
      lookUp: lookUpFor(engine, shelf),
      keys: shelf.keys ?? USUAL_KEYS,
      route: shelf.route ?? ((terms) => routeBySearching(engine, terms)),
    },
  };
}

function isEngine(value: unknown): boolean {
  const { name, page, request } = asRecord(value);
  return typeof name === "string" && (typeof page === "function" || typeof request === "function");
}

export function toProviders(engines: readonly Engine[]): Provider[] {
  if (Array.isArray(engines) && engines.length > 0 && engines.every(isEngine)) return engines.map(toProvider);
  throw new SearchError("invalid-option", "the list of providers is not valid", {
    remedy: "It must hold one or more engines that find books, such as [openLibrary()].",
  });
}

/** The provider that a result came from. */
export function ownerOf(providers: readonly Provider[], result: unknown): Provider | undefined {
  const { engine: name, url } = asRecord(result);
  const named = providers.filter((provider) => provider.name === name);
  const byAddress = named.find(({ shelf }) => shelf.addresses?.some((start) => `${url}`.startsWith(start)));
  // The results of a `merge` or a `remote` bear the names of the engines inside it.
  const unnamed = typeof name === "string" ? providers.find(({ engine }) => !("shelf" in engine)) : undefined;
  return byAddress ?? named[0] ?? unnamed;
}

/** Does work with the provider's pacing, timeouts and retries. */
export function withProvider<T>(
  { engine }: Provider,
  options: TransportOptions,
  work: (io: Io) => Promise<T>,
): Promise<T> {
  return withIo(engine, options, (io) => {
    checkKey(engine);
    return work(io);
  });
}

/** The engine that `choose` gives. If it throws, an engine that throws when read, as a search reports its failures. */
export function orFailWhenRead<R extends Result>(choose: () => Engine<R>): Engine<R> {
  try {
    return choose();
  } catch (error) {
    return defineEngine<R>({ name: "books", dialect: { allowsEmpty: true }, page: () => Promise.reject(error) });
  }
}

/** A book that one provider has delivered is known to the next by its ISBN. */
function bookKeys({ url, engine, id, isbn13 }: Result & { isbn13?: string }): string[] {
  const keys = [url];
  if (isbn13) keys.push(`isbn ${isbn13}`);
  if (id) keys.push(`${engine}#${id}`);
  return keys;
}

export function firstThatAnswers<R extends Result>(engines: Engine<R>[]): Engine<R> {
  const [only] = engines;
  return only && engines.length === 1 ? only : (fallbackBy({ keys: bookKeys }, engines) as Engine<R>);
}
