// Lets the `cached` around a provider serve all its lists and look-ups, and not only its search.
import { defineEngine, type Engine, type Io, type Result, search, type TransportOptions } from "@fossick/core";
import { forInnerSearch } from "./by-searching.ts";

/** A provider's name, and what `cached` put around it, innermost first. */
interface Cached {
  name: string;
  caches: Engine[];
}

/** `cached` goes by the name of the one engine that it holds, which `merge` and `fallback` don't. */
export function isCache(engine: Engine): engine is Engine & { engines: [Engine] } {
  return "page" in engine && engine.engines?.length === 1 && engine.engines[0]?.name === engine.name;
}

/** The cache, with its own store and `ttl`, reading `inner` in place of the engine that it was made for. */
function throughCache<R extends Result>(cache: Engine, label: string, inner: Engine<R>): Engine<R> {
  if (!("page" in cache)) return inner;
  const redirected: Engine = {
    ...cache,
    engines: [inner],
    page(ask, io) {
      // A cache files pages under their query, so each list needs a query of its own.
      const query = { native: JSON.stringify(["books", label, ask.query]) };
      const read: Io["read"] = (_engine, place, options) => io.read(inner as never, place, options);
      return cache.page({ ...ask, query }, { ...io, read });
    },
  };
  return redirected as Engine<R>;
}

/** One of the provider's lists, behind the provider's caches. `label` tells it from the provider's other lists. */
export function behindCaches<R extends Result>({ caches }: Cached, label: string, list: Engine<R>): Engine<R> {
  return caches.reduce<Engine<R>>((inner, cache) => throughCache(cache, label, inner), list);
}

/**
 * What the provider's caches hold for a question, or else what `load` gives, which they then keep.
 * A cache knows only pages of results, so the answer travels as a field of one.
 */
export async function cachedAnswer<T>(
  provider: Cached,
  question: string,
  options: TransportOptions,
  load: () => Promise<T>,
): Promise<T> {
  if (provider.caches.length === 0) return load();
  const loader = defineEngine<Result & { answer: { value: T } }>({
    name: provider.name,
    page: async () => ({ hits: [{ url: "about:blank", title: question, answer: { value: await load() } }] }),
  });
  const engine = behindCaches(provider, "answer", loader);
  const carrier = await search(engine, { native: question }, { ...forInnerSearch(options), strict: false }).first();
  return carrier?.answer.value as T;
}
