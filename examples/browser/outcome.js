// Shows one search: the lanes' results fused as they arrive, each lane's status, and the query's translations.
import { canGoOn, explainQuery, fuse, isBusy, isCutShort } from "./lanes.js";
import { endpoint, keyed, page, plain, plural, say, titles, update } from "./page.js";
import { RESULT_VIEWS } from "./result-views.js";
import { cutShortView, explanationView, facetViews, statusView, waitingView } from "./status-views.js";

/** The search on show, if any. Its first `fixed` results keep their places, since the reader has got to them. */
let current;

const statesOf = ({ lanes }) => lanes.map(({ box }) => box.getState());
/** Pictures share pages, so a picture is known by its own address. */
const addressesOf = ({ media, imageUrl, url, urls = [] }) => (media === "image" ? [imageUrl] : [url, ...urls]);

function holdPlaces() {
  if (current) current.fixed = current.shown.length;
}

function arrange(ranked, { shown, fixed }) {
  const places = new Map(shown.slice(0, fixed).map((result, i) => [addressesOf(result)[0], i]));
  const placeOf = (result) => Math.min(...addressesOf(result).map((address) => places.get(address) ?? fixed));
  return ranked.sort((a, b) => placeOf(a) - placeOf(b));
}

function describeCount(states, count) {
  if (count === 0) return "";
  if (!states.some(({ status, hasMore }) => hasMore && status !== "loading")) return `${plural(count, "result")}.`;
  // Several engines' totals overlap, so they can't be added up.
  const [{ total }] = states;
  const isOfTotal = states.length === 1 && total > count;
  return isOfTotal ? `${count} of ${plural(total, "result")}.` : `${plural(count, "result")} so far.`;
}

/** Why every engine failed, if the reader can mend it. An old address may filter by a field that is gone. */
function describeRefusal(states) {
  for (const { error, where } of states) {
    if (error.code === "invalid-query") return `Change the query: ${plain(error.reason)}.`;
    if (error.code === "invalid-option" && Object.keys(where).length > 0) return "A filter does not fit. Take it away.";
  }
  return undefined;
}

function summarize(states, count) {
  const waiting = states.filter(isBusy).length;
  const failed = states.filter(({ error }) => error).length;
  const found = describeCount(states, count);
  if (waiting > 0) say(`${found} Waiting for ${plural(waiting, "engine")}…`.trim());
  else if (count === 0 && failed === states.length) say(describeRefusal(states) ?? "No engine answered.", true);
  else if (failed > 0) say(`${found || "No results."} ${plural(failed, "engine")} failed.`);
  else say(found || "No results.");
}

function showCorrection(states) {
  const { correction = "" } = states.find((state) => state.status !== "loading" && state.correction) ?? {};
  page.correction.hidden = correction === "";
  page.corrected.value = correction;
  page.corrected.textContent = plain(correction);
}

function showResults(run, states) {
  // Until there is something new to show, the last search's results stay.
  const isStale = run.shown.length === 0 && states.some(isBusy) && page.results.className === run.type;
  page.results.ariaBusy = String(isStale);
  if (isStale) return;
  const views = run.shown.map((result) => keyed(addressesOf(result)[0], RESULT_VIEWS[run.type](result, run.query)));
  page.results.className = run.type;
  update(page.results, views);
}

/** The foot of the list: the button for more, and above it why more did not come. */
function showMore(run, states) {
  const cutShort = run.lanes.filter(({ box }) => isCutShort(box.getState()));
  update(page.shortfall, cutShort.map(cutShortView));
  const isLoading = states.some(({ status }) => status === "loading-more");
  const isGone = !isLoading && !states.some(canGoOn);
  if (document.activeElement === page.more) {
    // Someone who asked for more goes on reading from the first new result.
    const next = run.askedAt !== undefined && cutShort.length === 0 && titles()[run.askedAt];
    if (next) next.focus();
    else if (isGone) (titles().at(-1) ?? page.query).focus();
  }
  if (!isLoading || run.shown.length > run.askedAt) run.askedAt = undefined;
  page.more.hidden = isGone;
  page.more.ariaDisabled = String(!states.some(canGoOn));
  page.more.textContent = cutShort.length > 0 ? "Try again" : "More results";
  if (cutShort.length > 0 && document.activeElement === page.more) page.more.scrollIntoView({ block: "nearest" });
}

