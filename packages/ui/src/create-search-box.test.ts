import { defineEngine, SearchError } from "@fossick/core";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createSearchBox } from "./create-search-box.ts";
import { heldEngine } from "./held-engine.fixture.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const pass = (time = 0) => vi.advanceTimersByTimeAsync(time);

function open(options) {
  const { engine, asked } = heldEngine();
  const box = createSearchBox(engine, options);
  const titles = () => box.getState().results.map(({ title }) => title);
  async function settle(how, page) {
    await pass();
    asked.at(-1)[how](page);
    await pass();
  }
  const answer = (page) => settle("answer", page);
  async function show(text, page) {
    box.submit(text);
    await answer(page);
  }
  return { box, asked, titles, answer, show, fail: () => settle("fail") };
}

describe("typing", () => {
  test("sends one search, 250 ms after the last key", async () => {
    const { box, asked, titles, answer } = open();
    for (const text of ["o", "ot", "otter"]) {
      box.setQuery(text);
      await pass(249);
    }
    expect(asked).toEqual([]);
    expect(box.getState()).toMatchObject({ query: "otter", status: "loading" });
    await pass(1);
    await answer();
    expect(asked.map(({ text }) => text)).toEqual(["otter"]);
    expect(titles()).toEqual(["otter 1", "otter 2"]);
    expect(box.getState()).toMatchObject({ status: "ready", total: 6, hasMore: true, resultsFor: "otter" });
  });

  test("aborts the search before at the next key, and its late answer never shows", async () => {
    const { box, asked, titles, answer } = open();
    const seen = [];
    box.subscribe(({ results, status }) => seen.push(status, ...results.map(({ title }) => title)));
    box.setQuery("slow");
    await pass(250);
    box.setQuery("quick");
    expect(asked[0].signal.aborted).toBe(true);
    await pass(250);
    await answer();
    asked[0].answer();
    await pass();
    expect(titles()).toEqual(["quick 1", "quick 2"]);
    expect(seen).toEqual(["loading", "loading", "ready", "quick 1", "quick 2"]);
  });

  test("keeps the old results, and what they are for, while new ones load", async () => {
    const { box, titles, show } = open();
    await show("otter");
    box.setQuery("kelp");
    await pass(250);
    expect(titles()).toEqual(["otter 1", "otter 2"]);
    expect(box.getState()).toMatchObject({ status: "loading", query: "kelp", resultsFor: "otter" });
  });

  test("a space at the end is no new search", async () => {
    const { box, asked, show } = open();
    await show("otter");
    box.setQuery("otter ");
    await pass(1000);
    expect(asked).toHaveLength(1);
    expect(box.getState()).toMatchObject({ status: "ready", query: "otter " });
  });

  test.each([
    ["", {}],
    ["  ", {}],
    ["ot", { minLength: 3 }],
  ])("%j empties the box at once, and sends nothing", async (text, options) => {
    const { box, asked, show } = open(options);
    await show("otter");
    box.loadMore();
    await pass();
    box.setQuery(text);
    asked[1].answer();
    await pass(1000);
    expect(asked).toHaveLength(2);
    expect(box.getState()).toMatchObject({ status: "idle", query: text, results: [], hasMore: false });
  });

  test("without asYouType, typing leaves the search alone until submit", async () => {
    const { box, asked, titles, answer } = open({ asYouType: false });
    box.submit("otter");
    box.setQuery("kelp");
    await pass(1000);
    await answer();
    expect(titles()).toEqual(["otter 1", "otter 2"]);
    box.submit(new Event("submit"));
    await answer();
    expect(asked.map(({ text }) => text)).toEqual(["otter", "kelp"]);
  });

  test("submit does not wait, and the pause that it cut short sends nothing", async () => {
    const { box, asked } = open();
    box.setQuery("otter");
    box.submit();
    await pass();
    expect(asked).toHaveLength(1);
    await pass(1000);
    expect(asked).toHaveLength(1);
  });

  test("a listener may change the query", async () => {
    const { box, asked } = open();
    box.subscribe(({ query }) => box.setQuery(query.toLowerCase()));
    box.setQuery("OTTER");
    await pass(1000);
    expect(asked.map(({ text }) => text)).toEqual(["otter"]);
  });

  test("an event in place of text is refused", () => {
    expect(() => open().box.setQuery(new Event("input"))).toThrow(/event\.target\.value/);
  });
});

