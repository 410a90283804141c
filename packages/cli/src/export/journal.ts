// The journal of an export holds every page that a service gave. To resume, the search is run again from its start, and
// these pages are read from here. So duplicates, keys and counts come out as in one run, which no cursor could promise.
//
// Format 1 is a line of JSON for each entry: the header, and then either the pages or, once all is written, the ending.
import {
  closeSync,
  createReadStream,
  ftruncateSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import type { Batch } from "@fossick/core";
import { asRecord } from "@fossick/engines/kit";
import { UsageError } from "../problems.ts";

export interface Header {
  /** A digest of all that decides what the output is. */
  search: string;
  date: string;
}

export interface Ending {
  /** The size of the finished output. */
  bytes: number;
  /** The closing lines that were printed. */
  report: string[];
}

interface Span {
  start: number;
  length: number;
}

const MARK = "fossickJournal";
const VERSION = 1;

const lineOf = (entry: object): string => `${JSON.stringify(entry)}\n`;
const headerLine = (header: Header): string => lineOf({ [MARK]: VERSION, ...header });

function parseLine(line: Buffer): Record<string, unknown> {
  try {
    return asRecord(JSON.parse(`${line}`));
  } catch {
    return {};
  }
}

/** A last line without its end was cut short, and is passed over. */
async function* linesOf(path: string): AsyncGenerator<Buffer> {
  let pieces: Buffer[] = [];
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    let start = 0;
    for (let end = chunk.indexOf("\n"); end >= 0; end = chunk.indexOf("\n", start)) {
      yield Buffer.concat([...pieces, chunk.subarray(start, end + 1)]);
      pieces = [];
      start = end + 1;
    }
    pieces.push(chunk.subarray(start));
  }
}

function readHeader({ [MARK]: version, search, date }: Record<string, unknown>, path: string): Header {
  if (version === VERSION && typeof search === "string" && typeof date === "string") return { search, date };
  const what = typeof version === "number" ? "is from a later version of fossick" : "is no journal of fossick's";
  throw new UsageError(`${path} ${what}. Move it, or choose another name for --out.`);
}

function isBatch(value: unknown): value is Batch {
  const { results, place, warnings } = asRecord(value);
  return [results, place, warnings].every(Array.isArray);
}

export class Journal {
  readonly path: string;
  readonly header: Header;
  ending: Ending | undefined;
  private readonly pages = new Map<string, Span>();
  /** The bytes that are sound. */
  private size = 0;
  private file: number | undefined;

  constructor(path: string, header: Header) {
    this.path = path;
    this.header = header;
  }

  /** `undefined` if not even its header was written. Damaged pages are left out, to be fetched again. */
  static async read(path: string): Promise<Journal | undefined> {
    let journal: Journal | undefined;
    for await (const line of linesOf(path)) {
      const entry = parseLine(line);
      journal ??= new Journal(path, readHeader(entry, path));
      if (typeof entry.page === "string" && isBatch(entry.batch)) {
        journal.pages.set(entry.page, { start: journal.size, length: line.length });
      }
      if (typeof entry.bytes === "number" && Array.isArray(entry.report)) {
        journal.ending = { bytes: entry.bytes, report: entry.report.map(String) };
      }
      journal.size += line.length;
    }
    return journal;
  }

  get isEmpty(): boolean {
    return this.pages.size === 0;
  }

  /** Readies the file for more pages. It is its owner's alone, since results may be private. */
  open(): void {
    this.file = openSync(this.path, "a+", 0o600);
    ftruncateSync(this.file, this.size);
    if (this.size === 0) this.append(headerLine(this.header));
  }

  find(page: string): Batch | undefined {
    const span = this.pages.get(page);
    if (!span || this.file === undefined) return undefined;
    const line = Buffer.alloc(span.length);
    readSync(this.file, line, 0, span.length, span.start);
    return parseLine(line).batch as Batch | undefined;
  }

  add(page: string, batch: Batch): void {
    this.pages.set(page, this.append(lineOf({ page, batch })));
  }

  /** The pages are needed no more. The file is replaced in one step, so it holds either them or the ending. */
  finish(ending: Ending): void {
    this.close();
    const unfinished = `${this.path}.${process.pid}`;
    writeFileSync(unfinished, headerLine(this.header) + lineOf(ending), { mode: 0o600 });
    renameSync(unfinished, this.path);
  }

  /** As late as can be, since a command that is killed before it has told of its success will be resumed. */
  removeAtExit(): void {
    process.once("exit", () => rmSync(this.path, { force: true }));
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private append(line: string): Span {
    const span = { start: this.size, length: Buffer.byteLength(line) };
    // A page that arrives after the end has nobody to read it.
    if (this.file !== undefined) writeFileSync(this.file, line);
    this.size += span.length;
    return span;
  }
}
