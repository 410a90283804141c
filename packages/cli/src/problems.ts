import { constants } from "node:os";

/** The command was given something that it can't use. The exit code is 2. */
export class UsageError extends Error {}

/** The reader of stdout has gone, as `head` does. That ends the work, and is no failure. */
export class OutputClosed extends Error {}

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
