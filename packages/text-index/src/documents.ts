// What users give to be searched, and what is read from it.
import type { FilterFields, Result } from "@fossick/core";
import { declaredFields } from "@fossick/core/fields";
import { checkOption, pictureOf } from "@fossick/core/internal";
import { lazyPattern, parseUrl } from "@fossick/core/text";

/** Something to be found. Its other fields are passed on to its result. */
export interface LocalDocument extends Partial<Omit<Result, "engine" | "rank" | "normalizedScore">> {
  url: string;
  title: string;
  /** The plain text to search, besides the title and description. */
  text?: string;
  /** More to search, such as a file's name, which no result shows. */
  hiddenText?: string[];
}

/** A part of a long document. List them in order as its `sections`, and its hits have `matchedSections`. */
export interface LocalSection {
  heading: string;
  /** The heading's `id` in the page, without `#`. */
  anchor?: string;
  /** Where in the document's `text` the heading begins. */
  start: number;
}

export type Match = "exact" | "best";

/** The documents of `local` or `buildIndex`, and how they are searched. */
export interface LocalOptions<
  Document extends LocalDocument = LocalDocument,
  Fields extends FilterFields = FilterFields,
> {
  documents: Iterable<Document>;
  /** What relative document URLs are resolved against. */
  url?: string;
  /**
   * `"exact"` finds the documents that have every word as it is typed, apart from case and accents.
   *
   * `"best"` ranks those that have any of the words, in any of their forms. The last word may be unfinished, and small
   * typos are forgiven. Phrases, exclusions, fields and Boolean strategies still bind exactly.
   *
   * Default: `"exact"`.
   */
  match?: "exact" | "best";
  /**
   * The fields that `where`, `facets` and `orderBy` may name. A `field` with dots reaches into nested objects.
   *
   * @example { year: "number", author: { type: "keyword", field: "authors.name" } }
   */
  filterFields?: Fields;
}

const DATES = ["published", "changed", "indexed"] as const;

/** A result's dates are text, but front matter and databases give a `Date`. */
function withDatesAsText(document: LocalDocument): LocalDocument {
  for (const name of DATES) {
    const date: unknown = document[name];
    if (date instanceof Date) document[name] = date.toJSON() ?? undefined;
  }
  return document;
}

/** The options, checked. `addressOf` gives the URL to keep for a document, or nothing if it has no usable one. */
export function readOptions(
  options: LocalOptions,
  addressOf: (url: unknown) => string | undefined,
): { documents: LocalDocument[]; match: Match } {
  checkOption(options?.documents?.[Symbol.iterator], "documents", "a list of { url, title, text }");
  const { match = "exact" } = options;
  checkOption(match === "exact" || match === "best", "match", '"exact" or "best"');
  declaredFields(options.filterFields);
  const documents = Array.from(options.documents, (document, i) => {
    const url = addressOf(document?.url);
    const isValid = url !== undefined && typeof document.title === "string";
    checkOption(isValid, `document ${i + 1}`, "an object with a title and an absolute url");
    return withDatesAsText({ ...document, url });
  });
  return { documents, match };
}

const OUTSIDE_THE_BODY = ["url", "title", "id", ...DATES];
const UNSHOWN_LISTS = ["urls", "sources", "hiddenText"];

const isText = (value: unknown): value is string => typeof value === "string";

/**
 * Every string but addresses and dates is searched, so documents need no particular name for their body. The best
 * match searches lists of strings too.
 */
export function bodyOf(document: LocalDocument, match: Match): string[] {
  const texts: string[] = [];
  const lists: unknown[][] = [];
  for (const [name, value] of Object.entries(document)) {
    if (OUTSIDE_THE_BODY.includes(name) || name.endsWith("Url")) continue;
    if (isText(value)) texts.push(value);
    else if (match === "best" && Array.isArray(value) && !UNSHOWN_LISTS.includes(name)) lists.push(value);
  }
  return lists.length > 0 ? texts.concat(lists.flat().filter(isText)) : texts;
}