describe("loadMore", () => {
  test("asks once however often it is called, and stops at the end", async () => {
    const { box, asked, titles, answer, show } = open();
    await show("otter");
    for (let i = 0; i < 4; i++) {
      box.loadMore();
      box.loadMore();
      await answer();
    }
    expect(asked.map(({ position }) => position)).toEqual([0, 2, 4]);
    expect(titles()).toEqual([1, 2, 3, 4, 5, 6].map((n) => `otter ${n}`));
    expect(box.getState()).toMatchObject({ status: "ready", hasMore: false });
  });

  test("does nothing while a new query is on its way", async () => {
    const { box, asked, titles, answer, show } = open();
    await show("otter");
    box.setQuery("kelp");
    await box.loadMore();
    await pass(250);
    await box.loadMore();
    await answer();
    expect(asked).toHaveLength(2);
    expect(titles()).toEqual(["kelp 1", "kelp 2"]);
  });

  test("has no more at the limit", async () => {
    const { box, titles, answer, show } = open({ limit: 3 });
    await show("otter");
    box.loadMore();
    await answer();
    expect(titles()).toHaveLength(3);
    expect(box.getState().hasMore).toBe(false);
  });

  test("goes on past a stall", async () => {
    const page = ({ position }) => ({
      hits: [{ url: `https://a.example/${position}`, title: position === 12 ? "otter" : "otter video" }],
      next: position < 12 ? position + 1 : undefined,
    });
    const box = createSearchBox(defineEngine({ name: "sparse", page }));
    await box.submit("otter -video");
    expect(box.getState()).toMatchObject({ results: [], hasMore: true, warnings: [{ code: "stalled" }] });
    await box.loadMore();
    expect(box.getState()).toMatchObject({ results: [{ title: "otter" }], hasMore: false });
  });
});

describe("a failure", () => {
  test.each([
    ["retry", (box) => box.retry()],
    ["loadMore", (box) => box.loadMore()],
    ["the same query", (box) => box.setQuery("kelp")],
  ])("takes another query's results away, and %s mends it", async (_, again) => {
    const { box, titles, answer, fail, show } = open();
    await show("otter");
    box.submit("kelp");
    await fail();
    expect(box.getState()).toMatchObject({ status: "error", error: { code: "network" }, results: [] });
    again(box);
    expect(box.getState()).toMatchObject({ status: "loading", error: undefined });
    await pass(250);
    await answer();
    expect(titles()).toEqual(["kelp 1", "kelp 2"]);
  });

  test("on a later page keeps the results, and retry asks for that page alone", async () => {
    const { box, asked, titles, answer, fail, show } = open();
    await show("otter");
    box.loadMore();
    await fail();
    expect(box.getState()).toMatchObject({ status: "error", hasMore: true, results: { length: 2 } });
    box.retry();
    expect(box.getState().status).toBe("loading-more");
    await answer();
    await box.retry();
    expect(asked.map(({ position }) => position)).toEqual([0, 2, 2]);
    expect(titles()).toHaveLength(4);
  });

  test("in the query, the options or toQuery is a state, not a throw", async () => {
    const broken = () => JSON.parse("{");
    for (const [text, options, error] of [
      ["after:2024-02-31", {}, { code: "invalid-query" }],
      ["otter", { pageSize: -1 }, { code: "invalid-option" }],
      ["otter", { toQuery: broken }, { name: "SyntaxError" }],
    ]) {
      const { box } = open(options);
      await box.submit(text);
      expect(box.getState()).toMatchObject({ status: "error", error });
    }
  });
});

