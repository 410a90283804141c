import { abortable } from "./abortable.ts";
import { checkKey, checkOption, isCount } from "./checks.ts";
import { allFailed } from "./combine/failures.ts";
import type { Engine, SuggestAsk, Suggester } from "./engine/engine.ts";
import { forwardsQuery, inside, isWrapper } from "./engine/nesting.ts";
import type { SearchOptions, TransportOptions } from "./options.ts";
import { tidyQuery } from "./query/parse-query.ts";
import { askByFields } from "./query/plan-query.ts";
import { readFilters } from "./query/read-filters.ts";
import { metered } from "./request/channel.ts";
import { withSearchId } from "./request/emit.ts";
import { withIo } from "./request/send.ts";
import { amendError, SearchError } from "./search-error.ts";
import { collapseSpaces } from "./text/html.ts";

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

/** A suggestion that comes late is of no use, so `timeout` defaults to 5,000, `maxWait` to 2,000 and `retries` to 0. */
export interface SuggestOptions
  extends TransportOptions,
    Pick<SearchOptions, "language" | "region" | "params" | "where" | "within" | "context"> {
  /** The most suggestions to give. Default: 10. */
  limit?: number;
}

/** Milliseconds for which one engine may hold up the others. */
const DEADLINE_IN_A_MERGE = 2500;

/** Every list's first, then every list's second, and so on. */
function interleave(lists: string[][]): string[] {
  const ranked = lists.flatMap((list) => list.map((text, rank) => ({ text, rank })));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ text }) => text);
}

/** Each suggestion on one line, and once, whatever its case. */
function tidy(suggestions: string[], limit: number): string[] {
  const distinct = new Map<string, string>();
  for (const text of suggestions.map(collapseSpaces)) {
    if (text && !distinct.has(text.toLowerCase())) distinct.set(text.toLowerCase(), text);
  }
  return [...distinct.values()].slice(0, limit);
}

/** Asks the engines at once. It fails only if they all do. */
async function askAll(outer: Engine, ask: SuggestAsk, options: SuggestOptions): Promise<string[]> {
  const able = (outer.engines ?? []).filter(canSuggest);
  const deadline = able.length > 1 ? DEADLINE_IN_A_MERGE : Infinity;
  const errors: SearchError[] = [];
  const lists = await Promise.all(
    able.map((engine) =>
      abortable([options.signal], deadline, (signal) => askInner(outer, engine, ask, { ...options, signal })).catch(
        (error) => {
          if (!(error instanceof SearchError)) throw error;
          errors.push(amendError(error, { engine: error.engine ?? engine.name }));
          return [];
        },
      ),
    ),
  );
  if (errors.length === able.length) throw allFailed(errors);
  return interleave(lists);
}

async function askInner(outer: Engine, inner: Engine, ask: SuggestAsk, options: SuggestOptions): Promise<string[]> {
  const [engine, innerOptions] = inside(outer, inner, options);
  return askOne(engine, ask, innerOptions);
}

/** What to ask an engine. A suggestion from outside a filter could show what the filter is there to hide. */
function withConditions(ask: SuggestAsk, engine: Engine, options: SuggestOptions): SuggestAsk {
  if (forwardsQuery(engine)) return ask;
  const { where } = askByFields(engine, { where: options.where, within: options.within });
  if (!where) return ask;
  if (engine.suggestions?.obeysWhere) return { ...ask, where };
  throw new SearchError("unsupported", "this engine's suggestions can't be filtered", {
    remedy: "Ask another engine.",
  });
}

function askOne(engine: Engine, ask: SuggestAsk, options: SuggestOptions): Promise<string[]> {
  const passOn: Suggester["complete"] = (_ask, io) => {
    const [inner] = engine.engines ?? [];
    return inner && isWrapper(engine) ? io.suggest(inner) : askAll(engine, ask, options);
  };
  const suggester: Suggester = engine.suggestions ?? { complete: passOn };
  return withIo(
    whileSuggesting(engine),
    options,
    async (io, channel) => {
      if (!canSuggest(engine)) {
        throw new SearchError("unsupported", "this engine has no suggestions", { remedy: "Ask another engine." });
      }
      checkKey(engine);
      if (ask.text === "" || ask.limit === 0) return [];
      const lent = { ...io, suggest: (inner: Engine) => askInner(engine, inner, ask, options) };
      const filtered = withConditions(ask, engine, options);
      const complete = (): string[] | Promise<string[]> => suggester.complete(filtered, lent);
      return tidy(await abortable([options.signal], Infinity, () => metered(channel, complete)), ask.limit);
    },
    SUGGESTIONS_QUEUE,
  );
}

/**
 * The queries that a service offers for what has been typed so far. They are paced apart from searches, and never
 * use up a search's turn. It throws `unsupported` for an engine that has none.
 *
 * @example await suggest(wikipedia(), "sea ot"); // ["Sea otter", "Sea otter conservation", …]
 */
export async function suggest(engine: Engine, text: string, options: SuggestOptions = {}): Promise<string[]> {
  const { limit = 10, timeout = 5000, maxWait = 2000, retries = 0, language, region } = options;
  checkOption(typeof engine === "object" && engine?.name, "the engine", "a factory's result, such as wikipedia()");
  checkOption(typeof text === "string", "the text", "a string");
  checkOption(isCount(limit) || limit === Infinity, "limit", "a whole number from 0");
  const ask = { text: tidyQuery(text), limit, filters: readFilters({ language, region }) };
  return askOne(engine, ask, withSearchId({ ...options, timeout, maxWait, retries }));
}
