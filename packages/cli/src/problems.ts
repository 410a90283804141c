import { constants } from "node:os";
import { SearchError } from "@fossick/core";
import { describeError } from "./describe-error.ts";
import { isOutputStuck, note, OutputClosed, watchStreams } from "./output/streams.ts";

/** The command was given something that it can't use. The exit code is 2. */
export class UsageError extends Error {}

/** A signal stopped the work. What was done so far has been written. */
export class Interrupted extends Error {
  readonly exitCode: number;

  constructor(signal: NodeJS.Signals) {
    super("interrupted.");
    this.exitCode = 128 + constants.signals[signal];
  }
}

/** For the message when a command's name was meant as the first word of a search. */
export const toSearchInstead = ({ command, words }: { command: string; words: string[] }): string =>
  `To search for these words: fossick -- ${[command, ...words].join(" ")}`;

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
  if (isOutputStuck()) process.exit();
}
