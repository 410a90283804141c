// All that the page asks of the endpoint. It has a search box for each engine, so that each can be shown, fail and be tried again alone.
import { defineEngine, merge, search } from "fossick";
import { createClient, createSearchBox } from "fossick/client";

const PAGE_SIZES = { web: 10, news: 10, images: 24, videos: 12 };

async function ask(endpoint, init) {
  const response = await fetch(endpoint, init).catch(() => undefined);
  const body = await response?.json().catch(() => undefined);
  if (body && response.ok) return body;
  const unreachable = `No search endpoint answers at ${endpoint}. Check that it is running, and serves this page's origin.`;
  throw new Error(body?.error?.message ?? unreachable);
}

/** The `{ name, type, index, suggests, filterFields }` of each engine on the server. */
export async function listEngines(endpoint) {
  const { engines } = await ask(endpoint);
  return engines.map((engine) => ({ type: "web", ...engine }));
}

/** How each engine will serve the query, in the engines' order. */
export async function explainQuery(endpoint, names, query, signal) {
  const body = new URLSearchParams([["q", query], ["explain", "1"], ...names.map((name) => ["engine", name])]);
  const { explanation } = await ask(endpoint, { method: "POST", body, signal });
  return names.length > 1 ? explanation.parts : [explanation];
}

/** The fields whose values are few enough, and plain enough, to offer as buttons. */
function facetsOf({ filterFields = {} }) {
  const names = Object.keys(filterFields).filter((name) => ["keyword", "boolean"].includes(filterFields[name]));
  return names.length > 0 ? names : undefined;
}

/** `onChange` is called whenever the lane's box has a new state. */
export function openLane(endpoint, listed, onChange) {
  const timing = { started: 0, time: 0 };
  function timedFetch(url, init) {
    timing.started = performance.now();
    return fetch(url, init);
  }
  const client = createClient({ url: endpoint, engine: listed.name, fetch: timedFetch });
  const facets = facetsOf(listed);
  const box = createSearchBox(client, {
    facets,
    debounce: 120,
    // An engine such as links takes an empty query.
    minLength: 0,
    pageSize: PAGE_SIZES[listed.type],
    // The server does the retrying, and has a deadline of its own.
    retries: 0,
    timeout: Infinity,
  });
  let wasBusy = false;
  box.subscribe((state) => {
    // The state also changes with no request, as when a space is typed.
    if (wasBusy) timing.time = performance.now() - timing.started;
    wasBusy = isBusy(state);
    onChange();
  });
  // Files on the server cost nothing to search, so they are searched as you type.
  return { ...listed, client, box, timing, hasFacets: facets !== undefined, isLive: listed.name === "local" };
}

export const isBusy = ({ status }) => status === "loading" || status === "loading-more";

/** It gave results, and then failed to give more. */
export const isCutShort = ({ status, results }) => status === "error" && results.length > 0;

export const canGoOn = (state) => (state.status === "ready" && state.hasMore) || isCutShort(state);

/** The lane's results for the latest query. While it loads, its box still holds those of the one before. */
export function freshResults({ box }) {
  const { status, results } = box.getState();
  return status === "loading" ? [] : results;
}

/** What has arrived so far, ranked by `merge`: each document once, with the engines that found it as its `sources`. */
export async function fuse(lanes) {
  if (lanes.length === 0) return [];
  const arrived = lanes.map((lane) => {
    const hits = freshResults(lane).map((result) => ({ ...result, sources: [lane.name] }));
    return defineEngine({ name: lane.name, index: lane.index, page: () => ({ hits }) });
  });
  // The server has applied the query already, and a native one is not applied again.
  return search(merge(arrived), { native: "*" }, { limit: Infinity }).all();
}
