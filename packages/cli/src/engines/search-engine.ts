import type { Engine } from "@fossick/core";
import { fallback, merge } from "@fossick/research";
import type { Flags } from "../flags.ts";
import { UsageError } from "../problems.ts";
import { readTimeout } from "../read-arguments.ts";
import { choices, findChoices, namedChoices } from "./choices.ts";
import { createEngines } from "./create-engines.ts";
import { readType } from "./search-type.ts";

const USUAL_DEADLINE = 10_000;
/** For each type but the web, the engines that need no key. */
const USUAL_ENGINES = {
  images: ["openverse", "commons"],
  videos: ["peertube", "commons"],
  news: ["bingNews", "googleNews"],
};

/** The engines for when none is named, by names of their own. */
export async function usualEngines(flags: Flags): Promise<Record<string, Engine>> {
  const type = readType(flags) ?? "web";
  if (type !== "web") {
    const engines = await createEngines(findChoices(USUAL_ENGINES[type]), flags);
    return Object.fromEntries(engines.map((engine) => [engine.name, engine]));
  }
  const [wikipedia, ...web] = await createEngines(findChoices(["wikipedia", "duckduckgo", "brave"]), flags);
  return { web: fallback(web), wikipedia: wikipedia as Engine };
}

/** The one engine that a search uses: those named, merged; the folder's; or the default for its type. */
export async function searchEngine(flags: Flags, onDuplicate?: () => void): Promise<Engine> {
  // A merge would otherwise give up on an engine before a longer --timeout had run out.
  const deadline = Math.max(USUAL_DEADLINE, readTimeout(flags) ?? 0);
  const named = namedChoices(flags);
  if (named.length > 0) {
    const engines = await createEngines(named, flags);
    return engines.length === 1 ? (engines[0] as Engine) : merge(engines, { deadline, onDuplicate });
  }
  return merge(Object.values(await usualEngines(flags)), { deadline, onDuplicate });
}

/** The providers that `-e` names, in the order in which they are asked. */
export function chooseProviders(flags: Flags): Promise<Engine[]> {
  const chosen = findChoices(flags.engine ?? ["openLibrary"]);
  const stranger = chosen.find(({ entry }) => entry?.group !== "books");
  if (!stranger) return createEngines(chosen, flags);
  const providers = choices().flatMap(({ name, entry }) => (entry?.group === "books" ? name : []));
  throw new UsageError(`${stranger.name} can't look up books. The providers are ${providers.join(", ")}.`);
}
