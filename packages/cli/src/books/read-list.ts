import { checkEncoding, decodeFile, readNamedFile } from "../files/read-file.ts";
import type { Flags } from "../flags.ts";
import { note, warn } from "../output/streams.ts";
import { plural } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";
import { findLayout, type Layout } from "./find-layout.ts";
import { chooseIsbn, isbnIn, wordsIn } from "./read-isbns.ts";
import { splitRows } from "./split-rows.ts";

export interface BookList {
  /** The names of the file's own columns. */
  names: string[];
  count: number;
  rows: AsyncIterable<{ cells: string[]; isbn: string; others: string[] }>;
}

/** A zip (.xlsx, .ods, .numbers) or an OLE file (.xls). */
const WORKBOOK = /^(504b0304|d0cf11e0)/;
/** How XML, HTML, JSON, PDF and RTF start. */
const STRUCTURED = /^\s*(<(\?xml|!doctype|html|table)|[[{]\s*["{]|%PDF-|\{\\rtf)/i;

/** A file that is a single line of ISBNs is a list of them, and not one row of a table. */
function oneALine(text: string): string {
  if (text.trim().includes("\n")) return text;
  const words = wordsIn(text);
  return words.length > 1 && words.every(isbnIn) ? words.join("\n") : text;
}

async function readText(path: string, file: string, encoding: string | undefined): Promise<string> {
  checkEncoding(encoding);
  const bytes = await readNamedFile(path);
  if (WORKBOOK.test(bytes.toString("hex", 0, 4))) {
    throw new UsageError(`${file} is a workbook. Save the sheet as CSV, with the ISBN column formatted as text.`);
  }
  const decoded = decodeFile(bytes, encoding);
  if (!decoded || STRUCTURED.test(decoded.text)) {
    throw new UsageError(`${file} is not a list or a table. Save it as CSV, or with one ISBN a line.`);
  }
  if (decoded.doubt) warn(`${file} ${decoded.doubt}.`);
  return decoded.text;
}

function describeLayout({ headerRow = 0, names, isbnColumns }: Layout): void {
  if (headerRow > 0) note(`Passing over ${plural(headerRow, "line")} above the header.`);
  if (names.length > 1) note(`Reading ISBNs from ${isbnColumns.map((i) => `"${names[i]}"`).join(", or else ")}.`);
}

/** Reads a plain list of ISBNs, or a table with a column of them, and says on stderr what it made of it. */
export async function readList(path: string, { encoding, column }: Flags): Promise<BookList> {
  const file = path === "-" ? "the input" : path;
  const text = await readText(path, file, encoding);
  const rows = splitRows(column ? text : oneALine(text), file);
  if (rows.count === 0) throw new UsageError(`${file} is empty.`);
  const layout = findLayout(rows, file, column);
  describeLayout(layout);
  const { headerRow, names, isbnColumns } = layout;
  const firstBookRow = headerRow === undefined ? 0 : headerRow + 1;

  async function* bookRows(): BookList["rows"] {
    let index = 0;
    for await (const row of rows) {
      if (index++ < firstBookRow) continue;
      const cellAt = (i: number): string => row[i] ?? "";
      yield { cells: [...names.keys()].map(cellAt), ...chooseIsbn(isbnColumns.map(cellAt)) };
    }
  }
  return { names, count: rows.count - firstBookRow, rows: bookRows() };
}
