import { type Ask, defineEngine, type Engine, type Filters, type Reply, SearchError } from "@fossick/core";
import { asList, asNumber, asRecord, cannotHonour, type EngineOptions, errorName, resultList } from "../kit/index.ts";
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
const MARKETPLACES = /^(AT|AU|BE|CA|CH|DE|ES|FR|GB|HK|IE|IT|NL|PL|SG|US)$/;
const CEILING = 10_000;
const MAX_LENGTH = 100;

const errorIds = (faults: unknown): string[] => asList(faults).map((fault) => errorName(asRecord(fault).errorId));

function diagnose(reply: Reply): void {
  const { error, errors } = asRecord(reply.json());
  const [id] = errorIds(errors);
  if (error === "invalid_client" || error === "unauthorized_client" || error === "invalid_scope") throw keysetRefused();
  if (id === "2001") throw new SearchError("quota", "the application's calls for today are used up");
  if (id === "12023") throw new SearchError("invalid-query", "too many items match", { remedy: "Add words." });
  if (id && (reply.status === 400 || reply.status === 409))
    throw new SearchError("invalid-query", `the service refused the request with error ${id}`, {
      remedy: "Check the query and any params.",
    });
}

/** Alternatives are always in brackets, also where they are the whole query. */
function keywords({ text, tree }: Ask<number>): string {
  const q = tree && text.includes(",") && !text.includes("(") ? `(${text})` : text;
  // The service would cut it short without a word.
  if (q.length > MAX_LENGTH)
    throw new SearchError("invalid-query", `the query is over the service's ${MAX_LENGTH} characters`);
  return q;
}

/** Without `buyingOptions`, auctions are left out. */
const itemFilter = ({ from, to }: Filters, given: string): string =>
  [
    !given.includes("buyingOptions:") && "buyingOptions:{AUCTION|FIXED_PRICE}",
    (from ?? to) && `itemStartDate:[${from ? `${from}T00:00:00Z` : ""}..${to ? `${to}T23:59:59Z` : ""}]`,
    given,
  ]
    .filter(Boolean)
    .join();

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
export function ebay({
  clientId,
  clientSecret,
  url: given = "https://api.ebay.com",
}: EbayOptions = {}): Engine<Listing> {
  const [host = given] = /^[^/]*\/\/[^/?#]*/.exec(given) ?? [];
  const url = given === host || given === `${host}/` ? host + SEARCH_PATH : given;
  const tokenUrl = `${host}/identity/v1/oauth2/token`;
  const [id = "", secret = ""] = [clientId?.trim(), clientSecret?.trim()];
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
    // Quotes and a leading minus are undocumented, so neither is sent; a * is refused.
    dialect: {
      or: ", ",
      orWordsOnly: true,
      brackets: true,
      strip: /[*(),"“”„]-*|^-+/g,
      skipPunctuation: true,
      maxLength: MAX_LENGTH,
    },
    filters: ["region", "from", "to"],
    // Not resizable, and a position counts pages: the offset must be a multiple of the limit.
    pageSize: { default: 50, max: 200 },
    ceiling: CEILING,
    diagnose,
    async page(ask, io) {
      const { filters, position, pageSize } = ask;
      const { region = "US" } = filters;
      // The service takes an unknown site for the US, silently.
      const hasSite = MARKETPLACES.test(region);
      const warnings = cannotHonour("ebay", !hasSite && `region ${region}, which has no eBay site`, io);
      const { filter = "", ...params } = io.options.params ?? {};
      const offset = position * pageSize;
      const query = { q: keywords(ask), limit: pageSize, offset, fieldgroups: "EXTENDED", ...params };
      const request = {
        url,
        query: { ...query, filter: itemFilter(filters, `${filter}`) },
        headers: { "x-ebay-c-marketplace-id": `EBAY_${hasSite ? region : "US"}` },
        // The params are in already; the core would put their filter in place of the whole.
        auxiliary: true,
      };
      const body = await account.send(io, request, (reply) => asRecord(reply.json()));
      const total = asNumber(body.total);
      // The total is only a guide, so a later page may be empty in spite of it. The core then warns.
      const mayBeEmpty = total === 0 || (total && position);
      const hits = resultList(body.itemSummaries ?? (mayBeEmpty ? [] : undefined)).map(toListing);
      // A bad filter or sort is no error: the service warns, and ignores it.
      const ignored = errorIds(body.warnings).slice(0, 10).join(", ");
      warnings.push(...cannotHonour("ebay", ignored && `part of the request (eBay's warning ${ignored})`, io));
      const more = body.next || (hits.length >= pageSize && offset + pageSize < (total ?? 0));
      return { hits, total, warnings, next: more && offset + pageSize < CEILING ? position + 1 : undefined };
    },
  });
}
