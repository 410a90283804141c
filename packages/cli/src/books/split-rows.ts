import { Readable } from "node:stream";
import { type Options, parse as parseStream } from "csv-parse";
import { parse } from "csv-parse/sync";
import { UsageError } from "../problems.ts";
import { findDelimiter, NO_DELIMITER } from "./find-delimiter.ts";
import { describeLongRow, hasLineBreak, isSeveralRows, type LongRow } from "./stray-quotes.ts";

interface Survey {
  /** The first few hundred rows. */
  sample: string[][];
  count: number;
  width: number;
  /** The line of the first quote that does not close its own cell. */
  strayQuoteAt?: number;
}

/** The rows of a list or table, without the empty ones. They are parsed as they are read, and not kept. */
export type Rows = Survey & AsyncIterable<string[]>;

const SAMPLE = 500;
const CHUNK_BYTES = 16_384;
/** Excel's own way to name the delimiter. */
const SEPARATOR_LINE = /^"?sep=(.)"?[\t;,]*(?=\n)/i;
/** Markdown's code fences and the rule under its tables' headers, which come along when a list is pasted. */
const MARKDOWN_SCRAP = /^(?:```[a-z]*|:?-{3,}:?)$/;
/** A lenient parser keeps a quote that is closed in mid-cell. If it spans lines, it has swallowed rows. */
const KEPT_QUOTE_OVER_LINES = /^"[^"\n]*\n[^"]*"/;

const isFilled = (row: string[]): boolean => row.some((cell) => cell.trim() && !MARKDOWN_SCRAP.test(cell.trim()));

function commonestWidth(rows: string[][]): number | undefined {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [commonest] = [...counts].sort(([, one], [, other]) => other - one);
  return commonest?.[0];
}

/** Reads the whole text once, so that a broken file is refused before anything is looked up. */
function survey(text: string, options: Options & { delimiter: string }): Survey {
  const found: Survey = { sample: [], count: 0, width: 0 };
  const longRows: LongRow[] = [];
  let line = 1;
  function examine(row: string[]): void {
    if (row.some(hasLineBreak)) longRows.push(describeLongRow(row, options.delimiter, line));
    if (options.relax_quotes && row.some((cell) => KEPT_QUOTE_OVER_LINES.test(cell))) found.strayQuoteAt ??= line;
    if (found.count < SAMPLE) found.sample.push(row);
    found.count++;
    found.width = Math.max(found.width, row.findLastIndex((cell) => cell.trim()) + 1);
  }
  try {
    parse(text, {
      ...options,
      on_record(row: string[], { lines }) {
        if (isFilled(row)) examine(row);
        line = lines + 1;
        return null;
      },
    });
  } catch {
    found.strayQuoteAt ??= line;
  }
  const usualWidth = commonestWidth(found.sample.filter((row) => !row.some(hasLineBreak)));
  found.strayQuoteAt ??= longRows.find((row) => isSeveralRows(row, usualWidth))?.line;
  return found;
}

function* chunksOf(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

async function* readRows(text: string, options: Options): AsyncGenerator<string[]> {
  for await (const row of Readable.from(chunksOf(Buffer.from(text))).pipe(parseStream(options))) {
    if (isFilled(row)) yield row;
  }
}

export function splitRows(whole: string, name: string): Rows {
  const [separatorLine = "", named] = SEPARATOR_LINE.exec(whole) ?? [];
  const text = whole.slice(separatorLine.length);
  const delimiter = named ?? findDelimiter(text);
  const strict = { delimiter, record_delimiter: "\n", relax_column_count: true, ltrim: delimiter !== "\t" };
  // Tab-separated exports and plain lists often don't quote at all, so a quote in them is only a quote.
  const mayBeUnquoted = delimiter === "\t" || delimiter === NO_DELIMITER;
  const lenient = mayBeUnquoted ? { ...strict, quote: false } : { ...strict, relax_quotes: true };

  let strayQuoteAt: number | undefined;
  for (const options of [strict, lenient]) {
    const found = survey(text, options);
    strayQuoteAt = found.strayQuoteAt;
    if (strayQuoteAt === undefined) return { ...found, [Symbol.asyncIterator]: () => readRows(text, options) };
  }
  throw new UsageError(`${name} has a quote on line ${strayQuoteAt} that is never closed. Close it, or remove it.`);
}
