export type CommandName = "search" | "engines" | "doctor" | "book" | "books" | "serve";

export interface Flag {
  short?: string;
  /** What the help calls its value. A flag without one is a switch. */
  value?: string;
  /** It may be given more than once. */
  many?: true;
  help: string;
}

export const FLAGS = {
  engine: { short: "e", value: "a,b,c", many: true, help: "the engines to use" },
  limit: { short: "n", value: "number", help: "how many results, or all (default: 10)" },
  dir: { value: "folder", many: true, help: "search its Markdown, text and HTML files, offline" },
  encoding: { value: "name", help: "of files that are not Unicode and declare none" },
  url: { value: "url", many: true, help: "the endpoint; name=url sets it for one engine" },
  selectors: { value: "file", help: "a JSON file that describes the site, for -e scrape" },
  column: { value: "name", help: "the column with the ISBNs, by name or number" },
  fill: { help: "fill missing fields from the other providers" },
  port: { value: "number", help: "the port to listen on; 0 is any free one (default: 7465)" },
  origin: { value: "origin", many: true, help: "another page that may call the endpoint and the relay" },
  cursor: { value: "cursor", help: "go on from where the same search stopped" },
  lang: { value: "code", help: "a language, such as de" },
  region: { value: "code", help: "a country, such as CH" },
  from: { value: "date", help: "the first year, month or day wanted, such as 2024-03" },
  to: { value: "date", help: "the last one wanted" },
  native: { help: "send the words untouched, in the service's own syntax" },
  strict: { help: "fail if part of the query can't be honoured" },
  explain: { help: "show what would be sent, and send nothing" },
  json: { help: "write one JSON document" },
  ndjson: { help: "write one JSON object a line" },
  csv: { help: "write a table" },
  bom: { help: "start the table with the byte-order mark that Excel needs" },
  timeout: { value: "seconds", help: "for each request (default: 60); also as 500ms" },
  retries: { value: "number", help: "further tries after a passing fault (default: 2)" },
  contact: { value: "address", help: "your URL or e-mail address, for the User-Agent" },
  proxy: { value: "url", help: "an HTTP or SOCKS5 proxy (default: from http_proxy and the like)" },
  cookies: { value: "file", help: "read and keep cookies in a Netscape cookie file" },
  record: { value: "file", help: "save requests and replies as HAR, without keys" },
  replay: { value: "file", help: "answer from a HAR file, offline" },
  "no-robots": { help: "don't apply robots.txt to links and scrape" },
  debug: { help: "log requests, waits and retries to stderr" },
  help: { short: "h", help: "show this" },
  version: { short: "v", help: "show the version" },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

type ValueOf<F> = F extends { many: true } ? string[] : F extends { value: string } ? string : true;
export type Flags = { [Name in FlagName]?: ValueOf<(typeof FLAGS)[Name]> };

const FILTERS: FlagName[] = ["lang", "region", "from", "to", "native", "strict", "explain"];
const FORMATS: FlagName[] = ["json", "ndjson", "csv", "bom"];
const TRANSPORT: FlagName[] = [
  "timeout",
  "retries",
  "contact",
  "proxy",
  "cookies",
  "record",
  "replay",
  "no-robots",
  "debug",
];
const ALWAYS: FlagName[] = ["help", "version"];

/** The flags that each command takes, in the order of its help. */
export const FLAGS_OF: Record<CommandName, FlagName[]> = {
  search: [
    "engine",
    "limit",
    "cursor",
    "dir",
    "encoding",
    "url",
    "selectors",
    ...FILTERS,
    ...FORMATS,
    ...TRANSPORT,
    ...ALWAYS,
  ],
  engines: ["json", ...ALWAYS],
  doctor: ["engine", "url", "json", ...TRANSPORT, ...ALWAYS],
  book: ["engine", "url", "fill", ...FORMATS, ...TRANSPORT, ...ALWAYS],
  books: ["engine", "url", "fill", "column", "encoding", ...FORMATS, ...TRANSPORT, ...ALWAYS],
  serve: ["port", "origin", "engine", "dir", "encoding", "url", "selectors", ...TRANSPORT, ...ALWAYS],
};
