// Algolia's own widgets in real browsers: over a Worker in front of a real Meilisearch, and over an engine in the page.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT, runProgram } from "../support/command.ts";
import { listen } from "../support/loopback.ts";
import { startMeilisearch } from "../support/meilisearch.ts";
import { BROWSERS, openPage, soon } from "./support/browsers.ts";
import { installPackage, type Project, toolPath } from "./support/project.ts";
import { startWorkerd } from "./support/workerd.ts";

const GENRES = ["Drama", "Drama", "Sci-fi: space", 'The "odd" \\ one', "Drama", "-ish", "Dream"];
const FILMS = Array.from({ length: 90 }, (_, i) => ({
  id: i,
  url: `https://films.example/${i}`,
  title: `${i % 3 ? "Otter" : "Kelp"} & <friends> ${i}`,
  genre: GENRES[i % GENRES.length],
  tags: [i % 2 ? "short" : "long", ...(i % 5 ? [] : ["new"])],
  price: ((i * 37) % 90) / 2 - 5,
  free: i % 4 === 0,
}));
const filterFields = { genre: "keyword", tags: "keyword", price: "number", free: "boolean" };

const WIDGETS = `
  import instantsearch from "instantsearch.js";
  import * as widgets from "instantsearch.js/es/widgets";

  function start(searchClient) {
    const at = (id) => ({ container: document.body.appendChild(Object.assign(document.createElement("div"), { id })) });
    const app = instantsearch({ indexName: "films", searchClient, routing: true, future: { preserveSharedStateOnUnmount: true } });
    app.on("error", ({ error }) => reportError(error));
    const item = (hit, { components }) => components.Highlight({ hit, attribute: "title" });
    const orders = [{ label: "Best", value: "films" }, { label: "Dearest", value: "films:price:desc" }];
    app.addWidgets([
      widgets.configure({ hitsPerPage: 4 }),
      widgets.searchBox(at("query")),
      widgets.stats({ ...at("total"), templates: { text: ({ nbHits }) => String(nbHits) } }),
      widgets.refinementList({ ...at("genre"), attribute: "genre", searchable: true, limit: 4 }),
      widgets.refinementList({ ...at("tags"), attribute: "tags", operator: "and" }),
      widgets.rangeInput({ ...at("price"), attribute: "price", precision: 1 }),
      widgets.toggleRefinement({ ...at("free"), attribute: "free", templates: { labelText: ({ onFacetValue }) => String(onFacetValue.count) } }),
      widgets.sortBy({ ...at("order"), items: orders }),
      widgets.hits({ ...at("hits"), templates: { item } }),
      widgets.pagination(at("pages")),
    ]);
    app.start();
  }`;

let project: Project;
let meilisearch: Awaited<ReturnType<typeof startMeilisearch>>;
let worker: Awaited<ReturnType<typeof startWorkerd>>;
let site: Awaited<ReturnType<typeof listen>>;

beforeAll(async () => {
  project = installPackage();
  symlinkSync(toolPath("instantsearch.js"), join(project.folder, "node_modules/instantsearch.js"));
  meilisearch = await startMeilisearch();
  const settings = {
    searchableAttributes: ["title"],
    filterableAttributes: Object.keys(filterFields),
    sortableAttributes: ["price"],
    rankingRules: ["sort", "words", "typo", "proximity", "attribute", "exactness"],
  };
  const index = {
    url: await meilisearch.addIndex("films", FILMS, settings),
    apiKey: meilisearch.searchKey,
    filterFields,
    settings,
  };
  worker = await startWorkerd(
    project,
    `import { meilisearch } from "fossick/engines";
    import { createSearchHandler } from "fossick/worker";
    export default { fetch: createSearchHandler({ engines: [meilisearch(${JSON.stringify(index)})], origins: "*", rateLimit: false }) };`,
  );
  const sources = {
    endpoint: `import { createClient } from "fossick/client";
      start(instantSearchClient(createClient({ url: "${worker.url}" })));`,
    page: `import { search } from "fossick";
      import { local } from "fossick/engines";
      const films = local(${JSON.stringify({ documents: FILMS, filterFields, match: "best" })});
      start(instantSearchClient({ search: (query, options) => search(films, query, options) }));`,
  };
  const scripts = {};
  for (const [name, source] of Object.entries(sources)) {
    const files = await project.bundle(
      `import { instantSearchClient } from "fossick/instantsearch";${WIDGETS}\n${source}`,
    );
    scripts[`/${name}.js`] = files["main.js"];
  }
  site = await listen(({ url = "" }, response) => {
    const [path] = url.split("?");
    response.setHeader("content-type", scripts[path] ? "text/javascript" : "text/html");
    response.end(
      scripts[path] ??
        `<!doctype html><meta charset="utf-8"><title>Films</title><script type="module" src="${path}.js"></script>`,
    );
  });
});

afterAll(async () => {
  await site?.close();
  worker?.stop();
  meilisearch?.stop();
  project?.remove();
});

