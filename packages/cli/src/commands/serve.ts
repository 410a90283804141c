import { once } from "node:events";
import type { Engine } from "@fossick/core";
import { parseUrl } from "@fossick/core/internal";
import { type ServeHandler, type Server, serve } from "@fossick/node-adapter";
import { type Choice, createEngines, namedChoices, usableChoices } from "../choose-engines.ts";
import { type CommandLine, toSearchInstead, wholeNumber } from "../command-line.ts";
import { servedFolder } from "../files/served-folder.ts";
import type { Flags } from "../flags.ts";
import { withTransport } from "../network.ts";
import { note, print } from "../output/streams.ts";
import { paint } from "../output/terminal.ts";
import { type PlaygroundOptions, playground } from "../playground/playground.ts";
import { UsageError } from "../problems.ts";

const DEFAULT_PORT = 7465;
/** Of a long list, the page ticks the first two. */
const TICKED = ["duckduckgo", "wikipedia"];

function readOrigins({ origin = [] }: Flags): string[] {
  const wrong = origin.find((each) => !/^https?:\/\/[^/*@?#]+\/?$/i.test(each) || !parseUrl(each));
  if (!wrong) return origin;
  throw new UsageError("--origin must be a page's scheme, host and port, such as http://localhost:5173.");
}

function listen({ port }: Flags, handler: ServeHandler): Promise<Server> {
  if (port) return serve(handler, { port: wholeNumber(port, "--port", 0, 65_535) });
  return serve(handler, { port: DEFAULT_PORT }).catch(() => serve(handler));
}

/** Those named, or else every engine that can run as things stand. */
async function offer(flags: Flags, url: string): Promise<Pick<PlaygroundOptions, "engines" | "documents">> {
  const named = namedChoices(flags);
  const isTicked = ({ name }: Choice): number => Number(TICKED.includes(name));
  const chosen = named[0] ? named : usableChoices(flags).sort((a, b) => isTicked(b) - isTicked(a));
  const folder = flags.dir && (await servedFolder(flags.dir, flags.encoding, url));
  const created = await createEngines(
    chosen.map((choice) => (folder && choice.name === "local" ? { ...choice, create: () => folder.engine } : choice)),
    flags,
  );
  const entries = chosen.map(({ name }, i) => [name, created[i] as Engine] as const);
  return {
    engines: Object.fromEntries(entries.filter(([, { key }]) => named[0] || !key?.missing)),
    documents: folder?.documents ?? new Map(),
  };
}

export async function run(line: CommandLine): Promise<number> {
  const { flags } = line;
  if (line.words.length) throw new UsageError(`serve takes no words. ${toSearchInstead(line)}`);
  const origins = readOrigins(flags);
  // The documents' addresses hold the port, so listening comes first, and an early request waits.
  let begin: (handler: ServeHandler) => void;
  const ready = new Promise<ServeHandler>((resolve) => (begin = resolve));
  const { url, close } = await listen(flags, async (request, info) => (await ready)(request, info));
  try {
    const { engines, documents } = await offer(flags, url);
    await withTransport(flags, Object.values(engines), async ({ signal, ...transport }) => {
      const stopped = once(signal as AbortSignal, "abort");
      begin(playground({ ...transport, engines, origins, documents }));
      await print(
        `Playground       ${paint("cyan", `${url}/`)}\nSearch endpoint  ${url}/search\nRelay            ${url}/relay\n`,
      );
      note(`Engines: ${Object.keys(engines).join(", ")}.`);
      note("Nothing is sent until you search. Ctrl-C stops the server.");
      await stopped;
    });
  } finally {
    await close();
  }
  return 0;
}
