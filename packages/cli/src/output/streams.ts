import { describeError } from "../describe-error.ts";
import { printable } from "./terminal.ts";

/** The reader of stdout has gone, as `head` does. That ends the work, and is no failure. */
export class OutputClosed extends Error {}

/** A failed write is reported to whoever made it, so the streams' own events must not end the process. */
export function watchStreams(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
}

/** How long the reader of stdout may take over a write, once the command has been told to stop. */
const PATIENCE = 1000;

/** Fails the write that is under way. There is never more than one. */
let abandonWrite: ((reason: Error) => void) | undefined;
/** Set once the reader of stdout is no longer waited for. */
let givenUpFor: Error | undefined;

/** From now on, a write that the reader does not take fails with `reason`, and so do all later ones. */
export function stopWaitingForReader(reason: Error): void {
  let lastSeen = abandonWrite;
  setInterval(() => {
    if (abandonWrite && abandonWrite === lastSeen) {
      givenUpFor = reason;
      abandonWrite(reason);
    }
    lastSeen = abandonWrite;
  }, PATIENCE).unref();
}

/** Whether text is stuck in stdout, where it would keep the process alive. */
export const isOutputStuck = (): boolean => givenUpFor !== undefined;

/** Writes to stdout. It resolves once the text is taken, so a slow reader slows the search and fills no memory. */
export function print(text: string): Promise<void> {
  if (givenUpFor) return Promise.reject(givenUpFor);
  return new Promise((resolve, reject) => {
    abandonWrite = reject;
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      abandonWrite = undefined;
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
