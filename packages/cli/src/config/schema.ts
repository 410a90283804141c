// What the configuration file may hold, as JSON Schema. The command checks files by it, and the build publishes it, so
// it imports nothing but types.
import type { Engine } from "@fossick/core";
import type * as engines from "@fossick/engines";
import type * as books from "@fossick/engines/books";

export type JsonType = "string" | "number" | "integer" | "boolean" | "array" | "object";

/** The part of JSON Schema that `check` knows. The alternatives of `anyOf` differ in type. */
export interface Schema {
  /** What a message calls a value that fits. */
  title?: string;
  description?: string;
  type?: JsonType;
  enum?: readonly (string | boolean)[];
  anyOf?: Schema[];
  minimum?: number;
  pattern?: string;
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  required?: string[];
}

const text: Schema = { type: "string" };
const texts: Schema = { type: "array", items: text };
const anyObject: Schema = { type: "object" };
const yesOrNo: Schema = { type: "boolean" };
const count: Schema = { type: "integer", minimum: 0 };
const amount: Schema = { type: "number", minimum: 0 };
const oneOf = (...names: string[]): Schema => ({ enum: names });
const either = (...anyOf: Schema[]): Schema => ({ anyOf });
const recordOf = (values: Schema): Schema => ({ type: "object", additionalProperties: values });
const object = (properties: Record<string, Schema>, required?: string[]): Schema => ({
  type: "object",
  properties,
  additionalProperties: false,
  required,
});
const textsNamed = (...names: string[]): Schema => object(Object.fromEntries(names.map((name) => [name, text])));

const variable: Schema = {
  title: 'named by its variable, as in { "env": "MY_KEY" }',
  ...object({ env: { title: "the name of a variable", type: "string", pattern: "^[A-Za-z_]\\w*$" } }, ["env"]),
};
const textOrVariable = either(text, variable);
const url = text;
const keyed = { url, apiKey: variable };
const searchType = oneOf("web", "images", "videos", "news");
const pageText = either(yesOrNo, count);
const dialect: Schema = { type: "object", description: "The service's query syntax. Default: plain words." };
const fieldType = oneOf("keyword", "number", "boolean", "date");
const ownIndex = {
  ...keyed,
  fields: textsNamed("url", "title", "description", "published", "changed"),
  filterFields: recordOf(either(fieldType, object({ type: fieldType, field: text }, ["type"]))),
};
const searchFields = textsNamed("text", "title", "author", "date");

type Factories = typeof engines & typeof books;
/** JSON can't hold a function, only a browser needs `cors`, and the file has its own way to name engines and keys. */
type NotInFiles = "mend" | "toResult" | "cors" | "name" | "keyVariable";
/** So that the type checker notices an engine or an option that is missing here. */
type EveryOption = {
  [Name in keyof Factories as Factories[Name] extends (options: never) => Engine
    ? Exclude<Name, "withShelf">
    : never]: Factories[Name] extends (options: infer Options) => Engine
    ? Record<Exclude<keyof NonNullable<Options>, NotInFiles>, Schema> & Record<string, Schema>
    : never;
} & { gopher: object; local: object; staticIndex: object };

