import {
  type Ask,
  type Dialect,
  type Engine,
  type EnginePage,
  type EngineRequest,
  type Hit,
  type Io,
  type Reply,
  type Result,
  SearchError,
  type SuggestAsk,
  stripTags,
} from "@fossick/core";
import {
  asId,
  asNumber,
  asRecord,
  asText,
  checkOption,
  errorName,
  pageAtOffset,
  readSuggestions,
  resultList,
} from "../kit/index.ts";

export interface WikiPage extends Result {
  words?: number;
  namespace?: number;
}

export interface WikiSite {
  name: string;
  /** The address of api.php. */
  url: string;
  /** What comes before a title in a page's address. */
  articles?: string;
  cirrus?: boolean;
  /** Lets any web page call it, at the price of being anonymous. */
  anonymous?: boolean;
}

/** A leading mark that the database's own search reads as an operator, or a colon, which may end a namespace's name. */
const PLAIN_SYNTAX = /^[-+~<>].|:$|^[^:]+:[^:/]/;
/** A leading mark, an operator, a wildcard, or a colon, which may end the name of a namespace or a keyword. */
const CIRRUS_SYNTAX = /^[-+!].|^(OR|AND|NOT|&&|\|\|)$|[*~\\]|:$|^[^:]+:[^:/]/;
/** At the end of a phrase, a star makes a prefix even inside the quotes. */
const FINAL_STARS = /(?<=[^*])\*+$/g;
/** All but the characters that MediaWiki leaves as they are in an address. */
const ESCAPED_IN_PATH = /[^\w!$()*,./:;@~-]+/g;

/** Without CirrusSearch, `-word` finds the pages with the word, and `OR` and `intitle:` find nothing. */
const PLAIN: Dialect = { phrase: true, prefix: true, quote: PLAIN_SYNTAX, strip: /\*/g, skipPunctuation: true };

const CIRRUS: Dialect = {
  phrase: true,
  not: "-$",
  or: " OR ",
  orWordsOnly: true,
  // Beside a required word, both alternatives would be optional.
  orAlone: true,
  prefix: true,
  fields: { title: "intitle:$" },
  dates: editedBetween,
  quote: CIRRUS_SYNTAX,
  strip: FINAL_STARS,
  maxLength: 300,
};

const ORDERS = { newest: "last_edit_desc", oldest: "last_edit_asc" };

function editedBetween(from: string | undefined, to: string | undefined): string {
  const bounds: string[] = [];
  if (from) bounds.push(`lasteditdate:>=${from}`);
  if (to) bounds.push(`lasteditdate:<=${to}`);
  return bounds.join(" ");
}

function diagnose(reply: Reply): void {
  const { error } = asRecord(reply.json());
  if (!error) return;
  const code = errorName(asRecord(error).code);
  const reason = `the wiki answered ${code}`;
  // Extensions put their own names around a code, as in cirrussearch-too-busy-error.
  const isOneOf = (...faults: string[]): boolean => faults.some((fault) => code.includes(fault));
  if (isOneOf("denied", "mustbeloggedin")) {
    throw new SearchError("auth", reason, {
      option: "login",
      remedy: "Call login(), and search with the same cookie jar.",
    });
  }
  if (isOneOf("ratelimited")) throw new SearchError("rate-limited", reason, { passing: true });
  if (isOneOf("too-long", "parse-error")) throw new SearchError("invalid-query", reason);
  throw new SearchError("http", reason, { passing: isOneOf("too-busy", "backend-error", "maxlag") });
}

/** MediaWiki's own spelling of a title in an address. */
function pathOf(title: string): string {
  return title.replaceAll(" ", "_").replace(ESCAPED_IN_PATH, encodeURIComponent).replaceAll("'", "%27");
}

function toHit(page: Record<string, unknown>, articles: string): Hit<WikiPage> {
  const title = asText(page.title);
  return {
    url: title ? articles + pathOf(title) : undefined,
    title,
    // Every file from a shared repository has the id 0.
    id: page.pageid === 0 ? undefined : asId(page.pageid),
    description: stripTags(asText(page.snippet) ?? ""),
    changed: asText(page.timestamp),
    size: asNumber(page.size),
    words: asNumber(page.wordcount),
    namespace: asNumber(page.ns),
    raw: page,
  };
}

function parse(reply: Reply, articles: string): EnginePage<WikiPage> {
  const body = asRecord(reply.json());
  const query = asRecord(body.query);
  const { totalhits, suggestion } = asRecord(query.searchinfo);
  return {
    hits: resultList(query.search).map((page) => toHit(page, articles)),
    total: asNumber(totalhits),
    correction: asText(suggestion),
    next: asNumber(asRecord(body.continue).sroffset),
  };
}

/** The search of MediaWiki's action API, which `wikipedia` and `mediawiki` share. */
export function wikiSearch(site: WikiSite): Engine<WikiPage> & { request(ask: Ask): EngineRequest } {
  const { name, url, articles = "index.php?title=", cirrus, anonymous } = site;
  checkOption(url, "url", "the address of the wiki's api.php");
  return {
    name,
    url,
    identity: [articles, cirrus],
    cors: anonymous,
    dialect: cirrus ? CIRRUS : PLAIN,
    sorts: cirrus ? ["newest", "oldest"] : [],
    pageSize: { default: 20, max: 500, resizable: true },
    ceiling: cirrus ? 10_000 : undefined,
    pageAt: pageAtOffset,
    diagnose,
    request: ({ text, sort, position, pageSize }) => ({
      url,
      query: {
        action: "query",
        list: "search",
        format: "json",
        formatversion: 2,
        // Otherwise a plain wiki searches titles alone.
        srwhat: "text",
        srsearch: text,
        srsort: sort ? ORDERS[sort] : undefined,
        srlimit: pageSize,
        sroffset: position as number,
        origin: anonymous ? "*" : undefined,
      },
    }),
    parse: (reply) => parse(reply, articles),
    suggestions: { endpoint: suggestionsEndpoint(url), complete: (ask, io) => completeTitle(url, anonymous, ask, io) },
  };
}

const MOST_TITLES = 500;

/** The `endpoint` of the suggestions of the wiki whose api.php is at `url`. */
export const suggestionsEndpoint = (url: string): string => `${url.split("?")[0]}?action=opensearch`;

/** The titles of the articles that begin with the text. */
export function completeTitle(url: string, anonymous: boolean | undefined, ask: SuggestAsk, io: Io): Promise<string[]> {
  const query = {
    action: "opensearch",
    format: "json",
    search: ask.text,
    limit: Math.min(ask.limit, MOST_TITLES),
    origin: anonymous ? "*" : undefined,
  };
  return io.send({ url, query }, (reply) => readSuggestions(reply.json()));
}
