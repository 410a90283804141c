import { search, suggest } from "@fossick/core";
import { expect, test, vi } from "vitest";
import { duckduckgo, mediawiki, searxng, serpApi, wikipedia } from "./index.ts";

const answering = (body, status = 200) => ({
  pace: false,
  fetch: vi.fn(async () => new Response(typeof body === "string" ? body : JSON.stringify(body), { status })),
});
const WIKI_QUERY = "action=opensearch&format=json&search=sea+ot&limit=10";

test.each([
  [duckduckgo(), {}, "https://duckduckgo.com/ac/?q=sea+ot&type=list&kl=wt-wt"],
  [duckduckgo({ layout: "lite" }), { region: "CH" }, "https://duckduckgo.com/ac/?q=sea+ot&type=list&kl=ch-de"],
  [duckduckgo({ url: "https://proxy.test/html/" }), {}, "https://proxy.test/ac/?q=sea+ot&type=list&kl=wt-wt"],
  [searxng({ url: "https://me:pass@home.test/searx/" }), {}, "https://home.test/searx/autocompleter?q=sea+ot"],
  [mediawiki({ url: "https://wiki.test/api.php" }), {}, `https://wiki.test/api.php?${WIKI_QUERY}`],
  [wikipedia({ language: "fr" }), { language: "de" }, `https://fr.wikipedia.org/w/api.php?${WIKI_QUERY}&origin=*`],
])("engine %# asks its own service for suggestions", async (engine, filters, url) => {
  const options = answering(["sea ot", ["sea otter", "sea otter & pup"], [], [], { more: 1 }]);
  expect(await suggest(engine, "sea ot", { ...options, ...filters })).toEqual(["sea otter", "sea otter & pup"]);
  expect(options.fetch.mock.calls.map(([asked]) => asked)).toEqual([url]);
});

test.each([duckduckgo(), searxng({ url: "https://home.test/" }), wikipedia()])(
  "$name has no suggestions only if it says so",
  async (engine) => {
    expect(await suggest(engine, "zq", answering(["zq", []]))).toEqual([]);
    for (const body of ["", "<h1>Sign in</h1>", {}, ["zq"], ["zq", [1]], [{ phrase: 1 }]]) {
      await expect(suggest(engine, "zq", answering(body))).rejects.toMatchObject({ code: "parse" });
    }
  },
);

test("DuckDuckGo's other form is read, and its challenge is a block", async () => {
  expect(await suggest(duckduckgo(), "ot", answering([{ phrase: "otter" }]))).toEqual(["otter"]);
  await expect(suggest(duckduckgo(), "ot", answering("", 202))).rejects.toMatchObject({ code: "blocked" });
});

test.each([
  [
    duckduckgo(),
    `<html><body><div class="msg"><div id="did_you_mean">Including results for <a><b>sea</b> otter</a>
      <br>Search only for <a>"sae" otter</a></div></div><div class="results"><div class="no-results"></div></div></body></html>`,
  ],
  [searxng({ url: "https://home.test/" }), { results: [], corrections: ["sea otter"] }],
  [
    serpApi({ apiKey: "some-key" }),
    {
      search_information: { spelling_fix: "sea otter" },
      organic_results: [{ link: "https://a.example/", title: "Otter" }],
    },
  ],
])("$name keeps the service's correction", async (engine, body) => {
  const found = search(engine, "sae otter", answering(body));
  await found.first();
  expect(found.correction).toBe("sea otter");
});
