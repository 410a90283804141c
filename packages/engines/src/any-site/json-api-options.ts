import type { Dialect, Json } from "@fossick/core";
import { asRecord, checkOption, isCount, parseUrl } from "../kit/index.ts";

/**
 * Where an entry of the list keeps each part of a result. Each is a path such as `body.text` or `links.0.href`, or a
 * template such as `https://tickets.example/{id}`. Any further name becomes a field of the result, with the value as it is.
 */
export interface JsonApiFields {
  /** An absolute address, or one that starts with `/` on the service's host. Default: `url`. */
  url?: string;
  /** Default: `title`. */
  title?: string;
  /** Default: `description`. */
  description?: string;
  id?: string;
  /** A date in ISO 8601 or written out, a year, or seconds or milliseconds since 1970. So is `changed`. */
  published?: string;
  changed?: string;
  [field: string]: string | undefined;
}

/** A JSON service, as plain data. A path is names with dots between them, such as `data.items`. */
export interface JsonApiOptions {
  /**
   * The search address. `{query}` stands for the query and `{limit}` for the page size. One of `{offset}`, `{page}` and
   * `{cursor}` says where a page starts; without any there is one page. They may be in `body` instead.
   */
  url: string;
  /** A JSON body. A string that is just `{limit}`, `{offset}` or `{page}` is sent as a number. */
  body?: Record<string, Json>;
  /** Default: POST if there is a `body`, otherwise GET. */
  method?: "GET" | "POST";
  /** Their values may hold `{apiKey}`. */
  headers?: Record<string, string>;
  /** It is put wherever `{apiKey}` stands, or else sent as a bearer token. */
  apiKey?: string;
  /** The environment variable that the key comes from, for messages. With it, a search without a key fails as `auth`. */
  keyVariable?: string;
  /** The path of the list of results, or `""` if the reply is that list. */
  results: string;
  /** The path of the number of all results. */
  total?: string;
  /** The path of the next page's `{cursor}`, or of an address that holds it. With `{offset}` or `{page}`, of anything that only the last page lacks. */
  next?: string;
  fields?: JsonApiFields;
  /** The first page's `{offset}` (default: 0), `{page}` (default: 1) or `{cursor}` (default: it is left out). */
  start?: number | string;
  /** The largest `{limit}` that the service obeys. Default: 100. */
  maxPageSize?: number;
  /** The most results that the service gives for one query. */
  ceiling?: number;
  /** The service's query syntax. Default: plain words. */
  dialect?: Dialect;
  /** The engine's name, in results and errors. Default: `"jsonApi"`. */
  name?: string;
  /** Milliseconds between requests. Default: 250. */
  interval?: number;
  /** Whether the service lets pages in a browser call it. Default: false. */
  cors?: boolean;
}

export type Paging = "offset" | "page" | "cursor";

/** A name in braces. Other braces, such as those of JSON in a parameter, are text. */
export const PLACEHOLDER: RegExp = /\{(\w+)\}/g;

const PAGINGS: Paging[] = ["offset", "page", "cursor"];
const KNOWN_PLACEHOLDERS = ["query", "limit", "apiKey", "offset", "page", "cursor"];
const PLACEHOLDER_IN_HOST = /^[^/]+\/+[^/?]*\{/;

function placeholdersIn(template: unknown): string[] {
  return Array.from(JSON.stringify(template ?? "").matchAll(PLACEHOLDER), ([, name = ""]) => name);
}

/** Whether the request has a place for a value. */
export function hasPlace({ url, body, headers }: JsonApiOptions, name: string): boolean {
  return placeholdersIn([url.split("#")[0], body, headers]).includes(name);
}

export const pagingOf = (options: JsonApiOptions): Paging | undefined =>
  PAGINGS.find((name) => hasPlace(options, name));

const isObject = (value: unknown): boolean => asRecord(value) === value;
const isName = (value: unknown): boolean => typeof value === "string" && value !== "";

function checkRequest(options: JsonApiOptions): void {
  const { url, body, headers = {}, method = body ? "POST" : "GET" } = options;
  checkOption(typeof url === "string" && /^https?:\/\//i.test(url) && parseUrl(url), "url", "an http or https address");
  checkOption(!PLACEHOLDER_IN_HOST.test(url), "url", "an address with its placeholders after its host");
  checkOption(body === undefined || isObject(body), "body", "an object");
  checkOption(method === "POST" || (method === "GET" && !body), "method", '"POST", or "GET" without a body');
  checkOption(isObject(headers) && Object.values(headers).every(isName), "headers", "an object of strings");
  const known = KNOWN_PLACEHOLDERS.map((name) => `{${name}}`).join(", ");
  const unknown = placeholdersIn(url).find((name) => !KNOWN_PLACEHOLDERS.includes(name));
  checkOption(!unknown, "url", `without {${unknown}}, since the placeholders are ${known}`);
  checkOption(
    placeholdersIn(headers).every((name) => name === "apiKey"),
    "headers",
    "without any placeholder but {apiKey}",
  );
  checkOption(hasPlace(options, "query"), "url", "an address with {query} in it, or come with a body that has it");
}

function checkPaging(options: JsonApiOptions): void {
  const { next, start, maxPageSize = 1, ceiling = 1 } = options;
  const pagings = PAGINGS.filter((name) => hasPlace(options, name));
  checkOption(pagings.length <= 1, "url", "an address with only one of {offset}, {page} and {cursor}");
  const [paging] = pagings;
  if (paging === "cursor") {
    checkOption(isName(next), "next", "the path of the next page's {cursor}");
    checkOption(start === undefined || typeof start === "string", "start", "the first page's {cursor}, as a string");
  } else {
    checkOption(next === undefined || (paging && isName(next)), "next", "a path, beside {offset}, {page} or {cursor}");
    checkOption(isCount(start ?? 0), "start", "a whole number from 0");
  }
  checkOption(isCount(maxPageSize) && maxPageSize > 0, "maxPageSize", "a whole number from 1");
  checkOption(isCount(ceiling) && ceiling > 0, "ceiling", "a whole number from 1");
}

export function checkOptions(options: JsonApiOptions): void {
  checkOption(isObject(options), "url", "an http or https address");
  checkRequest(options);
  checkPaging(options);
  const { results, fields = {}, apiKey = "", interval = 0 } = options;
  checkOption(
    typeof results === "string",
    "results",
    'the path of the list, such as data.items, or "" for the whole reply',
  );
  const arePaths = isObject(fields) && Object.values(fields).every((path) => path === undefined || isName(path));
  checkOption(arePaths, "fields", "an object of paths or templates");
  const ownField = ["engine", "rank", "raw", "related"].find((name) => name in fields);
  checkOption(!ownField, "fields", `without ${ownField}, which is fossick's own`);
  checkOption(typeof apiKey === "string", "apiKey", "a string");
  checkOption(isCount(interval), "interval", "a whole number from 0");
  for (const option of ["total", "name", "keyVariable"] as const) {
    checkOption(options[option] === undefined || isName(options[option]), option, "some text");
  }
}
