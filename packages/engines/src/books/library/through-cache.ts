import type { Engine, Io, Result } from "@fossick/core";

/** `cached` goes by the name of the one engine that it holds, which `merge` and `fallback` don't. */
export function isCache(engine: Engine): engine is Engine & { engines: [Engine] } {
  return "page" in engine && engine.engines?.length === 1 && engine.engines[0]?.name === engine.name;
}

/** The cache, with its own store and `ttl`, reading `inner` in place of the engine that it was made for. */
export function throughCache<R extends Result>(cache: Engine, label: string, inner: Engine<R>): Engine<R> {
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
