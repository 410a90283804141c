import { SearchError } from "@fossick/core";
import { describeError } from "./describe-error.ts";
import { note, watchStreams } from "./output/streams.ts";
import { Interrupted, OutputClosed, UsageError } from "./problems.ts";

function exitCodeOf(error: unknown): number {
  if (error instanceof Interrupted) return error.exitCode;
  const isBadInput = error instanceof SearchError && error.code.startsWith("invalid-");
  return isBadInput || error instanceof UsageError ? 2 : 1;
}

/** Runs `main` on the process's arguments. It resolves to the exit code, and what it throws is reported in one line. */
export async function runProgram(name: string, main: (args: string[]) => Promise<number>): Promise<void> {
  watchStreams();
  try {
    process.exitCode = await main(process.argv.slice(2));
  } catch (error) {
    if (error instanceof OutputClosed) return;
    note(`${name}: ${describeError(error)}`);
    process.exitCode = exitCodeOf(error);
  }
}
