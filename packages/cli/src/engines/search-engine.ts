import { type Engine, fallback, merge } from "@fossick/core";
import type { Flags } from "../flags.ts";
import { readTimeout } from "../network/read-timeout.ts";
import { findChoices, namedChoices } from "./choices.ts";
import { createEngines } from "./create-engines.ts";

const USUAL_DEADLINE = 10_000;

/** The one engine that a search uses: those named, merged; the folder's; or the default. */
export async function searchEngine(flags: Flags, onDuplicate?: () => void): Promise<Engine> {
  // A merge would otherwise give up on an engine before a longer --timeout had run out.
  const deadline = Math.max(USUAL_DEADLINE, readTimeout(flags) ?? 0);
  const named = namedChoices(flags);
  if (named.length > 0) {
    const engines = await createEngines(named, flags);
    return engines.length === 1 ? (engines[0] as Engine) : merge(engines, { deadline, onDuplicate });
  }
  const [wikipedia, ...web] = await createEngines(findChoices(["wikipedia", "duckduckgo", "brave"]), flags);
  return merge([fallback(web), wikipedia as Engine], { deadline, onDuplicate });
}
