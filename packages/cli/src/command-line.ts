import type { Settings } from "./engines/choices.ts";
import { type CommandName, FLAGS_OF, INDEX_FLAGS, READ_FLAGS } from "./flags.ts";
import { UsageError } from "./problems.ts";
import { type Arguments, readArguments } from "./read-arguments.ts";

export interface CommandLine extends Arguments {
  command: CommandName;
  flags: Settings;
}

const isCommand = (name: string): name is CommandName => Object.hasOwn(FLAGS_OF, name);

function readSearchOrPage(args: string[]): Arguments {
  const given = readArguments(args, { subject: "a search", flags: FLAGS_OF.search });
  if (given.flags.read) return readArguments(args, { subject: "--read", flags: READ_FLAGS });
  if (given.flags["write-index"]) return readArguments(args, { subject: "--write-index", flags: INDEX_FLAGS });
  if (given.flags["allow-private"]) throw new UsageError("--allow-private applies only to --read.");
  if (given.flags.question !== undefined) throw new UsageError("--question applies only to --read.");
  return given;
}

/** How many arguments a leading `--config` takes up. An alias for the command puts it there. */
function lengthOfConfig([first = ""]: string[]): number {
  if (first === "--config") return 2;
  return first.startsWith("--config=") ? 1 : 0;
}

/** Only the first argument, after any `--config`, names a command, so that `--dir docs engines` is a search. */
export function readCommandLine(args: string[]): CommandLine {
  const config = args.slice(0, lengthOfConfig(args));
  const [first = "", ...rest] = args.slice(config.length);
  const [topic = "search"] = rest;
  // Nobody who types `fossick help` or `fossick help books` means a search.
  if (first === "help" && rest.length <= 1 && isCommand(topic)) {
    return { command: topic, flags: { help: true }, words: [] };
  }
  if (isCommand(first) && first !== "search") {
    return { command: first, ...readArguments([...config, ...rest], { subject: first, flags: FLAGS_OF[first] }) };
  }
  return { command: "search", ...readSearchOrPage(args) };
}
