import { remote } from "@fossick/client";
import { defineEngine, type Fetch, search } from "@fossick/core";
import { countEngine } from "@fossick/core/testing";
import { expect, test } from "vitest";
import { createSearchHandler } from "./index.ts";

const SERVER = "https://server.test/";

/** One result for each year, two to a page. */
const yearly = (name: string, years: number[]) =>
  defineEngine({
    name,
    sorts: ["newest", "oldest"],
    page({ position, sort }) {
      const ordered = sort === "newest" ? [...years].reverse() : years;
      const hits = ordered.map((year) => ({
        url: `https://${name}.example/${year}`,
        title: name,
        published: `${year}`,
      }));
      return { hits: hits.slice(position, position + 2), next: position + 2 < years.length ? position + 2 : undefined };
    },
  });

const engines = [yearly("a", [2001, 2004, 2005, 2009]), yearly("b", [2002, 2003, 2007]), countEngine(3)];
const handler = createSearchHandler({ engines, origins: "*", rateLimit: false, secret: "sixteen characters or more" });
const fetch: Fetch = (url, init) => handler(new Request(url, init));
const get = async (parameters: string) => (await handler(new Request(`${SERVER}?q=otter&${parameters}`))).json();

test("a remote merge comes in order over many calls, with no warning", async () => {
  const found = search(remote({ url: SERVER, engine: ["a", "b"] }), "otter", { fetch, sort: "newest" });
  const years = (await found.all()).map(({ published }) => Number(published));
  expect([years, found.warnings]).toEqual([[2009, 2007, 2005, 2004, 2003, 2002, 2001], []]);
});

test("the warning of an engine that can't sort reaches the page", async () => {
  const found = search(remote({ url: SERVER, engine: "count" }), "otter", { fetch, sort: "oldest" });
  await found.all();
  expect(found.warnings).toMatchObject([{ message: "count: can't honour sort oldest." }]);
});

test("a cursor is good for its own order alone", async () => {
  const { cursor } = await get("engine=a&sort=newest");
  expect(await get(`engine=a&sort=newest&cursor=${cursor}`)).toMatchObject({ results: [{ published: "2004" }, {}] });
  for (const sort of ["oldest", ""]) {
    expect(await get(`engine=a&sort=${sort}&cursor=${cursor}`)).toMatchObject({ error: { code: "invalid-cursor" } });
  }
});

test("any other order is refused", async () => {
  expect(await get("engine=a&sort=best")).toMatchObject({ error: { code: "invalid-option", option: "sort" } });
});