function showFacets({ lanes }) {
  const lane = lanes.find(({ hasFacets }) => hasFacets);
  const views = lane ? facetViews(lane) : [];
  update(page.facets, views);
  page.filters.hidden = views.length === 0;
  page["filters-heading"].textContent = `Filter ${lane?.name}`;
  // With one engine, it goes without saying whose results are filtered.
  page["filters-heading"].className = lanes.length > 1 ? "" : "unseen";
}

async function showTranslation(run) {
  const { lanes, query, stop } = run;
  run.isExplained = true;
  const names = lanes.map(({ name }) => name);
  const views = await explainQuery(endpoint, names, query, stop.signal).then(
    (explanations) => explanations.map((explanation, i) => explanationView(explanation, names[i])),
    (error) => [error.message],
  );
  if (!stop.signal.aborted) page.explanations.replaceChildren(...views);
}

/** Draws the search on show anew, from its lanes' boxes. */
export async function redraw() {
  const run = current;
  if (!run) return;
  run.draws += 1;
  const draw = run.draws;
  const ranked = await fuse(run.lanes);
  if (run !== current || draw !== run.draws) return;
  // Tiles that changed places as each engine answered would be hard to look at.
  if (run.type === "images" || run.type === "videos" || page.results.contains(document.activeElement)) holdPlaces();
  run.shown = arrange(ranked, run);
  const states = statesOf(run);
  showResults(run, states);
  showMore(run, states);
  showFacets(run);
  update(page.statuses, [...run.lanes.map(statusView), ...run.waiting.map(waitingView)]);
  summarize(states, run.shown.length);
  showCorrection(states);
  // While the query is being typed, its translation waits for the same pause as its results.
  if (!run.isExplained && !(run.isTyped && states.some(isBusy))) showTranslation(run);
}

/** Puts a search on show. `waiting` are the ticked lanes that take no part in it. */
export function showSearch({ query, type, lanes, waiting = [], isTyped = false }) {
  current?.stop.abort();
  for (const lane of current?.lanes ?? []) {
    if (!lanes.includes(lane)) lane.box.cancel();
  }
  current = { query, type, lanes, waiting, isTyped, stop: new AbortController(), shown: [], fixed: 0, draws: 0 };
  page.guide.hidden = true;
  page.outcome.hidden = false;
  redraw();
}

/** Goes back to the page as it opened. */
export function showGuide() {
  const lanes = current?.lanes ?? [];
  current?.stop.abort();
  current = undefined;
  for (const { box } of lanes) box.cancel();
  for (const list of [page.results, page.shortfall, page.statuses, page.explanations]) list.replaceChildren();
  for (const part of [page.outcome, page.filters, page.correction, page.more]) part.hidden = true;
  page.guide.hidden = false;
  say("");
}

/** Takes unticked engines out of the search on show. Those newly ticked wait, since asking them costs requests. */
export function followTicks(ticked) {
  const lanes = current?.lanes.filter((lane) => ticked.includes(lane)) ?? [];
  if (lanes.length === 0) return showGuide();
  showSearch({ ...current, lanes, waiting: ticked.filter((lane) => !lanes.includes(lane)) });
}

/** Ticks or unticks the value that a facet's button stands for. */
export function toggleFacet({ name, value }) {
  showSearch(current);
  current.lanes.find(({ hasFacets }) => hasFacets).box.toggle(name, JSON.parse(value));
}

page.more.addEventListener("click", () => {
  holdPlaces();
  current.askedAt = current.shown.length;
  for (const { box } of current.lanes) {
    if (canGoOn(box.getState())) box.loadMore();
  }
});
page.statuses.addEventListener("click", holdPlaces);
page.results.addEventListener("pointermove", holdPlaces);
page.results.addEventListener("focusin", holdPlaces);
