// A misspelt or misplaced option of a factory is never passed over in silence.

import * as books from "@fossick/engines/books";
import { afterEach, expect, test, vi } from "vitest";
import * as engines from "../packages/entries/src/engines.ts";

afterEach(() => vi.restoreAllMocks());

const factories = { ...books, ...engines };
const entries = [...engines.catalogue(), ...books.bookCatalogue()];

test.each(entries)("$name reports what it does not take, and nothing else", ({ name, create }) => {
  const log = vi.spyOn(console, "warn").mockImplementation(() => {});
  const url = "https://service.example/find?q={searchTerms}";
  create({ url });
  expect(log).not.toHaveBeenCalled();
  factories[name]({ url, where: { tenant: "acme" }, apikey: "hunter2", params: undefined });
  expect(log.mock.calls).toEqual([[expect.stringContaining(`${name} has no option where or apikey,`)]]);
  expect(log.mock.calls.join()).not.toMatch(/acme|hunter2/);
});
