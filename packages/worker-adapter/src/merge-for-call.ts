import { type Ask, type Engine, type Io, merge, SearchError } from "@fossick/core";
import { amendError } from "@fossick/core/internal";

/** Lends `io` with one change: a deadline that passes is told by the endpoint's name for it. */
function namingMergeDeadline(io: Io): Io {
  const read: Io["read"] = (engine, place, options) =>
    io.read(engine, place, options).catch((error: unknown) => {
      // Only the deadline's error has not been through an engine.
      if (!(error instanceof SearchError) || error.code !== "timeout" || error.engine) throw error;
      const remedy = "Try again, or raise the search endpoint's mergeDeadline.";
      throw amendError(error, { engine: engine.name, option: "mergeDeadline", remedy });
    });
  return { ...io, read };
}

/** The merge of the engines that one call names. */
export function mergeForCall(engines: Engine[], deadline: number | undefined): Engine {
  const merged = merge(engines, { deadline }) as Extract<Engine, { page: unknown }>;
  return { ...merged, page: (ask: Ask, io: Io) => merged.page(ask, namingMergeDeadline(io)) };
}
