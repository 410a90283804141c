// @vitest-environment happy-dom
import { act, createElement, StrictMode } from "react";
import { createRoot, hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createSearchBox } from "./create-search-box.ts";
import { heldEngine } from "./held-engine.fixture.ts";
import { useSearch } from "./react.ts";

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const pass = (time = 0) => act(() => vi.advanceTimersByTimeAsync(time));

let latest = {};
const rendered = [];
/** It makes its engine and options anew on each render, as inline ones are. */
function Results({ engine, ...options }) {
  latest = useSearch({ ...engine }, { ...options, onEvent() {} });
  rendered.push(`${latest.query}|${latest.status}|${latest.results.map(({ title }) => title)}`);
  return rendered.at(-1);
}
const app = (props) => createElement(StrictMode, null, createElement(Results, props));

async function mount(props) {
  const page = document.createElement("div");
  const root = createRoot(page);
  async function render(changed) {
    await act(async () => root.render(app({ ...props, ...changed })));
    await pass();
  }
  await render();
  return { page, root, render };
}

async function answer(asked) {
  asked.at(-1).answer();
  await pass();
}

test("under StrictMode, with an inline engine, typing makes one search and renders make none", async () => {
  const { engine, asked } = heldEngine();
  const { page, render } = await mount({ engine });
  const { setQuery } = latest;
  act(() => setQuery("otter"));
  await render();
  await pass(250);
  await render();
  await answer(asked);
  await render();
  await pass(1000);
  expect(page.textContent).toBe("otter|ready|otter 1,otter 2");
  expect(asked).toHaveLength(1);
  expect(latest.setQuery).toBe(setQuery);
});

test("a new filter or engine searches again at once, with the old results on show", async () => {
  const [first, second] = [heldEngine(), heldEngine("other")];
  const { page, render } = await mount({ engine: first.engine, initialQuery: "otter" });
  await answer(first.asked);
  await render({ language: "de" });
  expect(page.textContent).toBe("otter|loading|otter 1,otter 2");
  expect(first.asked.at(-1).filters).toEqual({ language: "de" });
  await render({ engine: second.engine });
  expect(first.asked.at(-1).signal.aborted).toBe(true);
  await render({ engine: second.engine, toQuery: (text) => `sea ${text}` });
  expect(second.asked.map(({ text }) => text)).toEqual(["otter", "sea otter"]);
});

test("an impossible filter is an error in the state, and goes when it is mended", async () => {
  const { engine } = heldEngine();
  const { render } = await mount({ engine, initialQuery: "otter", from: "20" });
  expect(latest.error.code).toBe("invalid-option");
  await render({ from: "2024" });
  expect(latest.status).toBe("loading");
});

test.each([0, 250])("unmounting %i ms after a key leaves nothing running", async (time) => {
  const { engine, asked } = heldEngine();
  const { root } = await mount({ engine });
  act(() => latest.setQuery("otter"));
  await pass(time);
  act(() => root.unmount());
  await pass(1000);
  expect(asked.map(({ signal }) => signal.aborted)).toEqual(time ? [true] : []);
});

test("the server sends nothing, and its markup hydrates into one search", async () => {
  const { engine, asked } = heldEngine();
  const props = { engine, initialQuery: "otter" };
  const page = document.createElement("div");
  page.innerHTML = renderToString(app(props));
  await pass(1000);
  expect([page.textContent, asked]).toEqual(["otter|idle|", []]);
  const onRecoverableError = vi.fn();
  await act(async () => hydrateRoot(page, app(props), { onRecoverableError }));
  await pass();
  await answer(asked);
  expect(page.textContent).toBe("otter|ready|otter 1,otter 2");
  expect(asked).toHaveLength(1);
  expect(onRecoverableError).not.toHaveBeenCalled();
});

test("no render shows one visitor's results under another's headers", async () => {
  const { engine, asked } = heldEngine();
  const { render } = await mount({ engine, initialQuery: "otter", headers: { authorization: "Bearer first" } });
  await answer(asked);
  rendered.length = 0;
  await render({ headers: { authorization: "Bearer second" } });
  expect([new Set(rendered), asked.length]).toEqual([new Set(["otter|loading|"]), 2]);
});

test("a server's results hydrate with no request, even under StrictMode", async () => {
  const [server, { engine, asked }] = [heldEngine(), heldEngine()];
  const box = createSearchBox(server.engine);
  box.restore("q=otter");
  await pass();
  await answer(server.asked);
  history.replaceState(null, "", "?q=otter");
  const props = { engine, syncUrl: true, initialState: JSON.parse(JSON.stringify(box.getState())) };
  const page = document.createElement("div");
  page.innerHTML = renderToString(app(props));
  expect(page.textContent).toBe("otter|ready|otter 1,otter 2");
  const onRecoverableError = vi.fn();
  const root = await act(async () => hydrateRoot(page, app(props), { onRecoverableError }));
  await pass(1000);
  expect([page.textContent, latest.hasMore, asked]).toEqual(["otter|ready|otter 1,otter 2", true, []]);
  expect(onRecoverableError).not.toHaveBeenCalled();
  act(() => root.unmount());
});

test("syncUrl makes one search, for the URL's text, and no step for Back", async () => {
  const { engine, asked } = heldEngine();
  history.replaceState(null, "", "?q=kelp");
  const { length } = history;
  const { root } = await mount({ engine, syncUrl: true, initialQuery: "otter" });
  await answer(asked);
  expect([asked.map(({ text }) => text), location.search, history.length]).toEqual([["kelp"], "?q=kelp", length]);
  act(() => root.unmount());
});
