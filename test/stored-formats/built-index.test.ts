// An index that was built with a release must be searched by every later one. Each sample holds its files by name.
import { readFileSync } from "node:fs";
import { search, suggest } from "@fossick/core";
import { staticIndex } from "@fossick/text-index";
import { describe, expect, test } from "vitest";

function open(name: string) {
  const files = JSON.parse(readFileSync(new URL(`${name}.json`, import.meta.url), "utf8"));
  return staticIndex({
    url: "https://site.example/",
    fetch: async (url) => new Response(files[new URL(url).pathname.slice(1)]),
  });
}

describe.each(["index-1-exact", "index-1-best"])("%s", (name) => {
  test.each([
    ['"dense fur"', {}, ["Sea otters"]],
    ["ott*", { sort: "newest" }, ["Rivers", "Sea otters"]],
    ["выдры filetype:pdf", {}, ["Rivers"]],
    [":) site:site.example", {}, ["Sea otters"]],
    ["", { orderBy: { field: "weight" } }, ["Rivers", "Sea otters"]],
    ["", { where: { tags: "fur" } }, ["Sea otters"]],
  ])("finds %j with %j", async (query, options, titles) => {
    expect((await search(open(name), query, options).all()).map(({ title }) => title)).toEqual(titles);
  });

  test("has its sections, facets, corrections and suggestions", async () => {
    const found = search(open(name), "groom OR caffe", { facets: ["tags"], where: { weight: 30 } });
    expect((await found.first())?.matchedSections).toEqual([
      { heading: "Fur", url: "https://site.example/otters/#fur" },
    ]);
    expect(found.facets.tags.values.map(({ value }) => value)).toEqual(["fur", "sea"]);
    const typo = search(open(name), "caffe");
    await typo.all();
    expect(typo.correction).toBe("café");
    expect(await suggest(open(name), "sea o")).toEqual(["Sea otters", "sea on"]);
  });
});

test("index-1-best has the parts of names, and the forms of words", async () => {
  expect(await search(open("index-1-best"), "box swimming").all()).toHaveLength(2);
});
