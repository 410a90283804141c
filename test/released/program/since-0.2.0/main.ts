// Runs what version 0.2.0 added, with the user's own parts.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import {
  booleanQuery,
  cached,
  defineEngine,
  explain,
  merge,
  type Pacer,
  type Query,
  type Result,
  search,
  suggest,
  type Ticket,
} from "fossick";
import { createMcpHandler, searchTools } from "fossick/agents";
import { type Book, books, withShelf } from "fossick/books";
import { toBibtex, toCsl, toRis } from "fossick/cite";
import { local } from "fossick/engines";
import { useSearch } from "fossick/react";
import { extractPage, readPage } from "fossick/read";
import { createSearchBox, highlight, type SearchBoxState } from "fossick/ui";
import { warmUp } from "fossick/worker";
import { createElement } from "react";
import { forwarder, journal, preprints, services, shouting } from "./own-engines.ts";

const options = { fetch: services, pace: false, retries: 0 } as const;
const papers = journal("a-journal-key");
const titles = (results: readonly Result[]): string[] => results.map(({ title }) => title);

async function useEngines(): Promise<void> {
  const found = search(papers, "oters", { ...options, sort: "newest" });
  assert.deepEqual(titles(await found.all()), ["Otters 3", "Otters 2", "Otters 1"]);
  assert.equal(found.correction, "otters");
  assert.deepEqual(await suggest(cached(papers), "ott", options), ["otter", "ottawa"]);
  assert.match(explain(papers, booleanQuery("otter NOT (mink OR stoat)")).sent ?? "", /otter.*mink.*stoat/);
  assert.equal((await search(merge([papers, preprints]), "otter", options).all()).length, 3);
  await warmUp([papers]);
}

async function useWrappers(): Promise<void> {
  const first = search(shouting(papers), "otter", { ...options, sort: "newest", limit: 1 });
  assert.deepEqual(titles(await first.all()), ["OTTERS 3"]);
  const rest = search(shouting(papers), "otter", { ...options, sort: "newest", cursor: first.cursor });
  assert.deepEqual(titles(await rest.all()), ["OTTERS 2", "OTTERS 1"]);
  assert.deepEqual(await suggest(shouting(papers), "ott", options), ["OTTER", "OTTAWA"]);

  const seen: Query[] = [];
  const forwarded = search(forwarder(seen), "otter -mink site:holts.example", { language: "de", strict: true });
  assert.deepEqual(titles(await forwarded.all()), ["Mink"]);
  assert.deepEqual([seen, forwarded.warnings], [["otter -mink site:holts.example"], []]);
}

async function useQueueingPacer(): Promise<void> {
  const tickets: Ticket[] = [];
  const pace: Pacer = {
    reserve: () => 0,
    askTurn(_host, ticket) {
      tickets.push(ticket);
      return { wait: 0 };
    },
    leaveQueue() {},
    getCoolDown: () => undefined,
    setCoolDown() {},
  };
  const found = search(papers, "otter", { ...options, pace });
  await found.all();
  assert.deepEqual([tickets.map(({ interval }) => interval), found.warnings], [[20, 20], []]);
}

async function useResults(): Promise<void> {
  const results = await search(papers, "otter", options).all();
  assert.match(toBibtex(results, { keys: new Set() }), /doi = \{10\.1000\/otter\.1\}/);
  assert.match(toRis(results[0]), /^AU {2}- Holt, Ann/m);
  assert.equal(toCsl(results)[2].DOI, "10.1000/otter.3");

  const shop = withShelf(defineEngine<Book>({ name: "shop", page: () => ({ hits: [], total: 0 }) }), {
    lookUp: async ({ isbn13 }) => [{ url: "https://shop.example/1", title: "Otters", isbn13 }],
  });
  assert.equal((await books([shop]).find("0-596-00206-8"))?.title, "Otters");

  assert.equal(extractPage("<title>Holts</title><p>Otters <b>sleep</b>.", "https://a.example/").title, "Holts");
  const page = await readPage("http://127.0.0.1/page", { ...options, allowPrivate: true, robots: false });
  assert.match(page.markdown, /Otters sleep in holts\./);
}

async function useAgents(): Promise<void> {
  const tools = searchTools({ engines: { papers }, ...options });
  assert.match(await tools.search.execute({ query: "otter", limit: 1 }), /Otters 1/);
  assert.deepEqual([tools.read_page.openai.name, tools.find_book.anthropic.name], ["read_page", "find_book"]);

  const handler = createMcpHandler({ engines: [papers], hosts: "*", rateLimit: false, tools: ["search"], ...options });
  const headers = { "content-type": "application/json", accept: "application/json, text/event-stream" };
  const call = {
    jsonrpc: "2.0",
    id: 1,
    method: "tools/call",
    params: { name: "search", arguments: { query: "otter" } },
  };
  const answer = await handler(
    new Request("https://mcp.example/", { method: "POST", headers, body: JSON.stringify(call) }),
  );
  assert.match(await answer.text(), /Otters 1/);
}

async function useFrontEnd(): Promise<void> {
  const documents = [1, 2, 3].map((n) => ({ url: `https://notes.example/${n}`, title: `Otter ${n}`, stars: n }));
  const notes = local({ documents, match: "best" });
  const box = createSearchBox(notes, { pageSize: 2, debounce: 0, toQuery: (text) => ({ text }) });
  const states: SearchBoxState["status"][] = [];
  box.subscribe(({ status }) => states.push(status));
  await box.submit("otter");
  await box.loadMore();
  const { results, hasMore, resultsFor, total } = box.getState();
  const stars: number[] = results.map((note) => note.stars);
  assert.deepEqual([stars.sort(), hasMore, resultsFor, total], [[1, 2, 3], false, "otter", 3]);
  assert.deepEqual([states[0], states.at(-1)], ["loading", "ready"]);
  box.dispose();

  const marked = highlight("Sea otters", "ott", { lastWordAsPrefix: true }).filter(({ match }) => match);
  assert.match(marked[0].text, /^ott/);

  const Box = () => createElement("input", { defaultValue: useSearch(notes, { initialQuery: "otter" }).query });
  const { renderToString } = createRequire(import.meta.url)("react-dom/server");
  assert.equal(renderToString(createElement(Box)), '<input value="otter"/>');
}

await useEngines();
await useWrappers();
await useQueueingPacer();
await useResults();
await useAgents();
await useFrontEnd();
// The first release's program is one for this release too.
await import("../main.ts");
