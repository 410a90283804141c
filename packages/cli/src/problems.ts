import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import { SearchError } from "@fossick/core";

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

/** The library's remedies name its options; these are the command's own. */
function remedyFor({ code, remedy }: SearchError): string | undefined {
  if (code === "robots") return "If the site is yours, or you have its owner's leave, pass --no-robots.";
  if (remedy?.startsWith("Call login()")) return "Pass --cookies with the cookie file of a signed-in session.";
  if (remedy?.includes("search({ title })")) return "Correct it. If it is a title, use: fossick -e openLibrary <words>";
  return remedy
    ?.replace(/raise (timeout|deadline)/, "raise --timeout")
    .replace("turn strict off", "drop --strict")
    .replace(/^Pass [^()]+\(the command reads ([^()]+)\)/, "Set $1");
}

export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return `${error}`;
  if (error instanceof SearchError) {
    const { engine, retryAt } = error;
    const reason = error.reason
      .replace(/^(language|region|from|to)(?= is not valid)/, "--$1")
      .replace("--language", "--lang");
    const when = retryAt && !reason.includes(retryAt.toJSON()) && `Not before ${retryAt.toJSON()}.`;
    return [engine && `${engine}:`, `${reason}.`, remedyFor(error), when].filter(Boolean).join(" ");
  }
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? error.message;
}

/** Insertions, deletions, changes and swaps that turn one word into the other. */
function distance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, j) => j)];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= to.length; j++) {
      const change = at(i - 1, j - 1) + Number(from[i - 1] !== to[j - 1]);
      const swap = from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1] ? at(i - 2, j - 2) + 1 : Infinity;
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, change, swap));
    }
  }
  return at(from.length, to.length);
}

/** ` Did you mean …?`, or nothing if no name is close. */
export function suggestion(typed: string, names: string[]): string {
  const word = typed.toLowerCase().slice(0, 40);
  const letters = word.replace(/^-+/, "").length;
  const [closest] = names
    .map((name) => ({ name, far: distance(word, name.toLowerCase()) }))
    .filter(({ name, far }) => far <= letters / 3 || (letters > 2 && name.toLowerCase().startsWith(word)))
    .sort((a, b) => a.far - b.far);
  return closest ? ` Did you mean ${closest.name}?` : "";
}
