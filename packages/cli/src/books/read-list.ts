import { checkEncoding, decodeFile } from "../files/decode-file.ts";
import { readNamedFile } from "../files/read-file.ts";
import type { Flags } from "../flags.ts";
import { note, warn } from "../output/streams.ts";
import { plural } from "../output/terminal.ts";
import { UsageError } from "../problems.ts";
import { findLayout } from "./find-layout.ts";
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
const STRUCTURED = /^\s*(<(\?xml|!doctype|html|table)|[[{]\s*["{]|%PDF-|\{\\rtf)/i;

/** A file that is a single line of ISBNs is a list of them, and not one row of a table. */
function oneALine(text: string): string {
  const words = text.trim().includes("\n") ? [] : wordsIn(text);
  return words[1] && words.every(isbnIn) ? words.join("\n") : text;
}

/** Reads a plain list of ISBNs, or a table with a column of them, and says on stderr what it made of it. */
export async function readList(path: string, { encoding, column }: Flags): Promise<BookList> {
  checkEncoding(encoding);
  const file = path === "-" ? "the input" : path;
  const bytes = await readNamedFile(path);
  if (WORKBOOK.test(bytes.toString("hex", 0, 4))) {
    throw new UsageError(`${file} is a workbook. Save the sheet as CSV, with the ISBN column formatted as text.`);
  }
  const decoded = decodeFile(bytes, encoding);
  if (!decoded || STRUCTURED.test(decoded.text)) {
    throw new UsageError(`${file} is not a list or a table. Save it as CSV, or with one ISBN a line.`);
  }
  if (decoded.doubt) warn(`${file} ${decoded.doubt}.`);
  const rows = splitRows(column ? decoded.text : oneALine(decoded.text), file);
  if (!rows.count) throw new UsageError(`${file} is empty.`);
  const { headerRow, names, isbnColumns } = findLayout(rows, file, column);
  if (headerRow > 0) note(`Passing over ${plural(headerRow, "line")} above the header.`);
  if (names[1]) note(`Reading ISBNs from ${isbnColumns.map((i) => `"${names[i]}"`).join(", or else ")}.`);

  async function* dataRows(): BookList["rows"] {
    let index = 0;
    for await (const row of rows) {
      if (index++ <= headerRow) continue;
      yield { cells: names.map((_, i) => row[i] ?? ""), ...chooseIsbn(isbnColumns.map((i) => row[i] ?? "")) };
    }
  }
  return { names, count: rows.count - headerRow - 1, rows: dataRows() };
}
