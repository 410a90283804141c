// What keeps a stranger's page from taking more time or memory than its size warrants.
import { SearchError } from "@fossick/core";
import { abortable } from "@fossick/core/internal";
import { decodeHTML } from "entities/decode";

/** When work must be over, and what is thrown if it is not. */
export interface Deadline {
  /** In milliseconds since the epoch. */
  time: number;
  error(): SearchError;
}

/** Runs work that waits, and aborts it at the deadline. */
export async function within<T>(
  deadline: Deadline,
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  try {
    return await abortable([signal], Math.max(0, deadline.time - Date.now()), work);
  } catch (error) {
    // Unlike a request's timeout, that of `abortable` names no engine.
    const isLate =
      error instanceof SearchError && error.option === "timeout" && error.code === "timeout" && !error.engine;
    throw isLate && error !== signal?.reason ? deadline.error() : error;
  }
}

/** Set only while synchronous work runs, so that no other caller can see it. */
let current: Deadline | undefined;

/** No timer can interrupt synchronous work, so it looks at the clock itself, through `checkTime`. */
export function finishBy<T>(deadline: Deadline | undefined, work: () => T): T {
  const outer = current;
  current = deadline;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export function checkTime(): void {
  if (current && Date.now() > current.time) throw current.error();
}

export const tooLarge = (reason: string): SearchError =>
  new SearchError("too-large", reason, { remedy: "Read another source." });

/** Counts characters that are about to be made, and throws when there are too many. */
export type Spend = (characters: number) => void;

const FREE_CHARACTERS = 1_000_000;
const MOST_GROWTH = 4;

/** Markdown repeats what markup says once, such as a base address or a cell that spans rows. */
export function allowanceFor(markupLength: number): Spend {
  let left = FREE_CHARACTERS + markupLength * MOST_GROWTH;
  return (characters) => {
    checkTime();
    left -= characters;
    if (left < 0) throw tooLarge("the page's Markdown would be many times as long as the page");
  };
}

/** Control characters, and the invisible ones with which text can be reversed or hidden from a person. */
const UNSEEN = /[^\P{Cc}\t\n\f\r]|[\u202a-\u202e\u2066-\u2069\u{e0000}-\u{e007f}]/gu;

/** One of the second block of control characters is a sign of windows-1252, and HTML reads its entity as that. */
function standIn(character: string): string {
  const code = character.charCodeAt(0);
  return code >= 0x80 && code <= 0x9f ? decodeHTML(`&#${code};`).replace(UNSEEN, "") : "";
}

/** This must come before escaping: whoever took them out afterwards could turn `<` and `img` into a tag. */
export const withoutUnseen = (text: string): string => text.replace(UNSEEN, standIn);
