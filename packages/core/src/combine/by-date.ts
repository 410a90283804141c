// The order of a merge under `sort`. A time here is negative for "newest", so that the least always comes first.
import type { Sort } from "../options.ts";
import type { Result, Warning } from "../result.ts";
import { warning } from "../warning.ts";
import type { Fused } from "./fuse.ts";
import type { Candidate, Lane } from "./lane.ts";

/** Fewer than it takes for a search to stall, so that the other engines' results are delivered first. */
const MOST_EMPTY_PAGES = 8;

const isNoLongerAwaited = ({ batch, emptyPages }: Lane): boolean =>
  batch?.next !== undefined && emptyPages >= MOST_EMPTY_PAGES;

/** A warning for each engine that the order has gone on without. */
export function orderWarnings(lanes: Lane[]): Warning[] {
  const text = `${MOST_EMPTY_PAGES} pages had nothing to deliver, so its later results may come out of order`;
  return lanes.filter(isNoLongerAwaited).map(({ engine }) => warning(engine.name, "degraded", text));
}

function dateOf(result: Result, { engine }: Lane): string {
  const date = engine.sortedBy === "changed" ? result.changed : (result.published ?? result.changed);
  return date ?? "";
}

/** What has no date comes last in either order. */
function timeOf(date: string, sort: Sort): number {
  const time = Date.parse(date);
  if (Number.isNaN(time)) return Infinity;
  return sort === "newest" ? -time : time;
}

/** The time at which an engine's next page may begin. Nothing later can be delivered before that page has come. */
function horizonOf(lane: Lane, sort: Sort): number {
  // An engine that has failed once is about to be asked again.
  if (lane.isIdle) return -Infinity;
  if (!lane.batch?.next || isNoLongerAwaited(lane)) return Infinity;
  const { results } = lane.batch;
  const times = results.map((result) => timeOf(dateOf(result, lane), sort));
  const lastTime = times.filter(Number.isFinite).at(-1);
  if (lastTime !== undefined) return lastTime;
  // Some services put what has no date first. An engine that neither sorts nor gives dates waits for the end.
  const mayHideDates = results.length === 0 || lane.engine.sorts?.includes(sort);
  return mayHideDates ? -Infinity : Infinity;
}

/** Of a document's listings, the merged result shows the most precise date. */
function shownDate(votes: Candidate[]): string {
  const dates = votes.map(({ result, lane }) => dateOf(result, lane));
  return dates.reduce((shown, date) => (date.length > shown.length ? date : shown));
}

/** Unlike a subtraction, this holds for two infinite times. */
const compare = (one: number, other: number): number => (one === other ? 0 : one - other);

/** The documents that no page still to come can precede, by date. Those of one date keep the order given. */
export function readyByDate(documents: Fused<Candidate>[], lanes: Lane[], sort: Sort): Fused<Candidate>[] {
  const horizons = new Map(lanes.map((lane) => [lane, horizonOf(lane, sort)]));
  const nearestHorizon = Math.min(...horizons.values());
  const timed = documents.map((document) => {
    const time = timeOf(shownDate(document.votes), sort);
    // An engine moves on only when its page is used up, so what is out of place there is due by the page's end.
    const due = Math.min(time, ...document.votes.map(({ lane }) => horizons.get(lane) ?? Infinity));
    return { document, time, due };
  });
  return timed
    .filter(({ due }) => due <= nearestHorizon)
    .sort((one, other) => compare(one.time, other.time))
    .map(({ document }) => document);
}