describe("suggestions", () => {
  function suggesting(options) {
    const { engine, asked } = heldEngine();
    const held = [];
    const complete = (ask) => new Promise((resolve, reject) => held.push({ ...ask, resolve, reject }));
    const box = createSearchBox({ ...engine, suggestions: { complete } }, options);
    async function type(text) {
      box.setQuery(text);
      await pass(250);
    }
    async function give(i, ...list) {
      held[i].resolve(list);
      await pass();
    }
    return { box, asked, held, type, give };
  }

  test("are not asked for unless wanted", async () => {
    const { held, type } = suggesting();
    await type("ott");
    expect(held).toEqual([]);
  });

  test("come without waiting for the results, stay until the next ones, and are never late", async () => {
    const { box, held, type, give } = suggesting({ suggestions: 3, limit: 50 });
    await type("o");
    await give(0, "oak");
    await type("ot");
    await type("ott");
    await give(1, "other");
    expect(box.getState()).toMatchObject({ status: "loading", suggestions: ["oak"] });
    await give(2, "otter");
    expect(box.getState().suggestions).toEqual(["otter"]);
    expect(held.map(({ limit }) => limit)).toEqual([3, 3, 3]);
  });

  test.each([
    ["submit", (box) => box.submit()],
    ["cancel", (box) => box.cancel()],
    ["an empty query", (box) => box.setQuery("")],
  ])("go at %s, and do not come back", async (_, end) => {
    const { box, type, give } = suggesting({ suggestions: true, asYouType: false });
    await type("o");
    await give(0, "oak");
    await type("ot");
    end(box);
    await give(1, "other");
    expect(box.getState().suggestions).toEqual([]);
  });

  test("that go never bring the old query back", async () => {
    const { box, type, give } = suggesting({ suggestions: true });
    await type("o");
    await give(0, "oak");
    const queries = new Set();
    box.subscribe(({ query }) => queries.add(query));
    box.setQuery("");
    expect([...queries]).toEqual([""]);
  });

  test("that fail leave the search alone, which keeps its correction", async () => {
    const { box, asked, held, type } = suggesting({ suggestions: true });
    await type("oter");
    held[0].reject(new SearchError("http", "it is down"));
    asked[0].answer({ correction: "otter" });
    await pass();
    const state = { status: "ready", error: undefined, suggestionError: { code: "http" }, correction: "otter" };
    expect(box.getState()).toMatchObject(state);
  });
});

test("a snapshot is frozen, and is the same object until something changes", async () => {
  const { box, answer, show } = open();
  await show("otter", { warnings: ["some shards failed"] });
  const before = box.getState();
  box.setQuery("otter");
  expect(box.getState()).toBe(before);
  expect([before, before.results, before.warnings].every(Object.isFrozen)).toBe(true);
  box.loadMore();
  await answer({ warnings: ["more shards failed"] });
  expect(before).toMatchObject({ results: { length: 2 }, warnings: { length: 1 } });
  expect(box.getState().warnings).toHaveLength(2);
});

test("configure applies to the next search", async () => {
  const { box, show } = open();
  await show("otter");
  const other = heldEngine("other");
  box.configure(other.engine, { language: "de", toQuery: (text) => `sea ${text}` });
  box.submit();
  await pass();
  expect(other.asked).toMatchObject([{ text: "sea otter", filters: { language: "de" } }]);
});

test("cancel keeps the results, and the box can be used again", async () => {
  const { box, titles, show } = open();
  await show("otter");
  box.setQuery("kelp");
  box.cancel();
  expect(vi.getTimerCount()).toBe(0);
  expect(box.getState()).toMatchObject({ status: "ready", resultsFor: "otter", hasMore: false });
  await show();
  expect(titles()).toEqual(["kelp 1", "kelp 2"]);
});

test.each([0, 250])("dispose after %i ms leaves no timer, request or call behind", async (time) => {
  const { box, asked } = open({ suggestions: true });
  box.setQuery("otter");
  await pass(time);
  const listener = vi.fn();
  box.subscribe(listener);
  box.dispose();
  box.setQuery("kelp");
  await Promise.all([box.submit("kelp"), box.loadMore(), box.retry(), box.cancel(), pass()]);
  expect(vi.getTimerCount()).toBe(0);
  expect(asked.map(({ signal }) => signal.aborted)).toEqual(time ? [true] : []);
  expect(listener).not.toHaveBeenCalled();
});
