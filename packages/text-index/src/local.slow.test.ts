import { search } from "@fossick/core";
import { expect, test } from "vitest";
import { local } from "./local.ts";

const list = (count: number, item: (i: number) => string) => Array.from({ length: count }, (_, i) => item(i));

const QUERIES = {
  words: list(150, (i) => `w${i}`).join(" "),
  "words that are mostly unknown": list(150, (i) => (i % 10 ? `other${i}` : "w1")).join(" "),
  phrases: list(100, (i) => `"w${i} w${i + 1}"`).join(" "),
  exclusions: `w1 ${list(100, (i) => `-"w${i + 1} w${i}"`).join(" ")}`,
};

async function cpuTimeOf(match: "exact" | "best", query: string, length: number) {
  const text = list(length, (i) => `w${i}`).join(" ");
  const engine = local({
    match,
    documents: list(100, String).map((id) => ({ url: `https://a.example/${id}`, title: id, text })),
  });
  await search(engine, query).first();
  const start = process.cpuUsage();
  for (let i = 0; i < 10; i++) await search(engine, query, { limit: 1 }).all();
  const { user, system } = process.cpuUsage(start);
  return user + system;
}

const cases = (["exact", "best"] as const).flatMap((match) =>
  Object.entries(QUERIES).map(([kind, query]) => ({ match, kind, query })),
);

test.each(cases)("$match: many $kind cost much the same in documents 25 times as long", async ({ match, query }) => {
  const short = await cpuTimeOf(match, query, 200);
  expect((await cpuTimeOf(match, query, 5000)) / short).toBeLessThan(6);
});
