// The order of a merge under `sort` or `orderBy`. Each value becomes a number, such that the least always comes first.
import { everyEngine } from "../engine/nesting.ts";
import { compareValues } from "../fields/conditions.ts";
import type { OrderBy } from "../fields/field-options.ts";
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

/** An order, as numbers. */
interface Scale {
  /** Where a document belongs, given its listings. */
  of(votes: Candidate[]): number;
  /** Where an engine's next page may begin, given the one that it has. */
  after(results: Result[], lane: Lane): number;
}

function dateOf(result: Result, { engine, batch }: Lane): string {
  const followsChanges = engine.sortedBy === "changed" || batch?.sortedByChange?.includes(result.engine);
  const date = followsChanges ? result.changed : (result.published ?? result.changed);
  return date ?? "";
}

/** What has no date comes last in either order. */
function timeOf(date: string, sort: Sort): number {
  const time = Date.parse(date);
  if (Number.isNaN(time)) return Infinity;
  return sort === "newest" ? -time : time;
}

/** Of a document's listings, the merged result shows the most precise date. */
function shownDate(votes: Candidate[]): string {
  const dates = votes.map(({ result, lane }) => dateOf(result, lane));
  return dates.reduce((shown, date) => (date.length > shown.length ? date : shown));
}

function byDate(sort: Sort): Scale {
  return {
    of: (votes) => timeOf(shownDate(votes), sort),
    after(results, lane) {
      const times = results.map((result) => timeOf(dateOf(result, lane), sort));
      const lastTime = times.filter(Number.isFinite).at(-1);
      if (lastTime !== undefined) return lastTime;
      // Some services put what has no date first. An engine that neither sorts nor gives dates waits for the end.
      const mayHideDates =
        results.length === 0 || everyEngine([lane.engine]).some(({ sorts }) => sorts?.includes(sort));
      return mayHideDates ? -Infinity : Infinity;
    },
  };
}

/** Text is no number, so each value that the lanes hold stands for its rank among them. What has none comes last. */
function byField({ direction }: OrderBy, lanes: Lane[]): Scale {
  const held = lanes.flatMap(({ batch }) => batch?.results ?? []).flatMap(({ orderValue }) => orderValue ?? []);
  const values = [...new Set(held)].sort(compareValues);
  if (direction === "desc") values.reverse();
  const ranks = new Map<unknown, number>(values.map((value, rank) => [value, rank]));
  const rankOf = ({ orderValue }: Result): number => ranks.get(orderValue) ?? Infinity;
  return {
    of: (votes) => Math.min(...votes.map(({ result }) => rankOf(result))),
    after: (results) => Math.max(...results.slice(-1).map(rankOf)),
  };
}

/** Nothing past this can be delivered before the engine's next page has come. */
function horizonOf(lane: Lane, scale: Scale): number {
  // An engine that has failed once is about to be asked again.
  if (lane.isIdle) return -Infinity;
  if (!lane.batch?.next || isNoLongerAwaited(lane)) return Infinity;
  return scale.after(lane.batch.results, lane);
}

/** The documents that no page still to come can precede, in order. Those that tie keep the order given. */
export function readyInOrder(documents: Fused<Candidate>[], lanes: Lane[], order: Sort | OrderBy): Fused<Candidate>[] {
  const scale = typeof order === "string" ? byDate(order) : byField(order, lanes);
  const horizons = new Map(lanes.map((lane) => [lane, horizonOf(lane, scale)]));
  const nearestHorizon = Math.min(...horizons.values());
  const placed = documents.map((document) => {
    const value = scale.of(document.votes);
    // An engine moves on only when its page is used up, so what is out of place there is due by the page's end.
    const due = Math.min(value, ...document.votes.map(({ lane }) => horizons.get(lane) ?? Infinity));
    return { document, value, due };
  });
  return placed
    .filter(({ due }) => due <= nearestHorizon)
    .sort((one, other) => compareValues(one.value, other.value))
    .map(({ document }) => document);
}
