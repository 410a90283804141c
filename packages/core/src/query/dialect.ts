import type { QueryField } from "./query-node.ts";

/** A field that a service takes as a request parameter; with a minus, its negation. */
export type FieldParameter = `${"" | "-"}${"site" | "title" | "author" | "filetype"}`;

/**
 * A service's query syntax, as data. Leave out what the service lacks: the core then enforces it locally, or warns.
 * In a template, `$` stands for the value, already quoted or escaped.
 *
 * @example { phrase: true, not: "-$", or: " OR ", fields: { title: "intitle:$" } }
 */
export interface Dialect {
  /** The template for a word or phrase that has no field, such as `all:$`. */
  term?: string;
  /** What joins required terms. Default: a space. */
  and?: string;
  /** What joins alternatives. */
  or?: string;
  /** `or` works between plain words alone. */
  orWordsOnly?: boolean;
  /** `or` works only where nothing but exclusions stands beside it. Elsewhere it is sent, and reported. */
  orAlone?: boolean;
  /** Whether brackets group. Without them, `or` is taken to bind tighter than `and`. */
  brackets?: boolean;
  /** Whether `"…"` is a phrase. */
  phrase?: boolean;
  /** The template for exclusion, such as `-$` or `NOT $`. */
  not?: string;
  /** A binary exclusion, such as ` ANDNOT `, for a service that has no other. */
  andNot?: string;
  /** `andNot` takes all that follows it, so it is written once, at the end: `(a AND dates) ANDNOT (b OR c)`. */
  exclusionsLast?: boolean;
  /** Templates for fields. */
  fields?: Partial<Record<"site" | "title" | "author" | "filetype" | "lang", string>>;
  /**
   * The values that a field or parameter can take, such as a user name. Any other is checked locally or reported.
   * A name with a minus is for exclusions. Not global patterns.
   */
  fieldValues?: Partial<Record<FieldParameter, RegExp>>;
  /** Writes one of `fields` whose form depends on its value, already quoted or escaped. `undefined` uses the template. */
  writeField?(field: QueryField, value: string): string | undefined;
  /**
   * Whether `diabet*` finds every word that starts so. If `false`, a prefix is reported. If left out, a prefix is sent
   * as any word is, with a warning that never throws.
   */
  prefix?: boolean;
  /** The fewest characters that a prefix needs before its star. */
  shortestPrefix?: number;
  /** A star also works at the end of a phrase, and so of a word with a hyphen. */
  prefixInQuotes?: boolean;
  /**
   * Templates for the field tags of a Boolean strategy, by PubMed's short names: `{ tiab: "(ti:$ OR abs:$)" }`.
   * `ti` and `au` are the `title` and `author` fields already. `"pubmed"` is for a service that reads the tags itself.
   */
  tags?: Readonly<Record<string, string>> | "pubmed";
  /** Fields that the engine sends as parameters, from `ask.fields`. A field without a minus gets one value at most. */
  parameters?: readonly FieldParameter[];
  /** Writes a range of days (`YYYY-MM-DD`, both included, at least one given) as a term of the query. */
  dates?(from: string | undefined, to: string | undefined): string;
  /** A word that matches would be read as syntax, so it is put in quotes. Not a global pattern. */
  quote?: RegExp;
  /** Characters that get a backslash in a word. A global pattern. */
  escape?: RegExp;
  /** Characters that get a backslash inside quotes. A global pattern. Without it, a `"` in a word is sent as `″`. */
  escapeQuoted?: RegExp;
  /** Syntax that neither quotes nor backslashes disarm, replaced by a space. A global pattern. */
  strip?: RegExp;
  /** Leaves out words of punctuation alone, for a service on which they would match nothing. */
  skipPunctuation?: boolean;
  /** Words, in lower case, that the service does not index and yet would require. Only phrases keep them. */
  stopWords?: readonly string[];
  /** The service treats operators as hints, so sites and exclusions are enforced locally as well. */
  soft?: boolean;
  /** The service answers an empty query. */
  allowsEmpty?: boolean;
  /** The longest query that the service takes, in characters. */
  maxLength?: number;
  /** The most words that the service takes in a query, operators included. */
  maxWords?: number;
  /** A last change to the whole text, for a quirk that no other setting covers. A native query is left alone. */
  finish?(text: string): string;
}
