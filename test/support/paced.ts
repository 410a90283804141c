// A service that is paced on fake timers. It has no bodies to read, so nothing happens in real time.
import { defineEngine, type Engine, type SearchOptions, search } from "@fossick/core";
import { durablePacer, PacerObject } from "@fossick/worker-adapter";
import { hit } from "./listing.ts";

let hosts = 0;

/** Each has a host of its own, since pacing is shared by the whole process. `sent` has times from its making. */
export function pacedService(traits: Partial<Engine> = {}, answer: (query: string) => object | undefined = () => ({})) {
  const host = `paced${++hosts}.example`;
  const started = Date.now();
  const sent: { query: string; time: number }[] = [];
  const engine = defineEngine({
    name: "paced",
    url: `https://${host}/`,
    page: ({ text }, io) =>
      io.exchange(host, async () => {
        sent.push({ query: text, time: Date.now() - started });
        return { hits: [hit(1)], ...answer(text) };
      }),
  });
  Object.assign(engine, traits);
  const read = (query: string, options: SearchOptions = {}, through: Engine = engine) =>
    search(through, query, options)
      .all()
      .catch((error) => error);
  return { engine, sent, read, times: () => sent.map(({ time }) => time) };
}

/** `durablePacer` over real `PacerObject`s in this process. `evict` takes their memory and leaves their storage. */
export function objectPacer() {
  const storages = new Map<string, Map<string, unknown>>();
  const objects = new Map<string, PacerObject>();
  function objectFor(name: string) {
    const stored = storages.get(name) ?? new Map();
    storages.set(name, stored);
    const storage = {
      get: async (key: string) => structuredClone(stored.get(key)),
      put: async (key: string, value: unknown) => void stored.set(key, structuredClone(value)),
    };
    const object = objects.get(name) ?? new PacerObject({ storage });
    objects.set(name, object);
    return object;
  }
  const pacer = durablePacer<string>({
    idFromName: (name) => name,
    get: (name) => ({
      fetch: (_url, { body }) => objectFor(name).fetch({ json: async () => JSON.parse(body) } as Request),
    }),
  });
  return Object.assign(pacer, { evict: () => objects.clear() });
}
