// The page's searches: a search box for each engine, so that each can be shown, fail and be tried again alone.
import { defineEngine, merge, remote, search } from "fossick";
import { createSearchBox } from "fossick/ui";

const PAGE_SIZES = { web: 10, news: 10, images: 24, videos: 12 };

/** `onChange` is called whenever the lane's box has a new state. */
export function openLane(endpoint, listed, onChange) {
  const engine = remote({ url: endpoint, engine: listed.name });
  const timing = { started: 0, time: 0 };
  const box = createSearchBox(engine, {
    debounce: 120,
    // An engine such as links takes an empty query.
    minLength: 0,
    pageSize: PAGE_SIZES[listed.type],
    // The server does the retrying, and has a deadline of its own.
    retries: 0,
    timeout: Infinity,
    onPage() {
      timing.started = performance.now();
    },
  });
  let wasBusy = false;
  box.subscribe((state) => {
    // The state also changes with no request, as when a space is typed.
    if (wasBusy) timing.time = performance.now() - timing.started;
    wasBusy = isBusy(state);
    onChange();
  });
  // Files on the server cost nothing to search, so they are searched as you type.
  return { ...listed, engine, box, timing, isLive: listed.name === "local" };
}

export const isBusy = ({ status }) => status === "loading" || status === "loading-more";

export const canGoOn = ({ status, hasMore }) => status === "ready" && hasMore;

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
