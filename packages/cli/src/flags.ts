// To add a flag, put it in the group that it belongs to, and describe it in docs/command.md.

export type CommandName = "search" | "engines" | "doctor" | "book" | "books" | "serve";

export interface Flag {
  short?: string;
  /** What the help calls its value. A flag without one is a switch. */
  value?: string;
  /** It may be given more than once. */
  many?: true;
  /** A second one is refused. Of any other flag, the last one counts. */
  once?: true;
  help: string;
}

type Group = Record<string, Flag>;

/** How the chosen engines are built. */
const SOURCE = {
  type: { value: "type", help: "images, videos or news, in place of web pages" },
  dir: { value: "folder", many: true, help: "search its Markdown, text and HTML files, offline" },
  match: { value: "mode", help: "for --dir: exact, or best to forgive word forms and typos" },
  encoding: { value: "name", help: "of files that are not Unicode and declare none" },
  url: { value: "url", many: true, help: "the endpoint; name=url sets it for one engine" },
  selectors: { value: "file", many: true, help: "a JSON file that describes the site, for -e scrape" },
} as const satisfies Group;

/** What a search asks. */
const QUERY = {
  lang: { value: "code", help: "a language, such as de" },
  region: { value: "code", help: "a country, such as CH" },
  from: { value: "date", help: "the first year, month or day wanted, such as 2024-03" },
  to: { value: "date", help: "the last one wanted" },
  boolean: { help: "read the words as a Boolean strategy, with AND, OR, NOT and tags such as [tiab]" },
  strategy: { value: "file", once: true, help: "read a strategy for PubMed or Ovid from a file; - is stdin" },
  sort: { value: "order", help: "newest or oldest first, rather than the best match" },
  where: { value: "test", many: true, help: "a filter on a field, such as tags=sea or 'year>=1800'" },
  facets: { value: "a,b", many: true, help: "count these fields' values; a:20 lists twenty" },
  "order-by": { value: "field", once: true, help: "order by a field; field:desc starts with the greatest" },
  param: { value: "name=value", many: true, help: "a further parameter for the service" },
  native: { help: "send the words untouched, in the service's own syntax" },
  strict: { help: "fail if part of the query can't be honoured" },
  explain: { help: "show what would be sent, and send nothing" },
} as const satisfies Group;

const FORMAT = {
  json: { help: "write one JSON document" },
  ndjson: { help: "write one JSON object a line" },
  csv: { help: "write a table" },
  bibtex: { help: "write references as BibTeX" },
  ris: { help: "write references as RIS" },
  csl: { help: "write references as CSL-JSON" },
  bom: { help: "start the table with the byte-order mark that Excel needs" },
} as const satisfies Group;

/** Those that `withNetwork` reads. */
const NETWORK = {
  timeout: { value: "seconds", help: "for each request (default: 60); also as 500ms" },
  retries: { value: "number", help: "how often to retry a transient failure (default: 2)" },
  contact: { value: "address", help: "your URL or e-mail address, for the User-Agent" },
  proxy: { value: "url", help: "an HTTP or SOCKS5 proxy (default: from http_proxy and the like)" },
  cookies: { value: "file", help: "read and keep cookies in a Netscape cookie file" },
  record: { value: "file", help: "save requests and replies as HAR, without keys" },
  replay: { value: "file", help: "answer from a HAR file, offline" },
  "no-robots": { help: "don't apply robots.txt to links, scrape and pages that are read" },
  debug: { help: "log requests, waits and retries to stderr" },
} as const satisfies Group;

const ABOUT = {
  help: { short: "h", help: "show this" },
  version: { short: "v", help: "show the version" },
} as const satisfies Group;

