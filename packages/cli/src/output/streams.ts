import { describeError } from "../describe-error.ts";
import { printable } from "./terminal.ts";

/** The reader of stdout has gone, as `head` does. That ends the work, and is no failure. */
export class OutputClosed extends Error {}

/** A failed write is reported to whoever made it, so the streams' own events must not end the process. */
export function watchStreams(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
}

/** Writes to stdout. It resolves once the text is taken, so a slow reader slows the search and fills no memory. */
export function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error) resolve();
      else if (error.code === "EPIPE" || error.code === "ECONNRESET") reject(new OutputClosed());
      else reject(new Error(`the output could not be written: ${describeError(error)}.`));
    });
  });
}

/** Writes a line to stderr. */
export function note(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export const warn = (message: string): void => note(`warning: ${message}`);
