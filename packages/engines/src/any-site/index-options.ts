import type { Dialect, Engine, FilterFields, Result, Sort } from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import { checkOption, fieldTraits, lucene, pageAtOffset, parseUrl } from "../kit/index.ts";
import { excuseStopWords } from "./excuse-stop-words.ts";

/** Where a document keeps each part of a result: a field's name, with dots for a nested one, or a template. */
export interface ResultFields {
  /** Such as `link` or `https://doi.org/{id}`. Default: `url`, `link`, `uri`, `permalink` or an `id` that is a URL. */
  url?: string;
  /** Default: `title`, `name` or `headline`. */
  title?: string;
  /** Cut to 300 characters. Default: `description`, `summary`, `abstract`, `content`, `body` or `text`. */
  description?: string;
  /** Default: `published`, `published_at`, `publication_date` or `date`. */
  published?: string;
  /** Default: `updated`, `updated_at`, `modified` or `last_modified`. */
  changed?: string;
}

/** The indexed fields that queries search. Without them, `title:` and dates are checked locally. */
export interface SearchFields {
  /** For plain words, with any boosts: `title^2 body`. Default: the server's own. */
  text?: string;
  title?: string;
  author?: string;
  /** A date field, for `from`, `to`, `after:`, `before:` and `sort`. */
  date?: string;
}

/** What `solr`, `elasticsearch` and `meilisearch` are told about an index, whose schema is its owner's. */
export interface IndexOptions<
  Document = Record<string, unknown>,
  Extra = unknown,
  Fields extends FilterFields = FilterFields,
> {
  /** A user name and password in it are sent as Basic authentication. */
  url: string;
  /** Only for a server that asks for one. */
  apiKey?: string;
  fields?: ResultFields;
  searchFields?: SearchFields;
  /** The fields that `where`, `facets` and `orderBy` may use. */
  filterFields?: Fields;
  /** Makes a result of a document, in place of `fields`. If it throws or gives no `url`, the document is skipped with a warning. */
  toResult?(document: Document): (Partial<Result> & Extra) | undefined;
}

/** What the three engines declare alike. */
interface IndexTraits extends Pick<Engine<Result, number>, "filterFields" | "planFields" | "pageAt"> {
  identity: unknown;
  dialect: Dialect;
  sorts: Sort[];
  headers: string[];
  secrets(): (string | undefined)[];
}

const HTTP_ADDRESS = /^https?:/i;
/** A name that can stand before a colon in a query. */
const FIELD_NAME = /* @__PURE__ */ lazyPattern("^[\\p{L}_@][\\p{L}\\p{N}_@.-]*$", "u");
/** A space between two names, or a star that stands for many. */
const SEVERAL_FIELDS = /\S\s+\S|\*/;

function checkNames(option: string, given: object, known: string[]): void {
  const isName = (value: unknown): boolean => typeof value === "string" && value !== "";
  const fits = ([key, value]: [string, unknown]): boolean =>
    known.includes(key) && (value === undefined || isName(value));
  checkOption(typeof given === "object" && Object.entries(given).every(fits), option, `names for ${known.join(", ")}`);
}

function checkIndexOptions(options: Partial<IndexOptions<never>>): void {
  const { url, fields = {}, searchFields = {}, toResult } = options;
  checkOption(url && HTTP_ADDRESS.test(url) && parseUrl(url), "url", "the http or https address of the index");
  checkOption(!toResult || typeof toResult === "function", "toResult", "a function");
  checkNames("fields", fields, ["url", "title", "description", "published", "changed"]);
  checkNames("searchFields", searchFields, ["text", "title", "author", "date"]);
  const { title, author, date } = searchFields;
  const areSingleNames = [title, author, date].every((name) => !name || FIELD_NAME().test(name));
  checkOption(areSingleNames, "searchFields", "one field's name for each of title, author and date");
}

/** For a server on which a field's name stands unquoted, among other syntax. */
export function checkPlainNames(filterFields: FilterFields = {}): void {
  for (const [name, declared] of Object.entries(filterFields)) {
    const path = (typeof declared === "object" ? declared?.field : undefined) ?? name;
    checkOption(FIELD_NAME().test(path), `filterFields.${name}`, "a field named with letters, digits and _ @ . -");
  }
}

function indexDialect({ text, title, author }: SearchFields): Dialect {
  const templateFor = (field: string | undefined): string | undefined => (field ? `${field}:$` : undefined);
  const mayMixAnalysers = text === undefined || SEVERAL_FIELDS.test(text);
  return lucene({
    allowsEmpty: true,
    fields: { title: templateFor(title), author: templateFor(author) },
    finish: mayMixAnalysers ? excuseStopWords : undefined,
  });
}

/** Checks the options, and gives the traits that follow from them. */
export function indexTraits(options: IndexOptions<never>): IndexTraits {
  checkIndexOptions(options ?? {});
  const { apiKey, fields = {}, searchFields = {}, filterFields, toResult } = options;
  return {
    ...fieldTraits(filterFields),
    pageAt: pageAtOffset,
    identity: [fields, searchFields, toResult?.toString()],
    dialect: indexDialect(searchFields),
    sorts: searchFields.date ? ["newest", "oldest"] : [],
    headers: ["authorization"],
    secrets: () => [apiKey],
  };
}

/** The direction of a sort on the date field. */
export const DIRECTIONS: Record<Sort, string> = { newest: "desc", oldest: "asc" };
