import { Readable } from "node:stream";
import { type Options, parse as parseStream } from "csv-parse";
import { parse } from "csv-parse/sync";
import { UsageError } from "../problems.ts";

/** The rows of a list or table, without the empty ones. They are parsed as they are read, and not kept. */
export interface Rows extends AsyncIterable<string[]> {
  /** The first few hundred. */
  sample: string[][];
  count: number;
  width: number;
}

const SAMPLE = 500;
/** On a tie the first wins, since commas are the likeliest to be mere text. */
const DELIMITERS = ["\t", ";", ",", "|"];
/** Decoding has removed every zero byte, so this delimiter leaves lines whole. */
const NONE = "\0";

/** Markdown's code fences and the rule under its tables' headers come along when a list is pasted. */
const isFilled = (row: string[]): boolean => row.some((cell) => !/^(```[a-z]*|:?-{3,}:?)?$/.test(cell.trim()));

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: "\n",
  relax_column_count: true,
  ltrim: delimiter !== "\t",
});

/** The delimiter that splits most lines. One that also sets an ISBN heading apart beats any other. */
function findDelimiter(text: string): string {
  const lines = text.slice(0, 2 ** 18).replace(/"[^"]*"/g, (quoted) => quoted.replace(/[\t;,|\n]/g, " "));
  const filled = lines.split("\n").filter((line) => /[^\s;,|]/.test(line));
  const scores = DELIMITERS.map((delimiter) => {
    const split = filled.map((line) => line.split(delimiter)).filter((cells) => cells.length > 1);
    const hasHeading = split.slice(0, 20).some((cells) => cells.some((cell) => /^[\s"]*isbn[-_ \ds"]*$/i.test(cell)));
    return (hasHeading ? filled.length : 0) + split.length;
  });
  const best = Math.max(...scores);
  return best * 2 > filled.length ? (DELIMITERS[scores.indexOf(best)] as string) : NONE;
}

/** Reads the whole text once, so that a broken file is refused before anything is looked up. */
function survey(text: string, options: Options): Omit<Rows, typeof Symbol.asyncIterator> | { brokenAt: number } {
  const found = { sample: [] as string[][], count: 0, width: 0 };
  let lastLine = 0;
  try {
    parse(text, {
      ...options,
      on_record(row: string[], { lines }) {
        // A lenient parser keeps a quote that is closed in mid-cell. If it spans lines, it has swallowed rows.
        if (options.relax_quotes && row.some((cell) => /^"[^"\n]*\n[^"]*"/.test(cell))) throw new Error();
        lastLine = lines;
        if (!isFilled(row)) return null;
        if (found.count++ < SAMPLE) found.sample.push(row);
        found.width = Math.max(found.width, row.findLastIndex((cell) => cell.trim()) + 1);
        return null;
      },
    });
    return found;
  } catch {
    return { brokenAt: lastLine + 1 };
  }
}

function* chunksOf(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at < bytes.length; at += 16_384) yield bytes.subarray(at, at + 16_384);
}

export function splitRows(whole: string, name: string): Rows {
  // Excel's own way to name the delimiter.
  const [hint = "", named] = /^"?sep=(.)"?[\t;,]*(?=\n)/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const delimiter = named ?? findDelimiter(text);
  let options = optionsFor(delimiter);
  let found = survey(text, options);
  if ("brokenAt" in found) {
    // Tab-separated exports and plain lists often don't quote at all, so a quote in them is only a quote.
    const unquoted = delimiter === "\t" || delimiter === NONE;
    options = { ...options, ...(unquoted ? { quote: false } : { relax_quotes: true }) };
    found = survey(text, options);
  }
  if ("brokenAt" in found) {
    throw new UsageError(`${name} has a quote on line ${found.brokenAt} that is never closed. Close it, or remove it.`);
  }
  return {
    ...found,
    async *[Symbol.asyncIterator]() {
      for await (const row of Readable.from(chunksOf(Buffer.from(text))).pipe(parseStream(options))) {
        if (isFilled(row)) yield row;
      }
    },
  };
}
