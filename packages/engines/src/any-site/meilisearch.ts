import {
  type Ask,
  type Dialect,
  defineEngine,
  type Engine,
  type EnginePage,
  type FilterFields,
  type Io,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import {
  asId,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  cannotHonour,
  checkOption,
  errorName,
  givenKey,
  hasWords,
  isCount,
  keyRefused,
  nextOffset,
  reportUnknownOptions,
  resultList,
} from "../kit/index.ts";
import { orderValueOf } from "./field-values.ts";
import { type IndexOptions, indexTraits } from "./index-options.ts";
import { documentOptions } from "./index-settings.ts";
import { type Marks, markedPieces } from "./matched-words.ts";
import { type Index, type MeilisearchFieldOptions, searchWithFields } from "./meilisearch-fields.ts";
import { metOnlyLoosely } from "./meilisearch-filter.ts";
import { type Found, readDocuments } from "./read-documents.ts";

/** The options of `meilisearch`. The fields that are searched are a setting of the index. */
export interface MeilisearchOptions<
  Document = Record<string, unknown>,
  Extra = unknown,
  Fields extends FilterFields = FilterFields,
> extends Omit<IndexOptions<Document, Extra, Fields>, "searchFields">,
    MeilisearchFieldOptions {
  /** The index's `pagination.maxTotalHits`. No reply says that it was reached, so set this if you change that. Default: 1,000. */
  ceiling?: number;
}

type Options = MeilisearchOptions<never> & { ceiling: number };

const VARIABLE = "MEILISEARCH_API_KEY";

/** `-word` excludes from version 1.8, and before that it requires the word. So it is never sent. */
const DIALECT: Dialect = {
  phrase: true,
  quote: /^-/,
  // Only the last word is a prefix, and not if a star follows it.
  prefix: false,
  strip: /["*]/g,
  skipPunctuation: true,
  allowsEmpty: true,
};

/** The server ignores any further words, and does not say so. A phrase counts as one. */
const MOST_TERMS = 10;
const PHRASE_OR_WORD = /* @__PURE__ */ lazyPattern('"[^"]*"|[\\p{L}\\p{N}\\p{M}]+', "gu");
const WITHOUT_SPACES = /* @__PURE__ */ lazyPattern(
  "[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Khmer}]",
  "u",
);
const SNIPPET_WORDS = 30;
const LARGEST_PAGE = 1000;
/** Characters for private use, which no document should hold. */
const MARKS: Marks = ["\uE000", "\uE001"];
/** The end of an address's path, with any `/search` and slash that it already has. An index may be called "search". */
const END_OF_PATH = /((?<!\/indexes)\/search)?\/?(?=\?|$)/;

function diagnose(reply: Reply): void {
  const { status } = reply;
  if (status < 400) return;
  if (status === 404) {
    const remedy = "Set url to the address of an index, such as http://localhost:7700/indexes/films.";
    throw new SearchError("http", "the server has no such index", { remedy });
  }
  const code = asText(asRecord(reply.json()).code);
  if (!code) return;
  if (status === 401 || status === 403) throw keyRefused(VARIABLE);
  const reason = `the server refused the request (${errorName(code)})`;
  if (status !== 400) return;
  const remedy =
    "Check params and filterFields against the index's filterableAttributes, sortableAttributes and other settings.";
  throw new SearchError("invalid-query", reason, { remedy });
}

/** Takes the marks out of a document's excerpts, and adds what they marked to `marked`. */
function withoutMarks(excerpts: unknown, marked: string[]): unknown {
  if (Array.isArray(excerpts)) return excerpts.map((excerpt) => withoutMarks(excerpt, marked));
  if (typeof excerpts === "string") {
    marked.push(...markedPieces([excerpts], MARKS));
    return excerpts.replaceAll(MARKS[0], "").replaceAll(MARKS[1], "");
  }
  const fields = Object.entries(asRecord(excerpts)).map(([name, value]) => [name, withoutMarks(value, marked)]);
  return fields.length > 0 ? Object.fromEntries(fields) : excerpts;
}

function readHit(hit: Record<string, unknown>, { orderBy }: Ask<number>, options: Options): Found {
  const { _formatted, _rankingScore, ...document } = hit;
  const marked: string[] = [];
  const excerpts = asRecord(options.filterFields ? withoutMarks(_formatted, marked) : _formatted);
  let orderValue = orderBy ? orderValueOf(document, orderBy) : undefined;
  const isInSeconds = orderBy?.field.type === "date" && options.dateUnit === "seconds";
  if (isInSeconds && typeof orderValue === "number") orderValue *= 1000;
  return { document, excerpts, marked, orderValue, id: asId(document.id), score: asNumber(_rankingScore), raw: hit };
}

function readPage(body: Record<string, unknown>, ask: Ask<number>, options: Options): EnginePage<Result, number> {
  const listed = resultList(body.hits);
  const count = asNumber(body.totalHits ?? body.estimatedTotalHits);
  // The count stops at the ceiling too.
  const total = count === options.ceiling ? undefined : count;
  const next = nextOffset(ask, listed.length, total);

  const loose = listed.map((hit) => metOnlyLoosely(hit, ask.where ?? []));
  const found = listed.filter((_, i) => !loose[i]).map((hit) => readHit(hit, ask, options));
  const hits = readDocuments(found, options, ask.position === 0);
  const looseField = loose.find(Boolean)?.field.name;
  if (looseField !== undefined) {
    const warning = `the server ignores case in ${looseField}: other spellings were left out, but are in the counts`;
    return { hits, next, total: hits.length > 0 ? total : undefined, isTotalExact: false, warnings: [warning] };
  }
  if (!options.filterFields) return { hits, next, total };
  return { hits, next, total: count, isTotalExact: total !== undefined && body.totalHits !== undefined };
}

/** The server divides a run of Chinese, Japanese or Thai into words, much as `Intl.Segmenter` does. */
function countTerms(term: string): number {
  if (term.startsWith('"') || !WITHOUT_SPACES().test(term) || !Intl.Segmenter) return 1;
  return [...new Intl.Segmenter(undefined, { granularity: "word" }).segment(term)].length;
}

function ignoredWords(text: string, { settings }: Options): string | undefined {
  const stopWords = asTexts(settings?.stopWords);
  const terms = (text.match(PHRASE_OR_WORD()) ?? []).filter((term) => !stopWords.includes(term));
  const count = terms.reduce((sum, term) => sum + countTerms(term), 0);
  return count > MOST_TERMS ? `the words after the first ${MOST_TERMS}` : undefined;
}

function searchFor({ text, position, pageSize }: Ask<number>, { filterFields }: Options): Record<string, unknown> {
  // Only a numbered page comes with an exact total.
  const isNumbered = filterFields && (pageSize === 0 || position % pageSize === 0);
  const numbered = { page: pageSize === 0 ? 1 : position / pageSize + 1, hitsPerPage: pageSize };
  const marking = { attributesToHighlight: ["*"], highlightPreTag: MARKS[0], highlightPostTag: MARKS[1] };
  return {
    q: text,
    ...(isNumbered ? numbered : { offset: position, limit: pageSize }),
    // By default it drops words from the end until something matches.
    matchingStrategy: "all",
    attributesToCrop: ["*"],
    cropLength: SNIPPET_WORDS,
    ...(filterFields && text !== "" ? marking : {}),
  };
}

async function fetchPage(ask: Ask<number>, io: Io, options: Options): Promise<EnginePage<Result, number>> {
  // The server would take it for an empty query, and give every document.
  if (ask.text !== "" && !hasWords(ask.text))
    throw new SearchError("invalid-query", "the query has no words to search for");
  const ignored = cannotHonour("meilisearch", ignoredWords(ask.text, options), io);
  const apiKey = givenKey(options.apiKey);
  const headers = { authorization: apiKey ? `Bearer ${apiKey}` : undefined };
  const post: Index["post"] = (url, json) =>
    io.send({ url, json, headers, includesParams: true }, (reply) => asRecord(reply.json()));
  const search = { ...searchFor(ask, options), ...io.options.params };
  const { body, facets, warnings } = await searchWithFields(search, ask, { ...options, post }, io);
  const page = readPage(body, ask, options);

  // A page of nothing but other spellings would be taken for the end.
  if (page.hits.length === 0 && page.next !== undefined && page.next < options.ceiling) {
    const pageSize = Math.min(LARGEST_PAGE, options.ceiling - page.next);
    const rest = await fetchPage({ ...ask, position: page.next, pageSize }, io, options);
    const total = rest.hits.length > 0 ? rest.total : undefined;
    return { ...rest, total, isTotalExact: false, warnings: [...(page.warnings ?? []), ...(rest.warnings ?? [])] };
  }
  return { ...page, facets, warnings: [...ignored, ...warnings, ...(page.warnings ?? [])] };
}

/**
 * An index on a Meilisearch server; `url` is the index, with or without `/search`. Every word is required, with the
 * server's own tolerance of typos, and the last may be unfinished.
 * `params` go into the request's body: `{ filter: "year > 2020" }`, `{ matchingStrategy: "last" }`.
 * In a browser, give it a search key and never the master key.
 *
 * @example meilisearch({ url: "http://localhost:7700/indexes/films", fields: { url: "https://films.example/{id}" } })
 */
export function meilisearch<
  Document = Record<string, unknown>,
  Extra = unknown,
  const Fields extends FilterFields = FilterFields,
>(
  options: MeilisearchOptions<Document, Extra, Fields>,
): NamedEngine<"meilisearch", Result & Extra> & { filterFields?: Fields } {
  reportUnknownOptions("meilisearch", options, [
    "url",
    "apiKey",
    "ceiling",
    "fields",
    "toResult",
    "filterFields",
    "dateUnit",
    "settings",
  ]);
  const traits = indexTraits(options);
  const { ceiling = 1000, dateUnit, settings } = options;
  checkOption(isCount(ceiling) && ceiling > 0, "ceiling", "a whole number from 1");
  checkOption([undefined, "seconds", "milliseconds"].includes(dateUnit), "dateUnit", '"seconds" or "milliseconds"');
  const url = options.url.replace(END_OF_PATH, "/search");
  const engine = defineEngine({
    ...traits,
    // They change what a page holds, but not where a cursor stands.
    revision: dateUnit || settings ? JSON.stringify([dateUnit, settings]) : undefined,
    name: "meilisearch",
    url,
    methods: ["POST"],
    cors: true,
    key: { variable: VARIABLE },
    dialect: DIALECT,
    pageSize: { default: 20, max: Math.min(LARGEST_PAGE, ceiling), resizable: true },
    ceiling,
    roughTotal: true,
    diagnose,
    page: (ask, io) => fetchPage(ask, io, { ...options, url, ceiling }),
  });
  return engine as Engine<Result & Extra> & { filterFields?: Fields };
}

export const meilisearchEntry: CatalogueEntry = {
  name: "meilisearch",
  group: "any-site",
  summary: "An index on a Meilisearch server",
  needsUrl: true,
  variables: ["MEILISEARCH_FIELDS", "MEILISEARCH_FILTER_FIELDS"],
  terms:
    "The server owner's terms apply. It takes `fields` and `toResult` as `solr` does, and `ceiling` for an index with another `maxTotalHits`. The server reads only ten words, and further ones are reported. Exclusions are checked locally, since versions before 1.8 would require the word. There is no `sort`; use `orderBy`.",
  evidence: { server: "Meilisearch 1.5" },
  knownQuery: "",
  create: (settings) => meilisearch(documentOptions("MEILISEARCH", settings)),
};
