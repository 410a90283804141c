import { type Fixture, json, numbers, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { meilisearch } from "./meilisearch.ts";

function hit(n: number) {
  const document = {
    id: n,
    url: `https://site.example/otters/${n}`,
    title: `Otter café ${n}`,
    body: "Of otters & rivers",
  };
  return { ...document, _formatted: { ...document, id: `${n}`, body: "…otters & rivers" } };
}

export const index =
  (total: number): Service =>
  ({ json: { q, offset, limit } }) => {
    const hits = numbers(Number(offset), Number(limit), total).map(hit);
    return json({ hits, query: q, processingTimeMs: 1, limit, offset, estimatedTotalHits: total });
  };

export const fixture: Fixture = {
  create: () => meilisearch({ url: "https://meili.example/indexes/otters", apiKey: SECRET }),
  query: "otter",
  options: { pageSize: 3 },
  service: index(5),
  empty: index(0),
};
