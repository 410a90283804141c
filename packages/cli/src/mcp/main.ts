// The `fossick-mcp` command. Its stdout belongs to the protocol, so everything for a person goes to stderr.
import { once } from "node:events";
import { chooseTools, createTools, type Host, limitsFor, serveStdio } from "@fossick/agents/internal";
import type { SearchError } from "@fossick/core";
import { VERSION } from "@fossick/core/internal";
import { readSettings } from "../config/settings.ts";
import { describeError } from "../describe-error.ts";
import { ABOUT_FLAGS, type FlagName, type Flags, NETWORK_FLAGS, SOURCE_FLAGS } from "../flags.ts";
import { writeHelp } from "../help.ts";
import { readPageOptions } from "../network/read-options.ts";
import { type Network, withNetwork } from "../network/with-network.ts";
import { note, print } from "../output/streams.ts";
import { runProgram, UsageError } from "../problems.ts";
import { readArguments, wholeNumber } from "../read-arguments.ts";
import { type Offer, offer } from "./offer.ts";

const NAME = "fossick-mcp";
const OWN_FLAGS: FlagName[] = ["engine", "config", "tools", "max-characters", "allow-private"];
const TAKEN_FLAGS = [...OWN_FLAGS, ...SOURCE_FLAGS, ...NETWORK_FLAGS, ...ABOUT_FLAGS];

const INTRODUCTION = `Usage: fossick-mcp [options]

Serves the tools search, read_page and find_book to an MCP client, over stdin and
stdout. It offers DuckDuckGo (or else Brave, or else Tavily) and Wikipedia, or the
engines named. Keys come from environment variables, which fossick engines lists.

  fossick-mcp -e braveApi,arxiv,wikipedia
  fossick-mcp --dir /path/to/docs`;

/** Options that a model sets as arguments of a call. The command would send it to a flag. */
const MODELS_OWN = new Set(["language", "region", "from", "to", "sort", "isbn"]);

const describeForModel = (error: SearchError): string =>
  MODELS_OWN.has(error.option ?? "") ? error.message : describeError(error);

function readToolNames({ tools }: Flags): string[] | undefined {
  return tools?.flatMap((list) => list.split(",")).map((name) => name.trim());
}

function readMaxCharacters({ "max-characters": given }: Flags): number | undefined {
  return given === undefined ? undefined : wholeNumber(given, "--max-characters", 2000);
}

async function serve(flags: Flags, { engines, books, reading }: Offer, { signal, ...network }: Network): Promise<void> {
  const host: Host = { ...reading, describeError: describeForModel };
  const options = { ...network, engines, books, read: readPageOptions(flags), maxCharacters: readMaxCharacters(flags) };
  const names = readToolNames(flags);
  const tools = chooseTools(createTools({ ...options, ...limitsFor(names) }, host), names);
  const { stdin, stdout } = process;
  // A client may leave by closing either pipe.
  const ended = Promise.race([once(signal, "abort"), once(stdin, "end"), once(stdin, "close"), once(stdout, "error")]);
  const server = await serveStdio(tools, process, (error) => note(`${NAME}: ${describeError(error)}`));
  if (stdin.isTTY) note("Waiting for an MCP client on stdin. See --help. Ctrl-C stops the server.");
  await ended.finally(() => server.close());
  stdin.destroy();
}

async function main(args: string[]): Promise<number> {
  const { flags, words } = readArguments(args, { subject: NAME, flags: TAKEN_FLAGS });
  if (flags.help || flags.version) {
    await print(flags.help ? writeHelp(INTRODUCTION, TAKEN_FLAGS) : `${VERSION}\n`);
    return 0;
  }
  if (words.length > 0) throw new UsageError(`it takes no words. See: ${NAME} --help`);
  const settings = await readSettings(flags);
  const offered = await offer(settings);
  const engines = [...Object.values(offered.engines), ...offered.books];
  await withNetwork(settings, engines, (network) => serve(settings, offered, network));
  // An answer that the client has not read would keep the process alive.
  if (process.stdout.writableLength > 0) setTimeout(() => process.exit(), 1000).unref();
  return 0;
}

await runProgram(NAME, main);
