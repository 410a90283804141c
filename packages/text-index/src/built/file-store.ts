import { type Field, type Io, SearchError } from "@fossick/core";
import { type Column, columnKey } from "../columns.ts";
import type { DetailName, LocalDocument, Match } from "../documents.ts";
import { firstFrom, type Measures, type Spelling, type Store, type WordTable } from "../store.ts";
import {
  type Manifest,
  type PartKind,
  type Parts,
  partName,
  readMeasures,
  readPositions,
  readStoredColumn,
  readTable,
  spellingsPartOf,
  startsFrom,
} from "./format.ts";
import type { IndexFiles } from "./index-files.ts";

const asItIs = <Part>(stored: Part): Part => stored;

/** One build of an index, as one page of a search reads it. Each part is fetched when it is first needed. */
export class FileStore implements Store {
  readonly match: Match;
  readonly size: number;
  readonly base: string;
  readonly #manifest: Manifest;
  readonly #files: IndexFiles;
  readonly #io: Io;
  readonly #documentStarts: Uint32Array;
  readonly #parts = new Map<string, Promise<unknown>>();

  constructor(manifest: Manifest, files: IndexFiles, io: Io) {
    this.#manifest = manifest;
    this.#files = files;
    this.#io = io;
    this.#documentStarts = startsFrom(manifest.documentCounts);
    this.match = manifest.match;
    this.size = this.#documentStarts.at(-1) ?? 0;
    this.base = files.folder;
  }

  measures(): Promise<Measures> {
    return this.#part("measures", 0, readMeasures);
  }

  tables(first: string, last: string): Promise<WordTable[]> {
    const { wordStarts } = this.#manifest;
    const partOf = (word: string): number => {
      const next = firstFrom(wordStarts, word);
      return wordStarts[next] === word ? next : next - 1;
    };
    const tables: Promise<WordTable>[] = [];
    for (let number = Math.max(0, partOf(first)); number <= partOf(last); number++) {
      tables.push(this.#part("words", number, (stored) => readTable(stored, number)));
    }
    return Promise.all(tables);
  }

  async positions(table: WordTable): Promise<Uint32Array> {
    // Two builds may have the same gaps for other postings, so the gaps are what is kept.
    return readPositions(await this.#part("positions", table.number, (gaps) => new Uint32Array(gaps)), table);
  }

  async spellings(key: string): Promise<Spelling[]> {
    const number = spellingsPartOf(key, this.#manifest.hashes.spellings.length);
    const { words, spreads = [] } = (await this.#part("spellings", number, asItIs))[key] ?? {};
    return words?.split(" ").map((text, i) => ({ text, spread: spreads[i] ?? 0 })) ?? [];
  }

  async column(field: Field): Promise<Column> {
    const number = this.#manifest.columns.indexOf(columnKey(field));
    if (number !== -1) return this.#part("column", number, readStoredColumn);
    throw new SearchError("unsupported", `the index was built without ${field.name} as a ${field.type}`, {
      remedy: "Give buildIndex and staticIndex the same filterFields.",
      option: "filterFields",
    });
  }

  async detail(name: DetailName): Promise<(id: number) => string> {
    const values = await this.#part("detail", this.#manifest.details.indexOf(name), asItIs);
    return (id) => values[id] ?? "";
  }

  async document(id: number): Promise<LocalDocument> {
    const number = firstFrom(this.#documentStarts, id + 1) - 1;
    const documents = await this.#part("documents", number, asItIs);
    return documents[id - (this.#documentStarts[number] ?? 0)] as LocalDocument;
  }

  #part<Kind extends PartKind, Part>(kind: Kind, number: number, decode: (stored: Parts[Kind]) => Part): Promise<Part> {
    const hash = this.#manifest.hashes[kind][number];
    const name = partName(kind, number, hash);
    const part = this.#parts.get(name) ?? this.#files.part(name, hash, decode, this.#io);
    this.#parts.set(name, part);
    return part as Promise<Part>;
  }
}
