// Engines inside engines: what a wrapper inherits, and how the engines in it are asked.
import type { SearchOptions } from "../options.ts";
import type { Result } from "../result.ts";
import type { Engine, EngineTraits, SearchType } from "./engine.ts";
import type { Ask, Batch, EnginePage } from "./page.ts";

/** What fossick's own engines say besides their public traits. */
export interface Succession {
  /** The engine that the cursors of earlier versions took this one for, or `"unknown"` to take them on trust. */
  formerly?: Engine | "unknown";
  /** The name that it had before it was renamed. Its cool-downs go by this, so that every name shares them. */
  serviceName?: string;
}

interface Wrapping {
  /** It stands for the one engine inside it, which goes by its name. */
  isWrapper?: boolean;
}

/** Options of `search` for a server, and for the command. */
export interface ServerOptions {
  /** Surrounds each read of an innermost engine's page. The search changes the batch that it is given. */
  aroundPage?(page: { engine: Engine; ask: Ask; options: SearchOptions }, read: () => Promise<Batch>): Promise<Batch>;
  /** Every merge delivers in order of arrival. */
  byArrival?: boolean;
  /** A merge by arrival waits for all the engines that it has asked, since the search may end with its page. */
  finishesRounds?: boolean;
  /** Results keep the note of their origins, for a client that goes on telling them apart. */
  keepsOrigins?: boolean;
}

export const forwardsQuery = (engine: EngineTraits): boolean => engine.forwardsQuery ?? engine.engines !== undefined;

export const isWrapper = (engine: Engine & Wrapping): boolean => engine.isWrapper === true;

/** The engines, and all those inside them. */
export const everyEngine = (engines: readonly Engine[]): Engine[] =>
  engines.flatMap((engine) => [engine, ...everyEngine(engine.engines ?? [])]);

/** The engines in this one that hold no others. */
export const innermost = (engine: Engine): Engine[] => everyEngine([engine]).filter(({ engines }) => !engines?.length);

/** What an engine finds. An engine made of engines has their type, if they agree. */
export function searchTypeOf({ type, engines = [] }: Engine): SearchType {
  if (type) return type;
  const [first = "web", ...others] = new Set(engines.map(searchTypeOf));
  return others.length === 0 ? first : "web";
}

export const serviceNameOf = (engine: EngineTraits & Succession): string => engine.serviceName ?? engine.name;

/** An engine inside another as it is asked, for a page, suggestions, a sign-in or an explanation alike. */
export function inside<Options extends SearchOptions>(
  outer: Engine,
  inner: Engine,
  options: Options,
): [Engine, Options] {
  const isRenamed = isWrapper(outer) && inner.name !== outer.name;
  const asked: Engine & Succession = isRenamed
    ? { ...inner, name: outer.name, serviceName: serviceNameOf(inner) }
    : inner;
  return [asked, { ...options, ...outer.innerOptions?.(options, inner) }];
}

/** Another engine's page, with all that it says, as one's own. Its places serve as the positions. */
export function pageOf<R extends Result>({ results, place, ...rest }: Batch<R>): EnginePage<R> {
  return { ...rest, hits: results, here: place, innerPlace: place };
}

/** An engine that does all that `engine` does, but for `changes`. A new ability of engines is passed on here. */
export function wrap<R extends Result>(engine: Engine<R>, changes: Partial<Engine<R>> = {}): Engine<R> {
  const { name, type, index, sorts, sortedBy, filterFields, keys, repeatTest, login, logout } = engine;
  const wrapper: Engine<R> & Wrapping = {
    ...{ name, type, index, sorts, sortedBy, filterFields, keys, repeatTest, login, logout },
    engines: [engine],
    isWrapper: true,
    start: null,
    // The engine inside checks its own place, and finds its own way to an offset.
    isPosition: () => true,
    pageAt: (offset) => ({ position: { offset }, offset }),
    page: async ({ position }, io) => pageOf(await io.read(engine, position)),
  };
  return Object.assign(wrapper, changes);
}
