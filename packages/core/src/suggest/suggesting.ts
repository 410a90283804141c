import type { Engine } from "../engine.ts";

/** The name of the queue in which suggestions take their turns, apart from searches. */
export const SUGGESTIONS_QUEUE = "suggestions";

const DEFAULT_INTERVAL = 200;

/** Whether `suggest` works with an engine. One made of engines needs one inside it that does. */
export function canSuggest({ suggestions, engines = [] }: Engine): boolean {
  return engines.length > 0 ? engines.some(canSuggest) : suggestions !== undefined;
}

/** The engine, with the rate of its suggestions in place of that of its searches. */
export function whileSuggesting(engine: Engine): Engine {
  return { ...engine, interval: engine.suggestions?.interval ?? DEFAULT_INTERVAL, burst: undefined };
}
