import { once } from "node:events";
import type { Engine } from "@fossick/core";
import { parseUrl } from "@fossick/core/text";
import { type ServeHandler, type Server, serve } from "@fossick/node-adapter";
import type { CommandLine } from "../command-line.ts";
import { type Choice, namedChoices, type Settings } from "../engines/choices.ts";
import { createEngines, usableChoices } from "../engines/create-engines.ts";
import { typesOf } from "../engines/search-type.ts";
import type { Flags } from "../flags.ts";
import { servedFolder } from "../folder/served-folder.ts";
import { withNetwork } from "../network/with-network.ts";
import { note, print } from "../output/streams.ts";
import { paint } from "../output/terminal.ts";
import { type PlaygroundOptions, playground } from "../playground/playground.ts";
import { toSearchInstead, UsageError } from "../problems.ts";
import { wholeNumber } from "../read-arguments.ts";

/** An engine, and its name at the endpoint if that is not its own. */
type Offer = Choice & { servedAs?: string };

const DEFAULT_PORT = 7465;
/** Of a long list, the page ticks the first two. */
const TICKED = ["duckduckgo", "wikipedia"];
/** A scheme, a host and perhaps a port, with no wildcard, user or path. */
const ORIGIN = /^https?:\/\/[^/*@?#]+\/?$/i;

function readOrigins({ origin = [] }: Flags): string[] {
  if (origin.every((each) => ORIGIN.test(each) && parseUrl(each))) return origin;
  throw new UsageError("--origin must be a page's scheme, host and port, such as http://localhost:5173.");
}

function listen({ port }: Flags, handler: ServeHandler): Promise<Server> {
  if (port) return serve(handler, { port: wholeNumber(port, "--port", 0, 65_535) });
  return serve(handler, { port: DEFAULT_PORT }).catch(() => serve(handler));
}

function tickedFirst(choices: Choice[], { defaults }: Settings): Choice[] {
  const ticked = defaults?.map(({ name }) => name) ?? TICKED;
  const isTicked = ({ name }: Choice): boolean => ticked.includes(name);
  return [...choices.filter(isTicked), ...choices.filter((choice) => !isTicked(choice))];
}

/** An engine once more for each further type that it can find, under a name such as `commonsVideos`. */
function otherTypes(choice: Choice): Offer[] {
  const [, ...others] = typesOf(choice);
  return others.map((type) => ({
    ...choice,
    servedAs: choice.name + type.charAt(0).toUpperCase() + type.slice(1),
    create: (url, flags) => choice.create(url, { ...flags, type }),
  }));
}

/** Every engine that can run as things stand. */
function everyChoice(flags: Flags): Offer[] {
  const usable = tickedFirst(usableChoices(flags), flags);
  return flags.type ? usable : [...usable, ...usable.flatMap(otherTypes)];
}

/** Those named, or else every engine that can run as things stand. */
async function offer(flags: Flags, url: string): Promise<Pick<PlaygroundOptions, "engines" | "documents">> {
  const named = namedChoices(flags);
  const areNamed = named.length > 0;
  const chosen: Offer[] = areNamed ? named : everyChoice(flags);
  const documents: PlaygroundOptions["documents"] = new Map();
  async function serveFolder(name: string, folder: Flags): Promise<Engine> {
    const served = await servedFolder(folder, name === "local" ? `${url}/files/` : `${url}/folders/${name}/`);
    for (const [path, read] of served.documents) documents.set(path, read);
    return { ...served.engine, name };
  }
  function withFolder(choice: Choice): Choice {
    const { name, folder } = choice;
    return folder ? { ...choice, create: () => serveFolder(name, folder) } : choice;
  }
  const created = await createEngines(chosen.map(withFolder), flags);
  const engines: Record<string, Engine> = {};
  for (const [i, { name, servedAs = name }] of chosen.entries()) {
    const engine = created[i] as Engine;
    if (areNamed || !engine.key?.missing) engines[servedAs] = engine;
  }
  return { engines, documents };
}

function announce(url: string): Promise<void> {
  const lines = [
    `Playground       ${paint("cyan", `${url}/`)}`,
    `Search endpoint  ${url}/search`,
    `Relay            ${url}/relay`,
  ];
  return print(`${lines.join("\n")}\n`);
}

export async function run(line: CommandLine): Promise<number> {
  const { flags } = line;
  if (line.words.length > 0) throw new UsageError(`serve takes no words. ${toSearchInstead(line)}`);
  const origins = readOrigins(flags);
  // The documents' addresses hold the port, so listening comes first, and an early request waits.
  let begin: (handler: ServeHandler) => void;
  const ready = new Promise<ServeHandler>((resolve) => (begin = resolve));
  const { url, close } = await listen(flags, async (request, info) => (await ready)(request, info));
  try {
    const { engines, documents } = await offer(flags, url);
    await withNetwork(flags, Object.values(engines), async ({ signal, ...network }) => {
      const stopped = once(signal, "abort");
      begin(playground({ ...network, engines, origins, documents }));
      await announce(url);
      note(`Engines: ${Object.keys(engines).join(", ")}.`);
      note("Nothing is sent until you type or search. Ctrl-C stops the server.");
      await stopped;
    });
  } finally {
    await close();
  }
  return 0;
}
