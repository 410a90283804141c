// @vitest-environment happy-dom
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { catalogue } from "./catalogue.fixture.ts";
import { openBox } from "./open-box.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const pass = (time = 0) => vi.advanceTimersByTimeAsync(time);

function open(options = {}, settings = {}) {
  const searcher = catalogue(settings);
  const box = openBox(searcher, { facets: ["colour"], ...options });
  onTestFinished(box.dispose);
  const shown = () => box.getState().results.map(({ title }) => Number(title));
  return { box, searcher, asked: searcher.asked, shown };
}

describe("filters and order", () => {
  test("a toggle adds a value and takes it away, browses with no text, and goes to the first page", async () => {
    const { box, asked } = open({ perPage: 3 });
    await box.setPage(2);
    await box.toggle("colour", "red");
    await box.toggle("colour", "blue");
    expect(asked.at(-1)).toMatchObject({ query: "", at: 0, where: { colour: { any: ["red", "blue"] } } });
    expect(box.getState()).toMatchObject({ page: 1, facets: { colour: { more: false } } });
    await box.toggle("colour", "red");
    await box.toggle("colour", "blue");
    expect([asked.at(-1).where, box.getState().urlParams]).toEqual([undefined, ""]);
  });

  test("the visitor's choices go over those of the options, and changes made together are one request", async () => {
    const { box, asked } = open({ where: { sold: false, colour: "red" }, orderBy: { field: "name" } });
    box.setFilter("colour", "blue");
    await box.setOrderBy({ field: "price", direction: "desc" });
    expect(asked).toMatchObject([{ where: { sold: false, colour: { any: ["blue"] } }, orderBy: { field: "price" } }]);
    box.clearFilters();
    await box.setOrderBy(undefined);
    expect(asked[1]).toMatchObject({ where: { sold: false, colour: "red" }, orderBy: { field: "name" } });
  });
});

