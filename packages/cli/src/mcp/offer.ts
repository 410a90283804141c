import type { Host } from "@fossick/agents/internal";
import type { Engine } from "@fossick/core";
import { type Choice, findChoices, namedChoices, type Settings } from "../engines/choices.ts";
import { createEngines } from "../engines/create-engines.ts";
import { usualEngines } from "../engines/search-engine.ts";
import { ReadableFolders } from "./readable-folder.ts";

/** What the tools are made of. */
export interface Offer {
  engines: Record<string, Engine>;
  books: Engine[];
  reading: Pick<Host, "read" | "readable">;
}

/** A `--url` for Open Library, which `find_book` asks even where `-e` doesn't name it. */
const FOR_OPEN_LIBRARY = /^open[-_]?library=/i;

const isProvider = ({ entry }: Choice): boolean => entry?.group === "books";

async function namedEngines(named: Choice[], flags: Settings): Promise<Record<string, Engine>> {
  const engines = await createEngines(named, flags);
  // A described site goes by the name that its results carry.
  return Object.fromEntries(engines.map((engine) => [engine.name, engine]));
}

export async function offer(flags: Settings): Promise<Offer> {
  const folders = new ReadableFolders();
  function withReadableFiles(choice: Choice): Choice {
    const { name, folder } = choice;
    return folder ? { ...choice, create: async () => ({ ...(await folders.add(folder)), name }) } : choice;
  }
  const named = namedChoices(flags).map(withReadableFiles);
  const defaults = flags.defaults?.map(withReadableFiles);
  const offered = named.length > 0 ? named : (defaults ?? []);
  // A server for private files alone gives a model no way to send them to an address of its choice.
  const readsWeb = offered.some(({ folder }) => !folder) || flags["allow-private"] !== undefined;
  const providers = named.filter(isProvider);
  const { url = [] } = flags;
  const libraryUrls = providers.length > 0 ? [] : url.filter((each) => FOR_OPEN_LIBRARY.test(each));
  const forSearch = { ...flags, defaults, url: url.filter((each) => !libraryUrls.includes(each)) };
  const engines = named.length > 0 ? await namedEngines(named, forSearch) : await usualEngines(forSearch);
  const books =
    providers.length > 0
      ? providers.flatMap(({ name }) => engines[name] ?? [])
      : await createEngines(findChoices(["openLibrary"]), { url: libraryUrls });
  return { engines, books, reading: folders.reading(readsWeb) };
}
