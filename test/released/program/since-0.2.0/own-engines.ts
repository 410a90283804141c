// A user's engines, made with the kit and the traits that version 0.2.0 added.
import { defineEngine, type Engine, type Fetch, type NamedEngine, type Query, type Result } from "fossick";
import {
  asNumber,
  asRecord,
  asText,
  asTexts,
  isoDate,
  keyTraits,
  lucene,
  nextOffset,
  type Paper,
  readSuggestions,
  resultList,
} from "fossick/kit";

const JOURNAL = "https://journal.example/find";

export function journal(apiKey: string): NamedEngine<"journal", Paper> {
  return defineEngine<Paper>({
    name: "journal",
    url: JOURNAL,
    ...keyTraits("JOURNAL_KEY", apiKey),
    dialect: lucene(),
    sorts: ["newest"],
    pageSize: { default: 2, max: 2 },
    interval: 20,
    burst: { size: 2 },
    start: 0,
    request: ({ text, position, sort }) => ({ url: JOURNAL, query: { q: text, skip: position, sort } }),
    parse(reply, ask) {
      const body = asRecord(reply.json());
      const hits = resultList(body.items).map((item) => ({
        url: asText(item.link),
        title: asText(item.name),
        doi: asText(item.doi),
        authors: asTexts(item.by),
        published: isoDate(item.day),
      }));
      const total = asNumber(body.count);
      return { hits, total, next: nextOffset(ask, hits.length, total), correction: asText(body.meant) };
    },
    suggestions: {
      complete: ({ text }, io) =>
        io.send({ url: JOURNAL, query: { start: text } }, (reply) => readSuggestions(reply.json())),
    },
  });
}

/** Lists one of the journal's papers under another address and title. */
export const preprints: Engine<Paper> = defineEngine<Paper>({
  name: "preprints",
  page: () => ({ hits: [{ url: "https://preprints.example/a", title: "Otters 3", doi: "10.1000/OTTER.3" }] }),
});

/** A wrapper that passes on its engine's abilities by hand. */
export function shouting(engine: Engine): Engine {
  return {
    name: "shouting",
    engines: [engine],
    sorts: engine.sorts,
    keys: engine.keys,
    start: null,
    isPosition: () => true,
    suggestions: { complete: async (_, io) => (await io.suggest(engine)).map((text) => text.toUpperCase()) },
    async page({ position }, io) {
      const { results, total, place, next, warnings } = await io.read(engine, position, { wholePage: true });
      const hits = results.map((result: Result) => ({ ...result, title: result.title.toUpperCase() }));
      return { hits, total, here: place, next, warnings };
    },
  };
}

/** An empty list of engines keeps the query from being planned, so that it can be passed on as it came. */
export function forwarder(seen: Query[]): Engine {
  return defineEngine({
    name: "forwarder",
    engines: [],
    page({ query }) {
      seen.push(query);
      return { hits: [{ url: "https://elsewhere.example/", title: "Mink" }] };
    },
  });
}

/** Plays the journal, and a page to read. */
export const services: Fetch = async (address) => {
  const { pathname, searchParams } = new URL(address);
  if (pathname === "/page") {
    return new Response("<title>Holts</title><p>Otters sleep in holts.", { headers: { "content-type": "text/html" } });
  }
  if (searchParams.has("start")) return Response.json(["ott", ["otter", "ottawa"]]);
  const items = [1, 2, 3].map((n) => ({
    link: `/${n}`,
    name: `Otters ${n}`,
    doi: `10.1000/otter.${n}`,
    by: ["Ann Holt"],
    day: `202${n}-01-01`,
  }));
  if (searchParams.get("sort") === "newest") items.reverse();
  const skip = Number(searchParams.get("skip"));
  return Response.json({ items: items.slice(skip, skip + 2), count: 3, meant: "otters" });
};
