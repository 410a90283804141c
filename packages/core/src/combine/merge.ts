import { checkOption } from "../checks.ts";
import type { Engine, EnginePage, Io } from "../engine.ts";
import { SURELY_REMEMBERED } from "../paging/page-log.ts";
import type { Json, Result, Warning } from "../result.ts";
import { documentKeys } from "./document-keys.ts";
import { allFailed, checkEngines, failureWarning, type ResultOf } from "./failures.ts";
import { blend, fuse, tally, worth } from "./fuse.ts";
import { type Lane, moveLane, startLane } from "./lanes.ts";

export interface MergeOptions {
  /** How much each engine's vote counts, in the engines' order or by name. Default: 1 each. */
  weights?: readonly number[] | Record<string, number>;
  /** Milliseconds that an engine may take over a page before it becomes a warning. Default: 10,000. */
  deadline?: number;
  /** `"arrival"` delivers each engine's results as soon as it answers. Default: `"rank"`, which waits and fuses. */
  order?: "rank" | "arrival";
}

/** For one engine: its page, and a bit for each result already used, in hexadecimal. 0 once it has ended. */
type Stand = [place: Json, used: string] | 0;

/** An engine that fails this often in a row is left out until the search is resumed from a cursor. */
const MAX_STRIKES = 2;

const isStand = (stand: Json): boolean =>
  stand === 0 || (Array.isArray(stand) && typeof stand[1] === "string" && /^[\da-f]{1,600}$/.test(stand[1]));

/** Waits until the lanes have enough for a page: every answer, or in arrival order any one. */
async function gather(
  lanes: Lane[],
  stands: Stand[],
  io: Io,
  { deadline = 10_000, order }: MergeOptions,
): Promise<void> {
  const asked = new Set<Lane>();
  const hasPage = (): boolean => lanes.some((lane) => lane.batch);
  const inFlight = (): Promise<void>[] => lanes.flatMap((lane) => lane.pending ?? []);
  for (;;) {
    // In arrival order a round is finished before the next begins, so a fast engine can't crowd out the rest.
    if (order === "arrival" && hasPage()) return;
    const fresh = order !== "arrival" || !inFlight()[0];
    lanes.forEach((lane, i) => {
      const stand = stands[i];
      if (!fresh || !stand || lane.batch || lane.pending || asked.has(lane) || lane.strikes >= MAX_STRIKES) return;
      asked.add(lane);
      startLane(lane, stand[0], io, deadline);
    });
    const waiting = inFlight();
    if (!waiting[0]) return;
    // Work left over from an earlier page may have been aborted since; the next turn of the loop asks again.
    await (asked.size ? Promise.race(waiting) : Promise.race(waiting).catch(() => {}));
  }
}

/**
 * Many engines as one: asked at once, ranked by reciprocal rank fusion, each document once.
 * An engine that fails becomes a warning; if all fail, it throws.
 *
 * @example search(merge([arxiv(), duckduckgo()], { weights: { arxiv: 2 } }), '"sea otter"');
 */
export function merge<const Engines extends readonly Engine[]>(
  engines: Engines,
  options: MergeOptions = {},
): Engine<ResultOf<Engines>> {
  checkEngines(engines);
  const { weights = {}, deadline = 1, order = "rank" } = options;
  const names = engines.map((engine, i) => (Array.isArray(weights) ? `${i}` : engine.name));
  const given = Object.entries(weights);
  checkOption(
    given.every(([name, weight]) => names.includes(name) && weight > 0 && weight < Infinity),
    "weights",
    `positive numbers for ${names.join(", ")}`,
  );
  checkOption(deadline > 0, "deadline", "a positive number of milliseconds");
  checkOption(order === "rank" || order === "arrival", "order", '"rank" or "arrival"');
  const voters = engines.map((engine, i) => ({
    voter: engine.index ?? engine,
    weight: given.find(([name]) => name === names[i])?.[1] ?? 1,
  }));
  const perfectScore = tally(voters.map(({ voter, weight }) => ({ voter, worth: worth(weight, 1) })));

  async function page({ position }: { position: Json }, io: Io): Promise<EnginePage> {
    io.state.lanes ??= engines.map((engine): Lane => ({ engine, strikes: 0 }));
    const lanes = io.state.lanes as Lane[];
    const stands = position as Stand[];
    for (const [i, lane] of lanes.entries()) moveLane(lane, stands[i] ? stands[i][0] : 0);
    await gather(lanes, stands, io, options);

    const errors = lanes.flatMap((lane) => lane.error ?? []);
    if (!lanes.some((lane) => lane.batch)) {
      // Engines that have ended did answer, so the rest are only warnings, unless one has failed only now.
      if (
        errors[0] &&
        (!stands.includes(0) || lanes.some((lane) => lane.error && lane.strikes < MAX_STRIKES && order === "rank"))
      ) {
        for (const lane of lanes) lane.strikes = 0;
        throw allFailed(errors);
      }
      return { hits: [], warnings: errors.map(failureWarning) };
    }

    const used = stands.map((stand) => BigInt(`0x${stand ? stand[1] : 0}`));
    const votes = lanes.flatMap(({ batch }, lane) =>
      (batch?.results ?? [])
        .map((result, offset) => ({ ...(voters[lane] as (typeof voters)[0]), result, lane, bit: 1n << BigInt(offset) }))
        .filter(({ bit }) => !((used[lane] as bigint) & bit)),
    );
    // A document waits while a page not yet fetched could begin with a better one. This evens out page sizes.
    const unseen = lanes.map(({ batch }, i) =>
      order === "rank" && batch?.next ? worth(voters[i]?.weight ?? 1, batch.next[3] + 1) : 0,
    );
    const ready = fuse(votes)
      .filter(({ score }) => score > Math.max(...unseen))
      .slice(0, SURELY_REMEMBERED);
    for (const { lane, bit } of ready.flatMap((document) => document.votes)) used[lane] = (used[lane] as bigint) | bit;

    const next = lanes.map(({ batch }, i): Stand => {
      if (!batch) return stands[i] as Stand;
      const mask = used[i] as bigint;
      if ((1n << BigInt(batch.results.length)) - 1n !== (mask & ((1n << BigInt(batch.results.length)) - 1n)))
        return [batch.place, mask.toString(16)];
      return batch.next ? [batch.next, "0"] : 0;
    });
    const totals = lanes.flatMap((lane) => lane.total ?? []);
    const warnings: Warning[] = [...errors.map(failureWarning), ...lanes.flatMap((lane) => lane.batch?.warnings ?? [])];
    return {
      hits: ready.map(({ votes, score }) => ({
        ...blend(votes.map((vote) => vote.result)),
        normalizedScore: Math.round((1000 * score) / perfectScore),
      })),
      next: next.some((stand, i) => stand && !lanes[i]?.error) ? next : undefined,
      // The overlap is unknown, so the largest count is the only one that is sure to be reached.
      total: totals.length ? Math.max(...totals) : undefined,
      warnings,
    };
  }

  const merged: Engine<Result> = {
    name: "merge",
    engines,
    identity: [voters.map(({ weight }) => weight), order],
    start: engines.map(() => [null, "0"]),
    isPosition: (position) => Array.isArray(position) && position.length === engines.length && position.every(isStand),
    keys: documentKeys,
    page,
  };
  return merged as Engine<ResultOf<Engines>>;
}