const OPTIONS: Record<string, Record<string, Schema>> = {
  arxiv: { url },
  bing: { url },
  bingNews: { url },
  brave: { url },
  braveApi: { ...keyed, type: searchType },
  commons: { url, type: oneOf("images", "videos"), cirrus: yesOrNo },
  crossref: { url },
  discourse: { ...keyed, username: textOrVariable },
  duckduckgo: { url, layout: oneOf("html", "lite") },
  ebay: { url, clientId: variable, clientSecret: variable },
  elasticsearch: { ...ownIndex, searchFields, ceiling: count },
  europePmc: { url },
  exa: { ...keyed, descriptions: yesOrNo, text: pageText },
  github: { ...keyed, type: oneOf("repositories", "issues") },
  googleBooks: { ...keyed, country: text },
  googleNews: { url },
  gopher: { url },
  hackerNews: { url, type: oneOf("stories", "comments") },
  internetArchive: { url },
  isbndb: { ...keyed, requestsPerSecond: amount },
  jsonApi: {
    ...keyed,
    body: anyObject,
    method: oneOf("GET", "POST"),
    headers: recordOf(textOrVariable),
    results: text,
    total: text,
    next: text,
    fields: recordOf(text),
    start: either(count, text),
    maxPageSize: count,
    ceiling: count,
    dialect,
    interval: amount,
  },
  links: { url },
  local: {
    dir: { ...either(text, texts), description: "The folders or files to search, as with --dir." },
    match: oneOf("exact", "best"),
    encoding: text,
  },
  marginalia: keyed,
  mediawiki: { url, cirrus: yesOrNo, articles: text },
  meilisearch: {
    ...ownIndex,
    ceiling: count,
    dateUnit: oneOf("seconds", "milliseconds"),
    settings: anyObject,
  },
  mojeek: { url },
  openAlex: keyed,
  openLibrary: { url },
  openSearch: { url, dialect, indexOffset: count, pageOffset: count },
  openverse: { url },
  peertube: { url },
  pubmed: { ...keyed, abstracts: yesOrNo },
  scrape: {
    url,
    form: recordOf(textOrVariable),
    method: oneOf("GET", "POST"),
    result: text,
    link: text,
    title: text,
    description: text,
    published: text,
    size: text,
    total: text,
    noResults: text,
    noResultsText: { ...text, description: "Words that appear only on a page without results." },
    next: text,
    resultsPerPage: count,
    end: either(text, { enum: [false] }),
    dialect,
    interval: amount,
  },
  searxng: { url, type: searchType, categories: texts, engines: texts },
  semanticScholar: keyed,
  serpApi: { ...keyed, type: searchType },
  serper: { ...keyed, type: searchType },
  solr: { ...ownIndex, searchFields },
  sru: {
    url,
    preset: oneOf("loc", "dnb"),
    schema: text,
    version: oneOf("1.1", "1.2"),
    indexes: recordOf(text),
    recordUrl: text,
  },
  stackExchange: { ...keyed, site: text },
  staticIndex: { url, filterFields: ownIndex.filterFields },
  tavily: { ...keyed, keyless: yesOrNo, text: pageText },
  wikipedia: { url, language: text },
  yahoo: { url },
  youtube: { ...keyed, details: yesOrNo },
} satisfies EveryOption;

const ABOUT_AN_ENGINE: Record<string, Schema> = {
  summary: { ...text, description: "What it searches, in a few words." },
  knownQuery: { ...text, description: "A query with more than a page of results, for fossick doctor." },
};

export const ENGINE_NAME = "^[A-Za-z][\\w-]*$";
export const ENGINE_KINDS: string[] = Object.keys(OPTIONS);
export const optionNamesOf = (kind: string): string[] => Object.keys(OPTIONS[kind] ?? {});

export function engineSchema(kind: string): Schema {
  return object({ engine: oneOf(kind), ...OPTIONS[kind], ...ABOUT_AN_ENGINE }, ["engine"]);
}

export const MODULE_SCHEMA: Schema = object(
  {
    module: { ...text, description: "A file whose default export is an engine, or a function that gives one." },
    options: { type: "object", description: 'For that function. Any value may be { "env": "NAME" }.' },
    ...ABOUT_AN_ENGINE,
  },
  ["module"],
);

/** A file of `--selectors`. */
export const SITE_SCHEMA: Schema = object({ ...OPTIONS.scrape, name: text, $schema: text });

const FILE_PROPERTIES: Record<string, Schema> = {
  $schema: text,
  engines: anyObject,
  default: { ...either(text, texts), description: "The engines to use when none is named." },
  network: object({
    timeout: { ...either(amount, text), description: 'The seconds for each request, or a value such as "500ms".' },
    retries: count,
    contact: { ...text, description: "Your URL or e-mail address, for the User-Agent." },
    proxy: textOrVariable,
    cookies: { ...text, description: "A Netscape cookie file." },
    robots: { ...yesOrNo, description: "Whether to obey robots.txt. Default: true." },
  }),
};

/** The file, apart from its engines, each of which is checked by the schema of its kind. */
export const FILE_SCHEMA: Schema = object(FILE_PROPERTIES);

/** The whole schema, for editors. */
export function publishedSchema(): object {
  const engines = {
    ...recordOf(either(MODULE_SCHEMA, ...ENGINE_KINDS.map(engineSchema))),
    description: "Your own engines, by name.",
    propertyNames: { pattern: ENGINE_NAME },
  };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "The configuration of fossick",
    // These two tell VS Code what the file may hold besides JSON.
    allowComments: true,
    allowTrailingCommas: true,
    ...object({ ...FILE_PROPERTIES, engines }),
  };
}
