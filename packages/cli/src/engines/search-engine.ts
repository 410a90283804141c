// Which engines a command uses, whether they are named or not.
import { type Ask, type Engine, type EnginePage, type Io, type MergeOptions, SearchError } from "@fossick/core";
import type { Succession } from "@fossick/core/combine";
import { amendError } from "@fossick/core/internal";
import { tavily } from "@fossick/engines";
import { fallback, merge } from "@fossick/research";
import { UsageError } from "../problems.ts";
import { type Choice, choices, findChoices, namedChoices, type Settings } from "./choices.ts";
import { createEngines } from "./create-engines.ts";
import { canFind, readType } from "./search-type.ts";

/** For each type but the web, the engines that need no key. */
const USUAL_ENGINES = {
  images: ["openverse", "commons"],
  videos: ["peertube", "commons"],
  news: ["bingNews", "googleNews"],
};

/** A key in the environment is spent only when its engine is named. */
const KEYLESS_TAVILY: Choice = { name: "tavily", summary: "", create: (url) => tavily({ url, keyless: true }) };

const WAYS_TO_THE_WEB =
  "For web results, try again later, or get a key and name its engine: -e tavily with TAVILY_API_KEY, or -e braveApi " +
  "with BRAVE_API_KEY. fossick doctor shows which engines answer from here.";

/** The first of these engines that answers. If none does, its error says what to try. */
function firstToAnswer(engines: Engine[]): Engine {
  const web = fallback(engines) as Engine & { page(ask: Ask, io: Io): Promise<EnginePage> };
  const advised: Engine & Succession = {
    ...web,
    // Released cursors know only DuckDuckGo and Brave.
    formerly: fallback(engines.slice(0, 2)),
    async page(ask, io) {
      try {
        return await web.page(ask, io);
      } catch (error) {
        if (!(error instanceof SearchError && error.cause instanceof AggregateError)) throw error;
        if (error.code.startsWith("invalid-") || error.code === "unsupported") throw error;
        const remedy = error.code === "network" ? `Check the connection. ${WAYS_TO_THE_WEB}` : WAYS_TO_THE_WEB;
        const reason = error.reason.replace("every engine", "every web engine");
        throw amendError(error, { engine: "web", remedy, cause: undefined }, reason);
      }
    },
  };
  return advised;
}

async function webAndWikipedia(settings: Settings): Promise<Record<string, Engine>> {
  const chosen = [...findChoices(["wikipedia", "duckduckgo", "brave"]), KEYLESS_TAVILY];
  const [wikipedia, ...web] = await createEngines(chosen, settings);
  return { web: firstToAnswer(web), wikipedia: wikipedia as Engine };
}

/** The engines for when none is named, by names of their own. */
export async function usualEngines(settings: Settings): Promise<Record<string, Engine>> {
  const type = readType(settings);
  let chosen = (settings.defaults ?? []).filter((choice) => canFind(choice, type));
  if (chosen.length === 0) {
    if (!type || type === "web") return webAndWikipedia(settings);
    chosen = findChoices(USUAL_ENGINES[type]);
  }
  const engines = await createEngines(chosen, settings);
  return Object.fromEntries(engines.map((engine) => [engine.name, engine]));
}

/** The one engine that a search uses: those named, merged; the folder's; or the default for its type. */
export async function searchEngine(flags: Settings, options: MergeOptions): Promise<Engine> {
  const named = namedChoices(flags);
  const engines = named.length > 0 ? await createEngines(named, flags) : Object.values(await usualEngines(flags));
  return engines.length === 1 ? (engines[0] as Engine) : merge(engines, options);
}

/** The providers that `-e` names, in the order in which they are asked. */
export function chooseProviders(flags: Settings): Promise<Engine[]> {
  const chosen = findChoices(flags.engine ?? ["openLibrary"], flags);
  const stranger = chosen.find(({ entry }) => entry?.group !== "books");
  if (!stranger) return createEngines(chosen, flags);
  const providers = choices(flags).flatMap(({ name, entry }) => (entry?.group === "books" ? name : []));
  throw new UsageError(`${stranger.name} can't look up books. The providers are ${providers.join(", ")}.`);
}
