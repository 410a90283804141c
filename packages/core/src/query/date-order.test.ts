import { expect, test } from "vitest";
import { cached, defineEngine, search } from "../index.ts";

const dated = (dates: (string | undefined)[], traits = {}) =>
  defineEngine({
    name: "dated",
    sorts: ["newest", "oldest"],
    page: () => ({ hits: dates.map((published, n) => ({ url: `https://a.example/${n}`, title: "Otter", published })) }),
    ...traits,
  });

async function warningsOf(engine, sort) {
  const found = search(engine, "otter", { sort });
  await found.all();
  return found.warnings.map(({ message }) => message);
}

test.each([
  [["2025", "2024-05-01", "2024", "2024-03", "2024-03-09T10:00:00Z", undefined, "2020"], true],
  [["2024-03-09T23:00:00-08:00", "2024-03-10T01:00:00Z"], true],
  [["2024", "2024"], true],
  [["2020", undefined, "2024"], false],
  [["2024-03-09T10:00:00Z", "2024-03-09T10:00:01Z"], false],
  [["2024-03-09T10:00:00Z", "2024-04"], false],
])("%j is newest first: %s", async (dates, isInOrder) => {
  const expected = (sort) => (isInOrder ? [] : [`dated: the service did not give the ${sort} first.`]);
  expect(await warningsOf(dated(dates), "newest")).toEqual(expected("newest"));
  expect(await warningsOf(cached(dated(dates.toReversed())), "oldest")).toEqual(expected("oldest"));
});

test("only the date that the engine sorts by counts, and only when it was asked to sort", async () => {
  const dates = ["2020", "2024", "2022"];
  expect(await warningsOf(dated(dates, { sortedBy: "changed" }), "newest")).toEqual([]);
  expect(await warningsOf(dated(dates), undefined)).toEqual([]);
});
