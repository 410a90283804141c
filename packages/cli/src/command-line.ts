import { type CommandName, FLAGS_OF } from "./flags.ts";
import { type Arguments, readArguments } from "./read-arguments.ts";

export interface CommandLine extends Arguments {
  command: CommandName;
}

const isCommand = (name: string): name is CommandName => Object.hasOwn(FLAGS_OF, name);

/** Only the very first argument names a command, so that `--dir docs engines` is a search. */
export function readCommandLine(args: string[]): CommandLine {
  const [first = "", ...rest] = args;
  const [topic = "search"] = rest;
  // Nobody who types `fossick help` or `fossick help books` means a search.
  if (first === "help" && rest.length <= 1 && isCommand(topic)) {
    return { command: topic, flags: { help: true }, words: [] };
  }
  if (isCommand(first) && first !== "search") {
    return { command: first, ...readArguments(rest, { subject: first, flags: FLAGS_OF[first] }) };
  }
  return { command: "search", ...readArguments(args, { subject: "a search", flags: FLAGS_OF.search }) };
}
