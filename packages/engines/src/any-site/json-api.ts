import {
  type Ask,
  defineEngine,
  type Engine,
  type EnginePage,
  type EngineRequest,
  type EngineTraits,
  type Json,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import {
  asId,
  asNumber,
  asRecord,
  asText,
  givenKey,
  isCount,
  isSecretName,
  pageAtNumber,
  parseUrl,
  reportUnknownOptions,
} from "../kit/index.ts";
import { checkOptions, hasPlace, type JsonApiOptions, type Paging, PLACEHOLDER, pagingOf } from "./json-api-options.ts";
import { missingList, readEntries, valueAt } from "./json-api-replies.ts";

/** How many results and pages came before a page, and the service's token for it. */
type Position = { results: number; pages: number; cursor: string };

/** What each placeholder stands for. One that is `undefined` is left out, with its parameter. */
type Values = Map<string, string | number | undefined>;

const DOT_SEGMENT = /\/\.\.?(\/|$)/;
const WHOLE_PLACEHOLDER = /^\{(\w+)\}$/;

function isPosition(position: Json): boolean {
  const { results, pages, cursor } = asRecord(position);
  return isCount(results) && isCount(pages) && typeof cursor === "string";
}

function valuesOf({ start, apiKey }: JsonApiOptions, { text, pageSize, position }: Ask<Position>): Values {
  return new Map(
    Object.entries({
      query: text,
      limit: pageSize,
      offset: position.results + (asNumber(start) ?? 0),
      page: position.pages + (asNumber(start) ?? 1),
      cursor: position.cursor || asText(start),
      apiKey: givenKey(apiKey),
    }),
  );
}

/** In one pass, so that a placeholder in a query stays text. */
function fill(template: string, values: Values, write: (value: string) => string = String): string {
  return template.replace(PLACEHOLDER, (placeholder, name: string) =>
    values.has(name) ? write(`${values.get(name) ?? ""}`) : placeholder,
  );
}

/** Unlike `encodeURIComponent`, it takes half of a character too. */
const encode = (value: string): string => `${new URLSearchParams({ "": value })}`.slice(1).replaceAll("+", "%20");

function fillUrl(template: string, values: Values): string {
  const [address = ""] = template.split("#");
  const [path = "", ...query] = address.split("?");
  const filledPath = fill(path, values, encode);
  if (DOT_SEGMENT.test(filledPath) && !DOT_SEGMENT.test(path)) {
    throw new SearchError("invalid-query", "dots alone can't stand in this service's path");
  }
  const isSent = (pair: string): boolean =>
    pair !== "" && (!pair.endsWith("={cursor}") || Boolean(values.get("cursor")));
  const pairs = query.join("?").split("&").filter(isSent);
  return pairs.length > 0 ? `${filledPath}?${fill(pairs.join("&"), values, encode)}` : filledPath;
}

function fillJson(template: unknown, values: Values): unknown {
  if (Array.isArray(template)) return template.map((member) => fillJson(member, values));
  if (typeof template === "string") {
    const name = WHOLE_PLACEHOLDER.exec(template)?.[1];
    return name && values.has(name) ? values.get(name) : fill(template, values);
  }
  if (typeof template !== "object" || template === null) return template;
  return Object.fromEntries(Object.entries(template).map(([name, member]) => [name, fillJson(member, values)]));
}

/** The headers' templates, by their names in lower case. */
function headersOf(options: JsonApiOptions): Record<string, string> {
  const headers: Record<string, string> = { accept: "application/json" };
  if (givenKey(options.apiKey) && !hasPlace(options, "apiKey")) headers.authorization = "Bearer {apiKey}";
  for (const [name, value] of Object.entries(options.headers ?? {})) headers[name.toLowerCase()] = value;
  return headers;
}

/** A service may give its token inside the next page's address, which may hold the key too. */
function cursorIn(offered: unknown, { url, next }: JsonApiOptions): string {
  const token = asId(offered);
  if (token === undefined) {
    throw new SearchError("parse", `there is no token at ${next}`, { remedy: "Check next.", option: "next" });
  }
  const [parameter] = [...new URL(url).searchParams].find(([, value]) => value === "{cursor}") ?? [];
  const isAddress = parameter !== undefined && token.includes("?");
  return (isAddress && parseUrl(token, url)?.searchParams.get(parameter)) || token;
}

function parse(
  options: JsonApiOptions,
  paging: Paging | undefined,
  reply: Reply,
  ask: Ask<Position>,
): EnginePage<Result, Position> {
  const { position, pageSize } = ask;
  const body = reply.json();
  const total = options.total ? asNumber(valueAt(body, options.total)) : undefined;
  // When nothing is found there may be no list at all.
  const entries = valueAt(body, options.results) ?? (total === 0 ? [] : undefined);
  if (!Array.isArray(entries)) throw missingList(body, options.results);
  const hits = readEntries(entries, options.fields ?? {}, position.results === 0);
  // Only a token can lead on from an empty page.
  if (!paging || (hits.length === 0 && paging !== "cursor")) return { hits, total };

  const reached = { results: position.results + hits.length, pages: position.pages + 1, cursor: "" };
  const offered = options.next ? valueAt(body, options.next) : true;
  // A total below what has already come is wrong, and must not end the search.
  const hasMore = Boolean(offered) && reached.results !== total;
  if (paging === "cursor") {
    const cursor = hasMore ? cursorIn(offered, options) : position.cursor;
    return { hits, total, next: cursor === position.cursor ? undefined : { ...reached, cursor } };
  }

  const assumedFullPages = paging === "page" && position.pages > 0 && position.results === position.pages * pageSize;
  const isShort = hits.length < pageSize && reached.results < (total ?? 0);
  const warnings =
    assumedFullPages && isShort
      ? [`a page had ${hits.length} results of ${pageSize}, so an offset may be out; set maxPageSize`]
      : [];
  return { hits, total, warnings, next: hasMore ? reached : undefined };
}

function pageAtFor(paging: Paging | undefined, hasLimit: boolean): EngineTraits<Position>["pageAt"] {
  if (paging === "offset") return (offset) => ({ position: { results: offset, pages: 0, cursor: "" }, offset });
  if (paging !== "page" || !hasLimit) return undefined;
  return (wanted, pageSize) => {
    const { position: pages, offset } = pageAtNumber({ first: 0 })(wanted, pageSize);
    return { position: { results: offset, pages, cursor: "" }, offset };
  };
}

/** The values of the headers and fields that were given a secret outright, in place of `{apiKey}`. */
function splitSecrets(given: Record<string, unknown> = {}): { open: unknown[]; secrets: string[] } {
  const pairs = Object.entries(given);
  const isSecret = ([name, value]: [string, unknown]): boolean =>
    isSecretName(name) && typeof value === "string" && !value.includes("{");
  return {
    open: pairs.filter((pair) => !isSecret(pair)),
    secrets: pairs.filter(isSecret).map(([, value]) => `${value}`),
  };
}

/**
 * Any service that answers a search in JSON, described as plain data.
 *
 * @example
 * jsonApi({
 *   url: "https://tickets.example/find?q={query}&skip={offset}&take={limit}",
 *   results: "data.items",
 *   total: "data.count",
 *   fields: { url: "https://tickets.example/{id}", title: "subject", description: "body.text" },
 * })
 */
export function jsonApi<R extends Result = Result>(options: JsonApiOptions): Engine<R>;
export function jsonApi(options: JsonApiOptions): Engine {
  reportUnknownOptions("jsonApi", options, [
    "url",
    "apiKey",
    "body",
    "method",
    "headers",
    "keyVariable",
    "results",
    "total",
    "next",
    "fields",
    "start",
    "maxPageSize",
    "ceiling",
    "dialect",
    "name",
    "interval",
    "cors",
  ]);
  checkOptions(options);
  const { url, body, method = body ? "POST" : "GET", fields = {}, keyVariable, maxPageSize = 100 } = options;
  const apiKey = givenKey(options.apiKey);
  const lacksKey = !apiKey && hasPlace(options, "apiKey");
  const paging = pagingOf(options);
  const hasLimit = hasPlace(options, "limit");
  const headers = headersOf(options);
  const [inHeaders, inBody] = [splitSecrets(options.headers), splitSecrets(body)];
  const { origin, pathname } = new URL(url);

  function request(ask: Ask<Position>): EngineRequest {
    if (lacksKey) throw new SearchError("auth", "no key was given", { remedy: "Pass apiKey.", option: "apiKey" });
    const values = valuesOf(options, ask);
    return {
      url: fillUrl(url, values),
      method,
      headers: fillJson(headers, values) as Record<string, string>,
      json: body && asRecord(fillJson(body, values)),
    };
  }

  return defineEngine<Result, Position>({
    name: options.name ?? "jsonApi",
    url,
    endpoints: [origin + pathname.replace(/%7B.*/, "*")],
    methods: [method],
    headers: Object.keys(headers).filter((name) => name !== "accept"),
    identity: [inHeaders.open, inBody.open, options.results, options.total, options.next, options.start, fields],
    key: keyVariable ? { variable: keyVariable, missing: !apiKey } : undefined,
    secrets: () => [apiKey, ...inHeaders.secrets, ...inBody.secrets],
    dialect: options.dialect,
    cors: options.cors,
    interval: options.interval ?? 250,
    undated: !fields.published && !fields.changed,
    pageSize: hasLimit
      ? { default: Math.min(20, maxPageSize), max: maxPageSize, resizable: paging === "offset" }
      : undefined,
    ceiling: options.ceiling,
    start: { results: 0, pages: 0, cursor: "" },
    pageAt: pageAtFor(paging, hasLimit),
    isPosition,
    request,
    parse: (reply, ask) => parse(options, paging, reply, ask),
  });
}
