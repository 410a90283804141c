/** Control characters, and the bidirectional overrides that can make one address look like another. */
export const UNPRINTABLE: RegExp = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Outside text as one line that can't move the cursor, change the colour or retitle the window. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => (/\s/.test(character) ? " " : ""));

/** JSON that is safe on a terminal. It parses to the same value. */
export const safeJson = (value: unknown): string =>
  JSON.stringify(value).replace(UNPRINTABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export type Style = keyof typeof STYLES;

let isPlain = false;

/** For output that goes to a file: from now on, text is neither coloured nor wrapped. */
export function writePlainText(): void {
  isPlain = true;
}

const isForTerminal = (): boolean => !isPlain && process.stdout.isTTY;

/** Whether the output is for a terminal that wants colour. */
export const hasColour = (): boolean => isForTerminal() && !process.env.NO_COLOR && process.env.TERM !== "dumb";

export function paint(style: Style, text: string): string {
  return hasColour() && text ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** Breaks text at spaces to fit the terminal. In a pipe it stays one line, for grep. */
export function wrap(text: string, indent: number): string {
  const width = isForTerminal() ? Math.min(process.stdout.columns || 80, 110) - indent : Infinity;
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines.join(`\n${" ".repeat(indent)}`);
}

/** Rows of cells, lined up. */
export function columns(rows: string[][]): string {
  const widths = rows[0]?.map((_, i) => Math.max(...rows.map((row) => row[i]?.length ?? 0))) ?? [];
  const lineOf = (row: string[]): string => row.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join("  ");
  return rows.map((row) => `${lineOf(row).trimEnd()}\n`).join("");
}

export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
