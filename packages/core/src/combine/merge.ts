import { checkOption, isCounting, reportUnknownOptions } from "../checks.ts";
import type { Engine, Io } from "../engine/engine.ts";
import type { ServerOptions } from "../engine/nesting.ts";
import type { Ask, EnginePage, Findings } from "../engine/page.ts";
import type { OrderBy } from "../fields/field-options.ts";
import type { Sort } from "../options.ts";
import { SURELY_REMEMBERED } from "../paging/page-log.ts";
import { callersFault } from "../request/blame.ts";
import type { Json, Result, Warning } from "../result.ts";
import { blend } from "./blend.ts";
import { checkEngines, failureWarning } from "./failures.ts";
import type { Sameness } from "./fuse.ts";
import { type Fused, fuse, tally, worth } from "./fuse.ts";
import { fillLanes } from "./gather.ts";
import { orderWarnings, readyInOrder } from "./in-order.ts";
import { type Candidate, Lane, type Member } from "./lane.ts";
import {
  freshPosition,
  isLanePosition,
  type LanePosition,
  readEndedTotal,
  readLanePosition,
  writeLanePosition,
} from "./lane-position.ts";
import { addsUpTotals, joinedFields, joinFindings, optionsInMerge } from "./merged-findings.ts";
import { withoutOrigins } from "./origins.ts";

export const DEFAULT_MERGE_DEADLINE = 10_000;

/** How `merge` ranks its engines' results, and how long it waits for a slow one. */
export interface MergeOptions {
  /** How much each engine's vote counts, in the engines' order or by name. Default: 1 each. */
  weights?: readonly number[] | Record<string, number>;
  /** Milliseconds that an engine may take over a page before it becomes a warning. Default: 10,000. */
  deadline?: number;
  /** `"arrival"` delivers each engine's results as soon as it answers. Default: `"rank"`, which waits and fuses. */
  order?: "rank" | "arrival";
  /** Called for each listing that is not delivered because another of its document is. */
  onDuplicate?(listing: Result): void;
}

function weigh(engines: readonly Engine[], weights: NonNullable<MergeOptions["weights"]>): Member[] {
  const nameOf = (engine: Engine, index: number): string => (Array.isArray(weights) ? `${index}` : engine.name);
  const names = engines.map(nameOf);
  const given = new Map(Object.entries(weights));
  const valid = [...given].every(([name, weight]) => names.includes(name) && weight > 0 && weight < Infinity);
  checkOption(valid, "weights", `positive numbers for ${names.join(", ")}`);
  return engines.map((engine, index) => ({
    engine,
    index,
    voter: engine.index ?? engine,
    weight: given.get(nameOf(engine, index)) ?? 1,
  }));
}

/** This search's lanes, each where the merge's `position` has it. */
function lanesAt(position: Json[], members: Member[], io: Io): Lane[] {
  io.state.lanes ??= members.map((member) => new Lane(member));
  const lanes = io.state.lanes as Lane[];
  for (const [index, lane] of lanes.entries()) lane.moveTo(readLanePosition(position[index]));
  return lanes;
}

/** A document waits while a page not yet fetched could begin with a better one. This evens out page sizes. */
function readyByRank(documents: Fused<Candidate>[], lanes: Lane[], byArrival: boolean): Fused<Candidate>[] {
  const bestUnseen = byArrival ? 0 : Math.max(...lanes.map((lane) => lane.bestUnseen()));
  return documents.filter(({ score }) => score > bestUnseen);
}

/** Takes the documents that can be delivered now, in their order. */
function takeReady(
  lanes: Lane[],
  sameness: Sameness,
  order: Sort | OrderBy | undefined,
  byArrival: boolean,
): Fused<Candidate>[] {
  const documents = fuse(
    lanes.flatMap((lane) => lane.candidates()),
    sameness,
  );
  const ready = order ? readyInOrder(documents, lanes, order) : readyByRank(documents, lanes, byArrival);
  const taken = ready.slice(0, SURELY_REMEMBERED);
  for (const { lane, offset } of taken.flatMap(({ votes }) => votes)) lane.markUsed(offset);
  return taken;
}

/** The lanes' positions, as a cursor holds them. `totals` are for those that have ended. */
function writePosition(positions: (LanePosition | undefined)[], totals: Findings["total"][]): Json[] {
  return positions.map((position, index) => writeLanePosition(position, totals[index]));
}

