import type { Io } from "./engine/engine.ts";
import type { Warning } from "./result.ts";
import { SearchError } from "./search-error.ts";

/** A warning for a page's `warnings`. `text` is in lower case, without the engine's name or a full stop. */
export const warning = (engine: string, code: Warning["code"], text: string): Warning => ({
  code,
  engine,
  message: `${engine}: ${text}.`,
});

/** A warning that `what` is not honoured, if it is given; under `strict`, an error. */
export function cannotHonour(
  engine: string,
  what: string | false | undefined,
  { options }: Pick<Io, "options">,
): Warning[] {
  if (!what) return [];
  if (!options.strict) return [warning(engine, "unsupported", `can't honour ${what}`)];
  throw new SearchError("unsupported", `can't honour ${what}`, {
    remedy: "Leave it out, use another engine, or turn strict off.",
    option: "strict",
  });
}
