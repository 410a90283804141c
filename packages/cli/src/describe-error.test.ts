import { remote } from "@fossick/client";
import { type Engine, type SearchOptions, search } from "@fossick/core";
import { braveApi, serper } from "@fossick/engines";
import { merge } from "@fossick/research";
import { local } from "@fossick/text-index";
import { createSearchHandler } from "@fossick/worker-adapter";
import { expect, test } from "vitest";
import { describeError } from "./describe-error.ts";

const notes = local({ documents: [] });
const failureOf = (engine: Engine, options: SearchOptions = {}) =>
  search(engine, "otter", options)
    .all()
    .catch((error) => error);

test("names the flag or the variable, where the library names its option", async () => {
  const [language, key] = [await failureOf(notes, { language: "english" }), await failureOf(serper({}))];
  expect(language).toMatchObject({ option: "language", reason: "language is not valid" });
  expect(describeError(language)).toMatch(/--lang is not valid\. It must be a code such as de\.$/);
  expect(key).toMatchObject({ option: "apiKey", variable: "SERPER_API_KEY" });
  expect(describeError(key)).toBe("serper: no key was given. Set SERPER_API_KEY.");
});

test("gives the remedy for each engine, when all have failed", async () => {
  expect(describeError(await failureOf(merge([braveApi({}), serper({})])))).toMatch(
    /\. Set BRAVE_API_KEY\. Set SERPER_API_KEY\.$/,
  );
});

test("has the same data from a search endpoint", async () => {
  const endpoint = createSearchHandler({ engines: [notes], origins: "*", rateLimit: false });
  const fetch = (url: string, init: RequestInit) => endpoint(new Request(url, init));
  const error = await failureOf(remote({ url: "https://endpoint.example/" }), { fetch, language: "de", strict: true });
  expect(error.option).toBe("strict");
  expect(describeError(error)).toMatch(/or drop --strict\.$/);
});