/** Those that a command lists by name. */
const SINGLE = {
  engine: { short: "e", value: "a,b,c", many: true, help: "the engines to use" },
  limit: { short: "n", value: "number", help: "how many results, or all (default: 10)" },
  offset: { value: "number", help: "how many results to pass over" },
  cursor: { value: "cursor", help: "go on from where the same search stopped" },
  fields: { value: "a,b,c", many: true, help: "more columns for --csv, such as authors,doi,venue" },
  config: { value: "file", once: true, help: "your own engines and defaults (default: from FOSSICK_CONFIG)" },
  out: { value: "file", once: true, help: "write to a new file, in the format of its extension" },
  resume: { help: "finish an --out that was stopped" },
  seen: { value: "file", once: true, help: "give only what is new since earlier runs, which this file remembers" },
  column: { value: "name", help: "the column with the ISBNs, by name or number" },
  fill: { help: "fill missing fields from the other providers" },
  port: { value: "number", help: "the port to listen on; 0 is any free one (default: 7465)" },
  read: { value: "url", once: true, help: "search nothing, and write this page's content as Markdown" },
  question: { value: "text", once: true, help: "with --read, write only the passages that best answer this" },
  "write-index": { value: "folder", once: true, help: "search nothing, and write an index of --dir for a static site" },
  "allow-private": { value: "host", many: true, help: "a private host or range that may be read, or all" },
  tools: { value: "a,b", many: true, help: "the tools to offer (default: search,read_page,find_book)" },
  "max-characters": { value: "number", help: "the most in one answer (default: 12000)" },
  origin: { value: "origin", many: true, help: "another page that may call the endpoint and the relay" },
} as const satisfies Group;

type AllFlags = typeof SINGLE & typeof SOURCE & typeof QUERY & typeof FORMAT & typeof NETWORK & typeof ABOUT;
export type FlagName = keyof AllFlags;

export const FLAGS: Record<FlagName, Flag> = { ...SINGLE, ...SOURCE, ...QUERY, ...FORMAT, ...NETWORK, ...ABOUT };

type ValueOf<F> = F extends { many: true } ? string[] : F extends { value: string } ? string : true;
/** The flags that were given. */
export type Flags = { [Name in FlagName]?: ValueOf<AllFlags[Name]> };

const namesIn = (group: Partial<AllFlags>): FlagName[] => Object.keys(group) as FlagName[];

export const SOURCE_FLAGS: FlagName[] = namesIn(SOURCE);
export const NETWORK_FLAGS: FlagName[] = namesIn(NETWORK);
export const ABOUT_FLAGS: FlagName[] = namesIn(ABOUT);
const QUERY_FLAGS = namesIn(QUERY);
const FORMAT_FLAGS = namesIn(FORMAT);
const SHARED_FLAGS: FlagName[] = ["config", ...NETWORK_FLAGS, ...ABOUT_FLAGS];

/** Those that go with `--read`. It is a flag, since `fossick read` is a search. */
export const READ_FLAGS: FlagName[] = ["read", "question", "allow-private", "json", ...SHARED_FLAGS];

export const INDEX_FLAGS: FlagName[] = ["write-index", "dir", "url", "match", "encoding", ...ABOUT_FLAGS];

/** The flags that each command takes, in the order of its help. */
export const FLAGS_OF: Record<CommandName, FlagName[]> = {
  search: [
    "engine",
    "limit",
    "offset",
    "cursor",
    ...SOURCE_FLAGS,
    ...QUERY_FLAGS,
    ...FORMAT_FLAGS,
    "fields",
    "out",
    "resume",
    "seen",
    "write-index",
    "read",
    "question",
    "allow-private",
    ...SHARED_FLAGS,
  ],
  engines: ["json", "config", ...ABOUT_FLAGS],
  doctor: ["engine", "url", "json", ...SHARED_FLAGS],
  book: ["engine", "url", "fill", ...FORMAT_FLAGS, ...SHARED_FLAGS],
  books: ["engine", "url", "fill", "column", "encoding", ...FORMAT_FLAGS, ...SHARED_FLAGS],
  serve: ["port", "origin", "engine", ...SOURCE_FLAGS, ...SHARED_FLAGS],
};
