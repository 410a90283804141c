import { conformanceChecks } from "@fossick/core/testing";
import { describe, expect, test } from "vitest";
import { allEntries } from "./support/catalogues.ts";
import { play } from "./support/fixture.ts";
import { fixtures } from "./support/fixtures.ts";

describe.each(fixtures)("%s", (_name, { create, query, options, service, empty }) => {
  const sample = { query, options, fetch: play(service), empty: { fetch: play(empty) } };
  for (const { name, run } of conformanceChecks(create(), sample)) test(name, run);
});

test("every engine in the catalogue has a fixture", () => {
  const covered = fixtures.map(([, fixture]) => fixture.create().name);
  const names = allEntries().map((entry) => entry.create({ url: "https://service.example/?q={searchTerms}" }).name);
  expect(names.filter((name) => !covered.includes(name))).toEqual([]);
});
