import { type FilterFields, SearchError } from "@fossick/core";
import { declaredFields } from "@fossick/core/fields";
import { describeCause, reportUnknownOptions } from "@fossick/core/internal";
import { shortHash } from "@fossick/core/paging";
import { safeUrl } from "@fossick/core/text";
import { columnKey, readColumn } from "../columns.ts";
import {
  ANY_SITE,
  DETAILS,
  type DetailName,
  type LocalDocument,
  type LocalOptions,
  readOptions,
} from "../documents.ts";
import type { Inverted } from "../invert.ts";
import { listSpellings, MemoryStore } from "../memory-store.ts";
import { type WordTable, ZONE_COUNT } from "../store.ts";
import {
  FORMAT,
  MANIFEST_NAME,
  type Manifest,
  type ManifestFile,
  type PartKind,
  type Parts,
  partName,
  spellingsPartOf,
  versionOf,
  writeColumn,
  writeMeasures,
  writeWords,
} from "./format.ts";

/** The options of `local`. Without a `url`, relative addresses are kept, and `staticIndex` resolves them. */
export interface BuildIndexOptions<Document extends LocalDocument = LocalDocument> extends LocalOptions<Document> {
  /** Told now and then how many of the documents have been read. */
  onProgress?(done: number, total: number): void;
  signal?: AbortSignal;
}

/**
 * The most parts of a kind, and the least weight that is worth a request of its own. Smaller parts make a search
 * cheaper, but some hosts take few files. A page of results reads more `documents` parts than any other kind.
 */
const WORD_PARTS = { most: 380, leastWeight: 4000 };
const DOCUMENT_PARTS = { most: 1100, leastWeight: 8000 };
const SPELLING_PARTS = { most: 64, leastWeight: 2000 };

/** Splits items into runs of about the same weight, and gives where each ends. A heavy item gets a run to itself. */
function splitByWeight(weights: number[], { most, leastWeight }: typeof WORD_PARTS): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  for (let fullWeight = Math.max(leastWeight, total / most / 2); ; fullWeight *= 1.05) {
    const ends: number[] = [];
    let held = 0;
    for (const [i, weight] of weights.entries()) {
      const isFull = held > 0 && held + weight > fullWeight;
      if (isFull) ends.push(i);
      held = isFull ? weight : held + weight;
    }
    if (held > 0) ends.push(weights.length);
    if (ends.length <= most) return ends;
  }
}

/** The files so far, and their hashes. */
class Folder {
  readonly files = new Map<string, Uint8Array>();
  readonly hashes: Manifest["hashes"] = {
    measures: [],
    words: [],
    positions: [],
    spellings: [],
    column: [],
    detail: [],
    documents: [],
  };

  add<Kind extends PartKind>(kind: Kind, contents: Parts[Kind]): void {
    this.addJson(kind, JSON.stringify(contents));
  }

  addJson(kind: PartKind, json: string): void {
    const hash = shortHash(json);
    const number = this.hashes[kind].push(hash) - 1;
    this.files.set(partName(kind, number, hash), new TextEncoder().encode(json));
  }
}

/** Adds the vocabulary, and gives the first word of each part. */
function addWords(folder: Folder, { table, positions }: Inverted): string[] {
  const { words, positionStarts } = table;
  const occurrencesOf = (i: number): number =>
    (positionStarts[(i + 1) * ZONE_COUNT] ?? 0) - (positionStarts[i * ZONE_COUNT] ?? 0);
  const weights = words.map((word, i) => word.length / 2 + occurrencesOf(i));
  return splitByWeight(weights, WORD_PARTS).map((end, number, ends) => {
    const start = ends[number - 1] ?? 0;
    const parts = writeWords(table, positions, start, end);
    folder.add("words", parts.words);
    folder.add("positions", parts.positions);
    return words[start] ?? "";
  });
}

function addSpellings(folder: Folder, table: WordTable): void {
  const count = Math.min(SPELLING_PARTS.most, 1 + Math.floor(table.words.length / SPELLING_PARTS.leastWeight));
  const parts = Array.from({ length: count }, (): Parts["spellings"] => ({}));
  for (const [key, spellings] of listSpellings(table)) {
    const part = parts[spellingsPartOf(key, count)] ?? {};
    part[key] = { words: spellings.map(({ text }) => text).join(" "), spreads: spellings.map(({ spread }) => spread) };
  }
  for (const part of parts) folder.add("spellings", part);
}

function toJson(document: LocalDocument, index: number): string {
  try {
    return JSON.stringify(document);
  } catch (cause) {
    const reason = `document ${index + 1} can't be written as JSON (${describeCause(cause)})`;
    throw new SearchError("invalid-option", reason, { remedy: "Leave that field out, or make it text.", cause });
  }
}

/** Adds the documents, and gives how many each part has. */
function addDocuments(folder: Folder, documents: LocalDocument[]): number[] {
  const texts = documents.map(toJson);
  const weights = texts.map(({ length }) => length);
  return splitByWeight(weights, DOCUMENT_PARTS).map((end, number, ends) => {
    const some = texts.slice(ends[number - 1], end);
    folder.addJson("documents", `[${some.join(",")}]`);
    return some.length;
  });
}

function addColumns(folder: Folder, documents: LocalDocument[], filterFields: FilterFields = {}): string[] {
  const fields = new Map(declaredFields(filterFields).map((field) => [columnKey(field), field]));
  for (const field of fields.values()) folder.add("column", writeColumn(readColumn(documents, field)));
  return [...fields.keys()];
}

/**
 * Builds the files that `staticIndex` searches, by their names. Put them in one folder of any static host. The last is
 * the manifest, which should be written last. They hold every field of every document, for anyone who can fetch them.
 *
 * @example
 * const files = await buildIndex({ documents, match: "best" });
 * for (const [name, bytes] of files) await writeFile(`public/search/${name}`, bytes);
 */
export async function buildIndex<Document extends LocalDocument>(
  options: BuildIndexOptions<Document>,
): Promise<Map<string, Uint8Array>> {
  reportUnknownOptions("buildIndex", options, ["documents", "url", "match", "filterFields", "onProgress", "signal"]);
  const { documents, match } = readOptions(options, (url) => {
    const absolute = safeUrl(url, options.url);
    if (absolute !== undefined || options.url !== undefined) return absolute;
    return safeUrl(url, ANY_SITE) && `${url}`.trim();
  });
  const { filterFields, onProgress, signal } = options;
  signal?.throwIfAborted();
  const folder = new Folder();
  const columns = addColumns(folder, documents, filterFields);
  const documentCounts = addDocuments(folder, documents);
  const inverted = await new MemoryStore(documents, match).build(signal, (done) =>
    onProgress?.(done, documents.length),
  );
  folder.add("measures", writeMeasures(inverted.measures));
  const wordStarts = addWords(folder, inverted);
  addSpellings(folder, inverted.table);
  const details = Object.keys(DETAILS) as DetailName[];
  for (const name of details) {
    const values = documents.map((document) => DETAILS[name](document, match));
    folder.add("detail", values);
  }
  onProgress?.(documents.length, documents.length);

  const index: Manifest = { match, filterFields, wordStarts, documentCounts, columns, details, hashes: folder.hashes };
  const manifest: ManifestFile = { format: FORMAT, version: versionOf(index), index };
  return folder.files.set(MANIFEST_NAME, new TextEncoder().encode(JSON.stringify(manifest)));
}
