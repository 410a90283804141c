import { expect, test } from "vitest";
import { defineEngine, search } from "../index.ts";

test("a host with an accent is still a host after many results", async () => {
  const hits = Array.from({ length: 30_000 }, (_, n) => ({ url: "https://münchen.de/", title: `Page ${n}` }));
  const engine = defineEngine({ name: "city", keys: ({ title }) => [title], page: () => ({ hits }) });
  const found = search(engine, "rathaus site:münchen.de", { limit: Infinity });
  expect((await found.all()).length).toBe(hits.length);
  expect(found.warnings).toEqual([]);
});
