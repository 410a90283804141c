import { SearchError } from "@fossick/core";
import { VERSION } from "@fossick/core/internal";
import { type CommandLine, readCommandLine } from "./command-line.ts";
import type { CommandName } from "./flags.ts";
import { note, print, watchStreams } from "./output/streams.ts";
import { describeError, Interrupted, OutputClosed, UsageError } from "./problems.ts";

/** Each resolves to the exit code, and is loaded only when it is run. */
const COMMANDS: Record<CommandName, () => Promise<{ run(line: CommandLine): Promise<number> }>> = {
  search: () => import("./commands/search.ts"),
  engines: () => import("./commands/engines.ts"),
  doctor: () => import("./commands/doctor.ts"),
  book: () => import("./commands/book.ts"),
  books: () => import("./commands/books.ts"),
  serve: () => import("./commands/serve.ts"),
};

async function dispatch(args: string[]): Promise<number> {
  // Nobody who types `fossick help` or `fossick help books` means a search.
  const [first, topic = "search", ...more] = args;
  const asksForHelp = first === "help" && Object.hasOwn(COMMANDS, topic) && !more.length;
  const line = readCommandLine(asksForHelp ? [topic, "--help"] : args);
  if (line.flags.help) await print((await import("./help.ts")).helpFor(line.command));
  else if (line.flags.version) await print(`${VERSION}\n`);
  else return (await COMMANDS[line.command]()).run(line);
  return 0;
}

function report(error: unknown): number {
  if (error instanceof OutputClosed) return 0;
  note(`fossick: ${describeError(error)}`);
  if (error instanceof Interrupted) return error.exitCode;
  const misused = error instanceof UsageError || (error instanceof SearchError && error.code.startsWith("invalid-"));
  return misused ? 2 : 1;
}

watchStreams();
process.exitCode = await dispatch(process.argv.slice(2)).catch(report);