describe("numbered pages", () => {
  test("are full, however little the service gives at once", async () => {
    const { box, shown } = open({ perPage: 3 }, { count: 7, atOnce: 2 });
    await box.setPage(2);
    expect([shown(), box.getState().pageCount]).toEqual([[4, 5, 6], 3]);
    await box.setPage(3);
    expect([shown(), box.getState().pageCount, box.getState().hasMore]).toEqual([[7], 3, false]);
    await box.setPage(1);
    await box.loadMore();
    expect(shown()).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test.each([
    [{ ceiling: 12 }, {}, 4],
    [{}, { limit: 7 }, 3],
    [{ total: undefined }, {}, 3],
    [{ count: 0 }, {}, 0],
  ])("are counted under %j and %j", async (settings, options, pageCount) => {
    const { box } = open({ perPage: 3, ...options }, settings);
    await box.setPage(2);
    expect(box.getState().pageCount).toBe(pageCount);
  });

  test("past the end give the first, and need perPage", async () => {
    const { box, shown } = open({ perPage: 3 });
    await box.restore("page=99");
    expect([shown(), box.getState().page]).toEqual([[1, 2, 3], 1]);
    expect(() => open().box.setPage(2)).toThrow("perPage");
  });

  test("are of the last search, and not of text that waits for Enter", async () => {
    const { box, asked } = open({ perPage: 3, asYouType: false });
    await box.submit("lamp");
    box.setQuery("chair");
    await box.setPage(2);
    expect(asked.at(-1)).toMatchObject({ query: "lamp", at: 3 });
  });
});

test("streamed results show as they arrive, and the next page is not asked for", async () => {
  const { box, searcher, asked, shown } = open({ stream: true, pageSize: 2 });
  box.submit("lamp");
  await pass();
  searcher.release();
  await pass();
  expect([shown(), box.getState().status]).toEqual([[1], "loading-more"]);
  searcher.release();
  await pass();
  expect([shown(), box.getState().status, asked.length]).toEqual([[1, 2], "ready", 1]);
});

test("a cursor that the server no longer takes makes a fresh search, which reads on past the old place", async () => {
  const { box, searcher, shown } = open({ pageSize: 2 });
  await box.submit("lamp");
  await box.loadMore();
  searcher.start += 1;
  await box.loadMore();
  expect([shown(), box.getState().status]).toEqual([[1, 2, 3, 4, 5, 6], "ready"]);
});

describe("a server's results", () => {
  async function served(options) {
    const { box } = open(options);
    await box.restore("q=lamp&colour.any=red");
    return JSON.parse(JSON.stringify(box.getState()));
  }

  test("are on show with no request, and more are added after them", async () => {
    const options = { pageSize: 2 };
    const { box, asked, shown } = open({ ...options, stream: true, initialState: await served(options) });
    await box.restore("colour.any=red&q=lamp&utm=1");
    expect([shown(), box.getState().status, asked]).toEqual([[1, 2], "ready", []]);
    await box.loadMore();
    expect(asked).toMatchObject([{ query: "lamp", at: 2, where: { colour: { any: ["red"] } } }]);
    expect(shown()).toEqual([1, 2, 3, 4]);
  });

  test("are asked for again if the server failed", async () => {
    const { box, asked } = open({ initialState: { ...(await served()), status: "error", error: {} } });
    await box.start();
    expect(asked).toMatchObject([{ query: "lamp", where: { colour: { any: ["red"] } } }]);
  });
});

describe("another identity", () => {
  const owners = (box) => [...new Set(box.getState().results.map(({ identity }) => identity))];

  test("clears results, facets and suggestions as soon as it is configured", async () => {
    const { box } = open({ suggestions: true });
    box.setQuery("lamp");
    await pass(250);
    expect(box.getState().suggestions).toEqual(["lamp!"]);
    box.configure({ ...catalogue(), identity: "second" });
    expect(box.getState()).toMatchObject({ query: "lamp", results: [], suggestions: [], total: undefined });
    expect(box.getState().facets).toEqual({});
  });

  test.each([
    ["typing", (box) => box.setQuery("chair")],
    ["more", (box) => box.loadMore()],
    ["a filter", (box) => box.toggle("colour", "red")],
  ])("is noticed at %s, when the headers are a function", async (_, act) => {
    const { box, searcher } = open();
    await box.submit("lamp");
    searcher.identity = "second";
    act(box);
    expect(owners(box)).toEqual([]);
    await pass(250);
    expect(owners(box)).toEqual(["second"]);
  });

  test("never sees what was on its way to the one before", async () => {
    const { box, searcher } = open({ stream: true, pageSize: 1 });
    const seen = new Set();
    box.subscribe(() => seen.add(owners(box).join()));
    box.submit("lamp");
    await pass();
    searcher.identity = "second";
    for (let i = 0; i < 2; i++) {
      searcher.release();
      await pass();
    }
    expect([...seen]).toEqual(["", "second"]);
  });

  test("during every search, as a clock in the headers makes, is an error and no endless round", async () => {
    const { box, searcher, asked } = open();
    Object.defineProperty(searcher, "identity", { get: () => `${Math.min(asked.length, 9)}` });
    await box.submit("lamp");
    expect(box.getState()).toMatchObject({ status: "error", results: [], error: { option: "headers" } });
    expect(asked).toHaveLength(2);
  });

  test("at every call is refused, since no result could be kept", () => {
    const searcher = Object.defineProperty(catalogue(), "identity", { get: () => `${Math.random()}` });
    expect(() => openBox(searcher, {})).toThrow("headers");
  });
});

describe("an input method's composition", () => {
  const send = (type) => document.body.dispatchEvent(new Event(type, { bubbles: true }));

  test("shows its text, and is searched for only once it ends", async () => {
    const { box, asked } = open({ suggestions: true });
    send("compositionstart");
    for (const text of ["ら", "らんぷ", "ランプ"]) {
      box.setQuery(text);
      await pass(1000);
    }
    expect([asked, box.getState()]).toMatchObject([[], { query: "ランプ", status: "idle", suggestions: [] }]);
    send("compositionend");
    await pass(250);
    expect([asked, box.getState().suggestions]).toMatchObject([[{ query: "ランプ" }], ["ランプ!"]]);
  });

  test.each(["cancel", "dispose"])("sends nothing after %s", async (end) => {
    const { box, asked } = open();
    send("compositionstart");
    box.setQuery("ら");
    box[end]();
    send("compositionend");
    await pass(1000);
    expect(asked).toEqual([]);
  });
});

describe("syncUrl", () => {
  async function synced(search) {
    history.replaceState(null, "", `/shop${search}`);
    const opened = open({ perPage: 3 });
    const pushed = vi.spyOn(history, "pushState");
    onTestFinished(() => pushed.mockRestore());
    opened.box.syncUrl();
    await pass();
    return { ...opened, steps: () => pushed.mock.calls.length };
  }

  test("starts from the URL, keeps what is not its own, and follows Back", async () => {
    const { box, shown, steps } = await synced("?utm=x&page=2&q=lamp+#top");
    expect([shown(), steps()]).toEqual([[4, 5, 6], 0]);
    box.toggle("colour", "red");
    await box.setOrderBy({ field: "price" });
    expect([location.search, location.hash, steps()]).toEqual(["?q=lamp&colour.any=red&order=price&utm=x", "#top", 1]);
    history.replaceState(null, "", "?q=lamp&page=3");
    dispatchEvent(new Event("popstate"));
    await pass();
    expect([shown(), box.getState().where, steps()]).toEqual([[7, 8, 9], {}, 1]);
  });

  test("a link past the end adds no step, which would trap Back", async () => {
    const { shown, steps } = await synced("?page=99");
    expect([shown(), steps()]).toEqual([[1, 2, 3], 0]);
  });

  test("typing on is one step, and other text or a later word is another", async () => {
    const { box, steps } = await synced("");
    const stepsAfter = [];
    for (const [text, time] of [
      ["la", 300],
      ["lamp", 300],
      ["chair", 5000],
      ["chair oak", 300],
    ]) {
      box.setQuery(text);
      await pass(time);
      stepsAfter.push(steps());
    }
    expect([stepsAfter, location.search]).toEqual([[1, 1, 2, 3], "?q=chair+oak"]);
  });
});