function arrivedPosition({ position, batch }: Lane): LanePosition | undefined {
  return position && { ...position, hasArrived: batch !== undefined };
}

/** Where the merge goes on, or if it has ended, where the engines that it left out would. */
function waysOn(lanes: Lane[], totals: Findings["total"][]): Pick<EnginePage, "next" | "retry"> {
  const onward = lanes.map((lane) => lane.nextPosition());
  if (lanes.some((lane) => lane.hasMore)) return { next: writePosition(onward, totals) };
  const retries = lanes.map((lane) => lane.retryPosition());
  return retries.some(Boolean) ? { retry: writePosition(retries, totals) } : {};
}

function warningsOf(lanes: Lane[]): Warning[] {
  const failures = lanes.flatMap((lane) => lane.error ?? lane.countError ?? []).map(failureWarning);
  return [...failures, ...lanes.flatMap((lane) => lane.batch?.warnings ?? [])];
}

/** `merge`, with the rules that tell which listings are one document. */
export function mergeBy(sameness: Sameness, engines: readonly Engine[], options: MergeOptions): Engine {
  checkEngines(engines);
  reportUnknownOptions("merge", options, ["weights", "deadline", "order", "onDuplicate"]);
  const { weights = {}, deadline = DEFAULT_MERGE_DEADLINE, order = "rank" } = options;
  const members = weigh(engines, weights);
  checkOption(deadline > 0, "deadline", "a positive number of milliseconds");
  checkOption(order === "rank" || order === "arrival", "order", '"rank" or "arrival"');
  const filterFields = joinedFields(engines);
  const perfectScore = tally(members.map(({ voter, weight }) => ({ voter, worth: worth(weight, 1) })));

  function reportDuplicate(listing: Result): void {
    try {
      options.onDuplicate?.(withoutOrigins(listing));
    } catch (cause) {
      throw callersFault("onDuplicate", cause);
    }
  }

  function toHit({ votes, score }: Fused<Candidate>): Result {
    for (const { result } of votes.slice(1)) reportDuplicate(result);
    const normalizedScore = Math.round((1000 * score) / perfectScore);
    return {
      ...blend(
        votes.map((vote) => vote.result),
        sameness,
      ),
      normalizedScore,
    };
  }

  async function page({ position, sort }: Ask, io: Io): Promise<EnginePage> {
    const asked = io.options as ServerOptions;
    const wantedOrder = io.options.orderBy ?? sort;
    const onlyCounts = isCounting(io.options);
    // An order, or a count, needs a page from every engine.
    const byArrival = (order === "arrival" || asked.byArrival === true) && !wantedOrder && !onlyCounts;
    const stored = position as Json[];
    const lanes = lanesAt(stored, members, io);
    await fillLanes(lanes, io, deadline, byArrival);
    if (io.options.facets) await Promise.all(lanes.map((lane) => lane.count(io, deadline)));
    // One that has failed before holds up no other.
    if (asked.finishesRounds) await Promise.all(lanes.map((lane) => lane.strikes === 0 && lane.pending));

    const parts = lanes.map((lane, index) => lane.findings ?? { total: readEndedTotal(stored[index]) });
    const totals = addsUpTotals(io.options) ? parts.map(({ total }) => total) : [];
    const here = byArrival ? writePosition(lanes.map(arrivedPosition), totals) : undefined;
    const hits = onlyCounts ? [] : takeReady(lanes, sameness, wantedOrder, byArrival).map(toHit);
    const findings = joinFindings(parts, io.options);
    const warnings = [...warningsOf(lanes), ...findings.warnings];
    if (wantedOrder && hits.length > 0) warnings.push(...orderWarnings(lanes));
    const isAwaiting = lanes.some((lane) => lane.pending || lane.batch?.isAwaiting) || undefined;
    return { ...findings, ...waysOn(lanes, totals), here, hits, warnings, isAwaiting };
  }

  return {
    name: "merge",
    engines,
    identity: [members.map(({ weight }) => weight), order],
    start: engines.map(() => writeLanePosition(freshPosition(null))),
    isPosition: (position) =>
      Array.isArray(position) && position.length === engines.length && position.every(isLanePosition),
    filterFields,
    innerOptions: (given, inner) => optionsInMerge(given, inner, filterFields),
    keys: sameness.keys,
    repeatTest: (delivered) => sameness.repeatTest(delivered, reportDuplicate),
    page,
  };
}
