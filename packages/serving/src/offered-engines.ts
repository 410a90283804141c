// The engines that a server offers, and the merge of those that one call names.
import { type Ask, type Engine, type Io, SearchError } from "@fossick/core";
import { checkEngines, DEFAULT_MERGE_DEADLINE, type Succession } from "@fossick/core/combine";
import { amendError, checkOption } from "@fossick/core/internal";
import { merge } from "@fossick/research";

/** A list of engines, or a record that names them. */
export type OfferedEngines = readonly Engine[] | Record<string, Engine>;

/** A copy and not a wrapper, whose positions would not be those of the cursors that were given out under the old name. */
function renamed(engine: Engine, name: string): Engine & Succession {
  const copy = { serviceName: engine.name, ...engine, name, formerly: engine };
  return Object.assign(Object.create(Object.getPrototypeOf(engine)), copy);
}

/** The engines by the names that a caller asks for them by. Those of one name report their record's names instead. */
export function nameEngines(given: OfferedEngines): Map<string, Engine> {
  const entries = Object.entries(given ?? {});
  checkEngines(entries.map(([, engine]) => engine));
  const sharesName = ({ name }: Engine): boolean => entries.filter(([, other]) => other.name === name).length > 1;
  const named = new Map<string, Engine>();
  for (const [key, engine] of entries) {
    if (Array.isArray(given)) named.set(engine.name, engine);
    else named.set(key, sharesName(engine) ? renamed(engine, key) : engine);
  }
  checkOption(named.size === entries.length, "engines", "a record, such as { docs, blog }, if two share a name");
  return named;
}

/** How long each engine of a call's merge may take, and what is said of one that takes longer. */
export interface MergeLimit {
  deadline: number;
  remedy: string;
  option?: string;
}

const SHARE_OF_CALL = 0.8;

/** It passes before the call's own deadline, or one slow engine would cost the results of all the others. */
export function usualMergeDeadline(callDeadline: number): number {
  return Math.min(DEFAULT_MERGE_DEADLINE, Math.ceil(callDeadline * SHARE_OF_CALL));
}

/** Lends `io` with one change: a deadline that passes is told with a remedy that applies here. */
function withRemedy(io: Io, { remedy, option }: MergeLimit): Io {
  const read: Io["read"] = (engine, place, options) =>
    io.read(engine, place, options).catch((error: unknown) => {
      // Only the deadline's error has not been through an engine.
      if (!(error instanceof SearchError) || error.code !== "timeout" || error.engine) throw error;
      throw amendError(error, { engine: engine.name, option, remedy });
    });
  return { ...io, read };
}

/** The merge of the engines that one call names. */
export function mergeForCall(engines: Engine[], limit: MergeLimit): Engine {
  const merged = merge(engines, { deadline: limit.deadline }) as Extract<Engine, { page: unknown }>;
  return { ...merged, page: (ask: Ask, io: Io) => merged.page(ask, withRemedy(io, limit)) };
}
