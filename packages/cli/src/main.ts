import { VERSION } from "@fossick/core/internal";
import { type CommandLine, readCommandLine } from "./command-line.ts";
import { readSettings } from "./config/settings.ts";
import type { CommandName } from "./flags.ts";
import { print } from "./output/streams.ts";
import { runProgram } from "./problems.ts";

interface Command {
  /** Resolves to the exit code. */
  run(line: CommandLine): Promise<number>;
}

/** Each is loaded only when it is run. */
const COMMANDS: Record<CommandName, () => Promise<Command>> = {
  search: () => import("./commands/search.ts"),
  engines: () => import("./commands/engines.ts"),
  doctor: () => import("./commands/doctor.ts"),
  book: () => import("./commands/book.ts"),
  books: () => import("./commands/books.ts"),
  serve: () => import("./commands/serve.ts"),
};

function loadCommand({ command, flags }: CommandLine): Promise<Command> {
  if (flags.read) return import("./commands/read.ts");
  if (flags["write-index"]) return import("./commands/write-index.ts");
  return COMMANDS[command]();
}

async function main(args: string[]): Promise<number> {
  const line = readCommandLine(args);
  if (line.flags.help) {
    const { helpFor } = await import("./help.ts");
    await print(helpFor(line.command));
    return 0;
  }
  if (line.flags.version) {
    await print(`${VERSION}\n`);
    return 0;
  }
  const command = await loadCommand(line);
  return command.run({ ...line, flags: await readSettings(line.flags) });
}

await runProgram("fossick", main);