/** All that is searched besides the title. */
export function passagesOf(document: LocalDocument, match: Match): string[] {
  const { hiddenText } = document;
  return bodyOf(document, match).concat(Array.isArray(hiddenText) ? hiddenText.filter(isText) : []);
}

function isSection(value: unknown): value is LocalSection {
  const { heading, start } = Object(value) as Partial<LocalSection>;
  return isText(heading) && typeof start === "number";
}

/** `undefined` if the document has none, or uses the name for something of its own. */
export function sectionsOf(document: LocalDocument): LocalSection[] | undefined {
  const { sections } = document as { sections?: unknown };
  return Array.isArray(sections) && sections.every(isSection) ? sections : undefined;
}

/** A sign with the word that it changes, as in `.NET`, or else a run of punctuation. */
const SIGNED_WORD = /* @__PURE__ */ lazyPattern("[.#@$][\\p{L}\\p{N}]+", "gu");
const PUNCTUATION = /* @__PURE__ */ lazyPattern("[^\\p{L}\\p{N}]+", "gu");

/** What the words of some passages leave out: their punctuation and signed words, each once and in lower case. */
function symbolsIn(passages: string[]): string {
  const text = passages.join("\0").toLowerCase();
  return [...new Set([...(text.match(SIGNED_WORD()) ?? []), ...(text.match(PUNCTUATION()) ?? [])])].join("\0");
}

export type DetailName = "address" | "folder" | "ending" | "date" | "day" | "symbols" | "title-symbols";

/** Only for reading an address that may be relative. */
export const ANY_SITE = "https://site.invalid/";

const UP_TO_FIRST_FOLDER = /^((\w+:)?\/\/[^/?#]*)?\/[^/?#]*/;

const dateOf = ({ published, changed }: LocalDocument): string => `${published ?? changed ?? ""}`;

/** A file's name from its first dot on, such as `.tar.gz`. */
function endingOf(url: string): string {
  const name = parseUrl(url, ANY_SITE)?.pathname.split("/").at(-1) ?? "";
  return name.includes(".") ? name.slice(name.indexOf(".")) : "";
}

/**
 * What only some queries need to know of every document. It is empty where a document has none. A `folder` and a `day`
 * are the starts of an `address` and a `date`: they settle most queries, and repeat enough to be a small download.
 */
export const DETAILS: Record<DetailName, (document: LocalDocument, match: Match) => string> = {
  address: ({ url }) => url,
  folder: ({ url }) => (url.includes("/.") ? url : (UP_TO_FIRST_FOLDER.exec(url)?.[0] ?? url)),
  ending: (document) => endingOf(pictureOf(document) ?? document.url),
  date: dateOf,
  day: (document) => dateOf(document).slice(0, "YYYY-MM-DD".length),
  symbols: (document, match) => symbolsIn([document.title, ...passagesOf(document, match)]),
  "title-symbols": ({ title }) => symbolsIn([title]),
};

/**
 * For each document, the number of the first that is the same result: a passage of the same page, or else one with the
 * same `id`. It is `undefined` if all differ.
 */
export function findRepeats(documents: LocalDocument[]): Uint32Array | undefined {
  const addresses = documents.map((document) => pictureOf(document) ?? document.url);
  const uses = new Map<string, number>();
  for (const address of addresses) uses.set(address, (uses.get(address) ?? 0) + 1);
  const firstByKey = new Map<string, number>();
  const firsts = Uint32Array.from(addresses, (address, number) => {
    const { id } = documents[number] as LocalDocument;
    const key = id && uses.get(address) === 1 ? `#${id}` : address;
    if (!firstByKey.has(key)) firstByKey.set(key, number);
    return firstByKey.get(key) ?? number;
  });
  return firstByKey.size < documents.length ? firsts : undefined;
}
