import {
  type Ask,
  type Dialect,
  defineEngine,
  type EnginePage,
  type EngineRequest,
  type Filters,
  type Io,
  type NamedEngine,
  type Reply,
  SearchError,
  type Warning,
} from "@fossick/core";
import {
  asList,
  asNumber,
  asRecord,
  type CatalogueEntry,
  cannotHonour,
  type EngineOptions,
  errorName,
  pageAtNumber,
  reportUnknownOptions,
  resultList,
} from "../kit/index.ts";
import { toListing } from "./ebay-item.ts";
import { ebayAccount, keysetRefused } from "./ebay-token.ts";
import type { Listing } from "./listing.ts";

export interface EbayOptions extends EngineOptions {
  /** The keyset's App ID. The command reads it from `EBAY_CLIENT_ID`. */
  clientId?: string;
  /** The keyset's Cert ID, which must never reach a browser. The command reads it from `EBAY_CLIENT_SECRET`. */
  clientSecret?: string;
  /** The search endpoint, or just its host, such as `https://api.sandbox.ebay.com`. Tokens come from the same host. */
  url?: string;
}

const SEARCH_PATH = "/buy/browse/v1/item_summary/search";
const MARKETPLACES = ["AT", "AU", "BE", "CA", "CH", "DE", "ES", "FR", "GB", "HK", "IE", "IT", "NL", "PL", "SG", "US"];
const KEYSET_FAULTS: unknown[] = ["invalid_client", "unauthorized_client", "invalid_scope"];
const CEILING = 10_000;
const MAX_LENGTH = 100;

