import { fallback, merge } from "@fossick/research";
import { afterEach, expect, test, vi } from "vitest";
import { cached, defineEngine, SearchError, search, suggest } from "./index.ts";

afterEach(() => vi.useRealTimers());

const engineWith = (name, complete) =>
  defineEngine({ name, page: () => ({ hits: [] }), suggestions: complete && { complete } });
const giving = (...list) => engineWith("giving", () => list);
const failing = engineWith("failing", () => Promise.reject(new SearchError("http", "it is down")));
const silent = engineWith("silent");

function overHttp(host, status = () => 200) {
  const url = `https://${host}/`;
  const fetch = vi.fn(async (address) => {
    const code = status(new URL(address).pathname);
    return Response.json(["otter"], { status: code, headers: code === 429 ? { "retry-after": "3600" } : {} });
  });
  const engine = defineEngine({
    name: "slow",
    interval: 60_000,
    request: () => ({ url: `${url}search` }),
    parse: () => ({ hits: [] }),
    suggestions: { interval: 0, complete: (_, io) => io.send({ url: `${url}complete` }, (reply) => reply.json()) },
  });
  return { engine, options: { fetch, maxWait: 0 } };
}

test("suggestions are single lines, each once, up to the limit", async () => {
  const engine = giving(" Sea\notter ", "sea otter", "", "seal", "seaweed");
  expect(await suggest(engine, "sea", { limit: 2 })).toEqual(["Sea otter", "seal"]);
});

test("blank text asks nothing", async () => {
  expect(await suggest(failing, " \n")).toEqual([]);
});

test.each([
  [silent, "sea", {}, "unsupported"],
  [merge([silent, cached(silent)]), "sea", {}, "unsupported"],
  [fallback([silent]), "sea", {}, "unsupported"],
  [{ ...failing, key: { variable: "KEY", missing: true } }, "sea", {}, "auth"],
  [giving, "sea", {}, "invalid-option"],
  [failing, undefined, {}, "invalid-option"],
  [failing, "sea", { limit: -1 }, "invalid-option"],
  [failing, "sea", { language: "de/../" }, "invalid-option"],
  [failing, "s".repeat(3000), {}, "invalid-query"],
])("bad call %# is refused", async (engine, text, options, code) => {
  await expect(suggest(engine, text, options)).rejects.toMatchObject({ code });
});

test("a merge interleaves those that answer, and does not wait long for one that hangs", async () => {
  vi.useFakeTimers();
  const hanging = engineWith("hanging", () => new Promise(() => {}));
  const pending = suggest(merge([giving("a", "b", "c"), silent, failing, hanging, giving("x", "A")]), "sea");
  await vi.advanceTimersByTimeAsync(2500);
  expect(await pending).toEqual(["a", "x", "b", "c"]);
});

test("a fallback takes the first answer, even an empty one", async () => {
  expect(await suggest(fallback([silent, failing, giving("a"), giving("b")]), "sea")).toEqual(["a"]);
  expect(await suggest(fallback([giving(), giving("b")]), "sea")).toEqual([]);
});

test.each([merge, fallback])("if every engine fails, so does %o", async (combine) => {
  await expect(suggest(combine([failing, silent]), "sea")).rejects.toThrow("failing: it is down");
});

test("an abort throws its reason, even if the engine takes no notice", async () => {
  const stop = new AbortController();
  const pending = suggest(
    engineWith("deaf", () => new Promise(() => {})),
    "sea",
    { signal: stop.signal },
  );
  stop.abort("gone");
  await expect(pending).rejects.toBe("gone");
});

test("cached keeps suggestions by text, limit and language, and never a failure", async () => {
  const complete = vi.fn(({ text }) => [`${text}l`]).mockRejectedValueOnce(new SearchError("http", "it is down"));
  const engine = cached(engineWith("counted", complete));
  await expect(suggest(engine, "sea")).rejects.toThrow("it is down");
  const calls = [["sea"], ["sea"], ["ee"], ["sea", { limit: 1 }], ["sea", { language: "de" }], ["ee"]];
  const answers = [];
  for (const [text, options] of calls) answers.push(...(await suggest(engine, text, options)));
  expect(answers).toEqual(["seal", "seal", "eel", "seal", "seal", "eel"]);
  expect(complete).toHaveBeenCalledTimes(5);
});

test("suggestions neither use a search's turn nor wait for one", async () => {
  const { engine, options } = overHttp("turns.test");
  await suggest(engine, "o", options);
  await search(engine, "otter", options).all();
  expect(await suggest(engine, "ot", options)).toEqual(["otter"]);
  await expect(search(engine, "kelp", options).all()).rejects.toMatchObject({ code: "rate-limited" });
});

test("a refused suggestion cools only suggestions down", async () => {
  const { engine, options } = overHttp("one-way.test", (path) => (path === "/complete" ? 429 : 200));
  await expect(suggest(engine, "o", options)).rejects.toMatchObject({ code: "rate-limited" });
  await expect(suggest(engine, "ot", options)).rejects.toThrow("cooling down");
  expect(await search(engine, "otter", options).all()).toEqual([]);
});

test("a refused search stops suggestions too", async () => {
  const { engine, options } = overHttp("both-ways.test", () => 429);
  await expect(search(engine, "otter", options).all()).rejects.toMatchObject({ code: "rate-limited" });
  await expect(suggest(engine, "o", options)).rejects.toThrow("cooling down");
  expect(options.fetch).toHaveBeenCalledOnce();
});
