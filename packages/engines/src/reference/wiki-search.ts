import {
  type Ask,
  type Dialect,
  type Engine,
  type EngineRequest,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import { asId, asNumber, asPlainText, asRecord, asText, checkOption, errorName, resultList } from "../kit/index.ts";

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

/** Without CirrusSearch, `-word` finds the pages with the word, and `OR` and `intitle:` find nothing. */
const PLAIN: Dialect = { phrase: true, quote: /^[-+~<>]./, strip: /\*/g, skipPunctuation: true };

const CIRRUS: Dialect = {
  phrase: true,
  not: "-$",
  or: " OR ",
  orWordsOnly: true,
  fields: { title: "intitle:$" },
  dates: (from, to) => [from && `lasteditdate:>=${from}`, to && `lasteditdate:<=${to}`].filter(Boolean).join(" "),
  // Any word before a colon may be a namespace or a keyword.
  quote: /^([-+!].|(OR|AND|NOT|&&|\|\|)$|\w+:[^:/])|[*~\\]/,
  maxLength: 300,
};

function diagnose(reply: Reply): void {
  const { error } = asRecord(reply.json());
  if (!error) return;
  const code = errorName(asRecord(error).code);
  const kind = /denied|mustbeloggedin/.test(code)
    ? "auth"
    : /ratelimited/.test(code)
      ? "rate-limited"
      : /too-long|parse-error/.test(code)
        ? "invalid-query"
        : "http";
  const remedy = kind === "auth" ? "Call login(), and search with the same cookie jar." : undefined;
  throw new SearchError(kind, `the wiki answered ${code}`, {
    remedy,
    passing: /too-busy|backend-error|maxlag|ratelimited/.test(code),
  });
}

/** MediaWiki's own spelling of a title in an address. */
const pathOf = (title: string): string =>
  title
    .replace(/ /g, "_")
    .replace(/[^\w!$()*,./:;@~-]+/g, encodeURIComponent)
    .replace(/'/g, "%27");

/** The search of MediaWiki's action API, which `wikipedia` and `mediawiki` share. */
export function wikiSearch({
  name,
  url,
  articles = "index.php?title=",
  cirrus,
  anonymous,
}: WikiSite): Engine<WikiPage> & { request(ask: Ask): EngineRequest } {
  checkOption(url, "url", "the address of the wiki's api.php");
  return {
    name,
    url,
    identity: [articles, cirrus],
    cors: anonymous,
    dialect: cirrus ? CIRRUS : PLAIN,
    pageSize: { default: 20, max: 500, resizable: true },
    ceiling: cirrus ? 10_000 : undefined,
    diagnose,
    request: ({ text: srsearch, position, pageSize }) => ({
      url,
      query: {
        action: "query",
        list: "search",
        format: "json",
        formatversion: 2,
        // Otherwise a plain wiki searches titles alone.
        srwhat: "text",
        srsearch,
        srlimit: pageSize,
        sroffset: position as number,
        origin: anonymous ? "*" : undefined,
      },
    }),
    parse(reply) {
      const body = asRecord(reply.json());
      const query = asRecord(body.query);
      const hits = resultList(query.search).map((page) => {
        const title = asText(page.title);
        return {
          url: title && articles + pathOf(title),
          title,
          // Every file from a shared repository has the id 0.
          id: asId(page.pageid || undefined),
          description: asPlainText(page.snippet),
          changed: asText(page.timestamp),
          size: asNumber(page.size),
          words: asNumber(page.wordcount),
          namespace: asNumber(page.ns),
          raw: page,
        };
      });
      return {
        hits,
        total: asNumber(asRecord(query.searchinfo).totalhits),
        next: asNumber(asRecord(body.continue).sroffset),
      };
    },
  };
}