/** The scheme and host of an address. */
const ORIGIN = /^[^/]*\/\/[^/?#]*/;
/** A * is refused, brackets and commas make alternatives, and quotes and a leading minus are undocumented. */
const SYNTAX = /[*(),"“”„]-*|^-+/g;

const DIALECT: Dialect = {
  or: ", ",
  orWordsOnly: true,
  brackets: true,
  prefix: false,
  strip: SYNTAX,
  skipPunctuation: true,
  maxLength: MAX_LENGTH,
};

const errorIds = (faults: unknown): string[] => asList(faults).map((fault) => errorName(asRecord(fault).errorId));

function diagnose(reply: Reply): void {
  const { error, errors } = asRecord(reply.json());
  if (KEYSET_FAULTS.includes(error)) throw keysetRefused();
  const [id] = errorIds(errors);
  if (id === "2001") throw new SearchError("quota", "the application's calls for today are used up");
  if (id === "12023") throw new SearchError("invalid-query", "too many items match", { remedy: "Add words." });
  if (id && (reply.status === 400 || reply.status === 409)) {
    throw new SearchError("invalid-query", `the service refused the request with error ${id}`, {
      remedy: "Check the query and any params.",
    });
  }
}

function addresses(given: string): { url: string; tokenUrl: string } {
  const origin = ORIGIN.exec(given)?.[0] ?? given;
  const isOnlyOrigin = given === origin || given === `${origin}/`;
  return { url: isOnlyOrigin ? origin + SEARCH_PATH : given, tokenUrl: `${origin}/identity/v1/oauth2/token` };
}

/** Alternatives are always in brackets, also where they are the whole query. */
function keywords({ text, tree }: Ask<number>): string {
  const hasBareAlternatives = tree !== undefined && text.includes(",") && !text.includes("(");
  const written = hasBareAlternatives ? `(${text})` : text;
  // The service would cut it short without a word.
  if (written.length > MAX_LENGTH) {
    throw new SearchError("invalid-query", `the query is over the service's ${MAX_LENGTH} characters`);
  }
  return written;
}

function itemFilter({ from, to }: Filters, callersFilter: string): string {
  const conditions: string[] = [];
  // Without this, auctions are left out.
  if (!callersFilter.includes("buyingOptions:")) conditions.push("buyingOptions:{AUCTION|FIXED_PRICE}");
  if (from || to) {
    const start = from ? `${from}T00:00:00Z` : "";
    const end = to ? `${to}T23:59:59Z` : "";
    conditions.push(`itemStartDate:[${start}..${end}]`);
  }
  if (callersFilter) conditions.push(callersFilter);
  return conditions.join(",");
}

function searchRequest(url: string, ask: Ask<number>, io: Io): EngineRequest {
  const { filter = "", ...params } = io.options.params ?? {};
  return {
    url,
    query: {
      q: keywords(ask),
      limit: ask.pageSize,
      offset: ask.position * ask.pageSize,
      fieldgroups: "EXTENDED",
      sort: ask.sort ? "newlyListed" : undefined,
      ...params,
      filter: itemFilter(ask.filters, String(filter)),
    },
    headers: { "x-ebay-c-marketplace-id": `EBAY_${ask.filters.region ?? "US"}` },
    // The params are in already; the core would put their filter in place of the whole.
    auxiliary: true,
  };
}

function readListings(body: Record<string, unknown>, { position, pageSize }: Ask<number>): EnginePage<Listing, number> {
  const total = asNumber(body.total);
  // The total is only a guide, so a later page may be empty in spite of it. The core then warns.
  const mayBeEmpty = total === 0 || (total !== undefined && position > 0);
  const items = mayBeEmpty ? (body.itemSummaries ?? []) : body.itemSummaries;
  const hits = resultList(items).map(toListing);
  const reached = (position + 1) * pageSize;
  const hasMore = Boolean(body.next) || (hits.length >= pageSize && reached < (total ?? 0));
  return { hits, total, isTotalExact: false, next: hasMore && reached < CEILING ? position + 1 : undefined };
}

/** A bad filter or sort is no error: the service warns, and ignores it. */
function reportIgnored(body: Record<string, unknown>, io: Io): Warning[] {
  const ids = errorIds(body.warnings).slice(0, 10);
  if (ids.length === 0) return [];
  return cannotHonour("ebay", `part of the request (eBay's warning ${ids.join(", ")})`, io);
}

/**
 * Active listings on eBay, auctions included, through the Browse API. `region` picks the site (default: the US), and
 * `from` and `to` bound the day of listing. A `filter` in `params` is added to the engine's own.
 *
 * @example
 * search(ebay({ clientId, clientSecret }), "brass sextant", {
 *   region: "GB",
 *   params: { sort: "endingSoonest", filter: "buyingOptions:{AUCTION}" },
 * });
 */
export function ebay(options: EbayOptions = {}): NamedEngine<"ebay", Listing> {
  reportUnknownOptions("ebay", options, ["url", "clientId", "clientSecret"]);
  const { url, tokenUrl } = addresses(options.url ?? "https://api.ebay.com");
  const id = options.clientId?.trim() ?? "";
  const secret = options.clientSecret?.trim() ?? "";
  const account = ebayAccount(tokenUrl, id, secret);
  return defineEngine<Listing>({
    name: "ebay",
    url,
    endpoints: [url, tokenUrl],
    methods: ["GET", "POST"],
    headers: ["authorization", "x-ebay-c-marketplace-id"],
    key: {
      variable: id ? "EBAY_CLIENT_SECRET" : "EBAY_CLIENT_ID",
      option: id ? "clientSecret" : "clientId and clientSecret",
      missing: !id || !secret,
    },
    secrets: account.secrets,
    dialect: DIALECT,
    filters: ["region", "from", "to"],
    // The service takes an unknown site for the US, silently.
    regions: MARKETPLACES,
    sorts: ["newest"],
    // Not resizable, and a position counts pages: the offset must be a multiple of the limit.
    pageSize: { default: 50, max: 200 },
    ceiling: CEILING,
    pageAt: pageAtNumber({ first: 0 }),
    diagnose,
    async page(ask, io) {
      const body = await account.send(io, searchRequest(url, ask, io), (reply) => asRecord(reply.json()));
      return { ...readListings(body, ask), warnings: reportIgnored(body, io) };
    },
  });
}

export const ebayEntry: CatalogueEntry = {
  name: "ebay",
  group: "listings",
  summary: "Active listings on eBay, auctions included",
  variables: ["EBAY_CLIENT_ID", "EBAY_CLIENT_SECRET"],
  terms:
    "It needs a developer keyset, whose secret must not reach a browser, and has a daily limit of calls. No recording holds an auction, so those fields rest on the documentation.",
  evidence: { recordings: "2020-03 to 2023-07" },
  knownQuery: "iphone",
  create: ({ url, env }) => ebay({ url, clientId: env?.EBAY_CLIENT_ID, clientSecret: env?.EBAY_CLIENT_SECRET }),
};
