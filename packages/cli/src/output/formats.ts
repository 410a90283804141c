import { extname } from "node:path";
import type { Flags } from "../flags.ts";
import { UsageError } from "../problems.ts";
import { safeJson, UNPRINTABLE } from "./terminal.ts";

const FORMAT_NAMES = ["json", "ndjson", "csv", "bibtex", "ris", "csl"] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** Turns items into text one at a time, so that each can be written as it arrives. */
export interface Format<Item> {
  /** It is text to be read, in which further lines do no harm. */
  isForPeople?: true;
  head?: string;
  item(item: Item): string;
  /** Closes the document, with what is known only at the end. */
  tail?(summary: object): string;
  /** Closes a document that has no place for that. */
  foot?: string;
  /** What to warn of, once all is written. */
  doubts?(): string[];
}

export function chosenFormat(flags: Flags, fallback?: FormatName): FormatName | undefined {
  const chosen = FORMAT_NAMES.filter((name) => flags[name]);
  if (chosen.length > 1) throw new UsageError(`choose one of --${chosen.join(" and --")}.`);
  const format = chosen[0] ?? fallback;
  if (flags.bom && format !== "csv") throw new UsageError("--bom applies only to --csv.");
  if (flags.fields && format !== "csv") throw new UsageError("--fields applies only to --csv.");
  return format;
}

const FORMAT_BY_EXTENSION = new Map<string, FormatName>([
  [".json", "json"],
  [".ndjson", "ndjson"],
  [".jsonl", "ndjson"],
  [".csv", "csv"],
  [".bib", "bibtex"],
  [".ris", "ris"],
]);

/** The flag that the extension of `--out` stands for, if no format is given. */
export function formatOfFile(flags: Flags): Flags {
  const name = FORMAT_BY_EXTENSION.get(extname(flags.out ?? "").toLowerCase());
  return name && !FORMAT_NAMES.some((each) => flags[each]) ? { [name]: true } : {};
}

export const ndjsonFormat = (): Format<unknown> => ({ item: (item) => `${safeJson(item)}\n` });

/** `{ "results": […], …summary }`, with an item a line. */
export function jsonFormat(): Format<unknown> {
  let count = 0;
  return {
    head: '{"results":[',
    item: (item) => `${count++ ? "," : ""}\n${safeJson(item)}`,
    tail(summary) {
      const rest = safeJson(summary).slice(1);
      return `\n]${rest === "}" ? "" : ","}${rest}\n`;
    },
  };
}

/** How a formula starts, also in the full-width forms that some spreadsheets take. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;
const NEGATIVE_NUMBER = /^-\d+([.,]\d+)?$/;

function replaceUnprintable(character: string): string {
  if (character === "\t" || character === "\n") return character;
  return character !== "\r" && /\s/.test(character) ? " " : "";
}

/** A cell that a spreadsheet shows as it is. An apostrophe keeps a formula from running. */
function inertCell(value: unknown): string {
  const written = Array.isArray(value) ? value.join("; ") : `${value ?? ""}`;
  const text = written.replace(UNPRINTABLE, replaceUnprintable);
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

export async function csvFormat<Item>(
  header: string[],
  cellsOf: (item: Item) => unknown[],
  { bom }: Flags,
): Promise<Format<Item>> {
  const { stringify } = await import("csv-stringify/sync");
  // Some spreadsheets split at semicolons and tabs too, which could start a formula in mid-cell.
  const row = (cells: unknown[]): string => stringify([cells.map(inertCell)], { quoted_match: /[;\t]/ });
  return { head: (bom ? "\ufeff" : "") + row(header), item: (item) => row(cellsOf(item)) };
}
