// --out and --resume.
import { createHash } from "node:crypto";
import { closeSync, fstatSync, fsyncSync, lstatSync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import type { Ask, Batch, Engine, Query, SearchOptions } from "@fossick/core";
import { everyEngine } from "@fossick/core/combine";
import { describeSearch } from "@fossick/core/paging";
import { describeError } from "../describe-error.ts";
import type { Flags } from "../flags.ts";
import { chosenFormat } from "../output/formats.ts";
import { UsageError } from "../problems.ts";
import { type Header, Journal } from "./journal.ts";

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** Journals hold these digests, so what goes into each must never change. */
const sha256 = (parts: unknown[]): string => createHash("sha256").update(JSON.stringify(parts)).digest("base64url");

/** All that decides the output. Keys and network options are no part of it. */
export function digestOf(engine: Engine, query: Query, options: SearchOptions, flags: Flags): string {
  const { limit, offset, cursor, facets, strict } = options;
  const revisions = everyEngine([engine]).map(({ revision }) => revision);
  const output = [chosenFormat(flags), flags.fields, flags.bom, flags.seen !== undefined];
  return sha256([
    describeSearch(engine, query, options),
    revisions,
    `${limit}`,
    offset,
    cursor,
    facets,
    strict,
    output,
  ]);
}

/** The journal to go on with, which may be a new one. It refuses whatever would overwrite a file unasked. */
export async function findJournal({ out = "", resume }: Flags, header: Header): Promise<Journal> {
  const path = `${out}.journal`;
  const earlier = exists(path) ? await Journal.read(path) : undefined;
  const isUnfinished = earlier !== undefined && !earlier.ending;
  // To delete the output is to ask for a fresh start.
  if (!exists(out) && !(resume && isUnfinished)) return new Journal(path, header);
  const otherwise = "Delete it, or choose another name.";
  if (!resume) {
    throw new UsageError(`${out} exists. ${isUnfinished ? "To finish that export, add --resume. " : ""}${otherwise}`);
  }
  if (!earlier) {
    const why = `${path} is missing, as it is after an export that never stopped`;
    throw new UsageError(`${out} has nothing to resume: ${why}. To search again, delete it or choose another name.`);
  }
  if (earlier.header.search !== header.search) {
    const same = "the same words, engines, filters, limit and format";
    throw new UsageError(`${out} was begun by another search, or over other files. --resume needs ${same}.`);
  }
  if (earlier.ending && earlier.ending.bytes !== statSync(out).size) {
    throw new UsageError(`${out} was finished, and has been changed since. ${otherwise}`);
  }
  return earlier;
}

/** The file that an export writes, with its journal. */
export class ExportFile {
  private readonly path: string;
  private readonly journal: Journal;
  /** How often each position has been read, since some services give every page the same token. */
  private readonly reads = new Map<string, number>();
  private readonly file: number;
  private readonly stop = new AbortController();

  constructor(path: string, journal: Journal) {
    this.path = path;
    this.journal = journal;
    try {
      // The journal comes first, so that there is never an output that can't be resumed.
      journal.open();
      this.file = openSync(path, "w");
    } catch (error) {
      throw new UsageError(`${path} can't be written: ${describeError(error)}.`);
    }
  }

  /** Aborts when the disk fails. A merge would take a mere error for the failure of one engine, and go on. */
  get signal(): AbortSignal {
    return this.stop.signal;
  }

  async write(text: string): Promise<void> {
    this.onDisk(() => writeFileSync(this.file, text));
  }

  /** A page from the journal, or else from the service. */
  async readPage(engine: Engine, { position, pageSize }: Ask, read: () => Promise<Batch>): Promise<Batch> {
    const place = sha256([engine.name, engine.url, engine.identity, position, pageSize]);
    const earlierReads = this.reads.get(place) ?? 0;
    const page = `${place} ${earlierReads}`;
    // Without a request, nothing else would let Ctrl-C in.
    await setImmediate();
    const kept = this.onDisk(() => this.journal.find(page));
    const batch = kept ?? (await read());
    if (!kept) this.onDisk(() => this.journal.add(page, batch));
    this.reads.set(place, earlierReads + 1);
    return batch;
  }

  finish(report: string[]): void {
    this.onDisk(() => {
      fsyncSync(this.file);
      const { size: bytes } = fstatSync(this.file);
      this.journal.finish({ bytes, report });
    });
    closeSync(this.file);
  }

  /** Ends an export that is not whole, and tells if there is anything to resume. If not, it leaves no files. */
  abandon(): boolean {
    closeSync(this.file);
    this.journal.close();
    if (!this.journal.isEmpty) return true;
    for (const path of [this.path, this.journal.path]) rmSync(path, { force: true });
    return false;
  }

  private onDisk<T>(work: () => T): T {
    this.signal.throwIfAborted();
    try {
      return work();
    } catch (error) {
      this.stop.abort(new Error(`${this.path} can't be written: ${describeError(error)}.`));
      throw this.signal.reason;
    }
  }
}