/** What the widgets should show for these tests of a film. A list of alternatives ignores its own. */
function expected(tests: Record<string, (film) => boolean>) {
  const passing = (except?: string) =>
    FILMS.filter((film) => Object.entries(tests).every(([name, passes]) => name === except || passes(film)));
  function counts(values: string[]) {
    const all = [...new Set(values)].map((value) => [value, values.filter((other) => other === value).length]);
    return Object.fromEntries(all);
  }
  const prices = passing("price").map(({ price }) => price);
  return {
    films: passing(),
    total: passing().length,
    genre: counts(passing("genre").map(({ genre }) => genre)),
    tags: counts(passing().flatMap(({ tags }) => tags)),
    free: passing("free").filter(({ free }) => free).length,
    price: [Math.min(...prices), Math.max(...prices)],
  };
}

const READ_WIDGETS = `{
  const all = (selector, parent = document) => [...parent.querySelectorAll(selector)];
  const list = (id) => Object.fromEntries(all(id + " li").map((item) => [item.querySelector("input").value.replace(/^\\\\-/, "-"), Number(item.querySelector(".ais-RefinementList-count").textContent)]));
  const number = (selector) => Number(document.querySelector(selector).textContent);
  ({ total: number("#total"), genre: list("#genre"), tags: list("#tags"), free: number("#free"), price: all("#price input").map((input) => Number(input.placeholder)) })
}`;

describe.each(Object.entries(BROWSERS))("in %s", (_name, start) => {
  let browser: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    browser = await start();
  });
  afterAll(() => browser?.close());

  test.each(["endpoint", "page"])("the widgets agree with a plain count, searching in the %s", async (where) => {
    const { page, texts } = await openPage(browser, `${site.url}/${where}`, "#hits li");
    const tests = {};
    async function showsCounts() {
      const { films, genre, ...others } = expected(tests);
      await soon(() => page.evaluate(READ_WIDGETS)).toEqual({ ...others, genre: expect.anything() });
      // The list has room for four.
      const shown = (await page.evaluate(READ_WIDGETS)).genre;
      expect(genre).toMatchObject(shown);
      expect(Object.keys(shown)).toHaveLength(Math.min(4, Object.keys(genre).length));
    }
    async function tick(id: string, label: string) {
      const labels = await texts(`#${id} .ais-RefinementList-labelText`);
      await page.click(`#${id} li:nth-child(${labels.indexOf(label) + 1}) input`);
    }
    async function type(selector: string, text: string) {
      await page.focus(selector);
      await page.keyboard.type(text);
    }
    await showsCounts();

    await type("#query input", "otter");
    tests.query = ({ title }) => title.startsWith("Otter");
    await showsCounts();
    await soon(() => texts("#hits mark")).toEqual(Array(4).fill("Otter"));
    expect((await texts("#hits li"))[0]).toMatch(/^Otter & <friends> \d+$/);

    await tick("genre", "Drama");
    tests.genre = ({ genre }) => genre === "Drama";
    await showsCounts();

    const chosen = ["Drama"];
    for (const [typed, genre] of [
      ["the", GENRES[3]],
      ["-i", "-ish"],
    ]) {
      await type("#genre input[type=search]", typed);
      await soon(() => texts("#genre .ais-RefinementList-labelText")).toEqual([genre]);
      await tick("genre", genre);
      chosen.push(genre);
      tests.genre = (film) => chosen.includes(film.genre);
      await showsCounts();
    }

    await type("#price .ais-RangeInput-input--min", "-2.5");
    await type("#price .ais-RangeInput-input--max", "35");
    await page.click("#price button");
    tests.price = ({ price }) => price >= -2.5 && price <= 35;
    await showsCounts();

    await tick("tags", "long");
    tests.tags = ({ tags }) => tags.includes("long");
    await showsCounts();

    await page.click("#free input");
    tests.free = ({ free }) => free;
    await showsCounts();

    const dearest = expected(tests)
      .films.sort((a, b) => b.price - a.price)
      .map(({ title }) => title);
    expect(dearest.length).toBeGreaterThan(4);
    await page.focus("#order select");
    await page.keyboard.press("ArrowDown");
    await soon(() => texts("#hits li")).toEqual(dearest.slice(0, 4));
    expect(await texts("#pages .ais-Pagination-item--page")).toHaveLength(Math.ceil(dearest.length / 4));
    await page.click('#pages a[aria-label="Page 2"]');
    await soon(() => texts("#hits li")).toEqual(dearest.slice(4, 8));

    await soon(() => page.evaluate("decodeURIComponent(location.search)")).toContain("[page]=2");
    await page.reload();
    await soon(() => texts("#hits li")).toEqual(dearest.slice(4, 8));
    await showsCounts();
  });
});

test("InstantSearch's types take it", async () => {
  const file = project.write(
    "widgets.ts",
    `import { createClient } from "fossick/client";
    import { instantSearchClient } from "fossick/instantsearch";
    import instantsearch from "instantsearch.js";
    instantsearch({ indexName: "films", searchClient: instantSearchClient(createClient({ url: "/search" })) });
    // @ts-expect-error Holds only if the widgets' own types were found.
    instantsearch({ indexName: "films", searchClient: { search: 1 } });`,
  );
  const flags = ["--strict", "--noEmit", "--skipLibCheck", "--module", "preserve", "--target", "es2022"];
  const outcome = await runProgram(join(ROOT, "node_modules/.bin/tsc"), [...flags, file], { cwd: project.folder });
  expect(outcome).toEqual({ code: 0, stdout: "", stderr: "" });
});
