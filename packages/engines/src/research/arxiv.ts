import {
  type Ask,
  type Dialect,
  defineEngine,
  type EnginePage,
  type Hit,
  type MarkupNode,
  type NamedEngine,
  type Reply,
  SearchError,
} from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import {
  asNumber,
  asTexts,
  type CatalogueEntry,
  type EngineOptions,
  isoDate,
  nextOffset,
  type Paper,
  pageAtOffset,
  readXml,
  reportUnknownOptions,
  requestRefused,
  textAt,
  textsAt,
  unrecognised,
} from "../kit/index.ts";
import { readArxivId } from "./scholarly.ts";

/** An operator, a leading minus, or any character but letters, digits and the marks that occur inside words. */
const SYNTAX = /* @__PURE__ */ lazyPattern("^(AND|OR|NOT|ANDNOT|TO)$|^-|[^\\p{L}\\p{N}\\p{M}.'-]", "u");

/** Lucene's English stop words. The index leaves them out, so a query that requires one finds nothing. */
const STOP_WORDS = [
  "a",
  "an",
  "and",
  "are",
  "as",
  "at",
  "be",
  "but",
  "by",
  "for",
  "if",
  "in",
  "into",
  "is",
  "it",
  "no",
  "not",
  "of",
  "on",
  "or",
  "such",
  "that",
  "the",
  "their",
  "then",
  "there",
  "these",
  "they",
  "this",
  "to",
  "was",
  "will",
  "with",
];

/** The service needs both ends of a range, each to the minute. */
function submittedBetween(from = "1991-01-01", to = "2999-12-31"): string {
  return `submittedDate:[${from.replaceAll("-", "")}0000 TO ${to.replaceAll("-", "")}2359]`;
}

const DIALECT: Dialect = {
  term: "all:$",
  // Words with only a space between them would be alternatives.
  and: " AND ",
  or: " OR ",
  andNot: " ANDNOT ",
  // The grammar has no precedence, and groups to the right.
  exclusionsLast: true,
  brackets: true,
  phrase: true,
  fields: { title: "ti:$", author: "au:$" },
  tags: { tiab: "(ti:$ OR abs:$)", ab: "abs:$", ta: "jr:$" },
  prefix: false,
  dates: submittedBetween,
  stopWords: STOP_WORDS,
  strip: /\\/g,
  skipPunctuation: true,
};

const ORDERS = {
  newest: { sortBy: "submittedDate", sortOrder: "descending" },
  oldest: { sortBy: "submittedDate", sortOrder: "ascending" },
};

function diagnose({ status }: Reply): void {
  if (status === 406) throw new SearchError("rate-limited", "the service is throttling this client (HTTP 406)");
  if (status === 400) throw requestRefused();
}

function toHit(entry: MarkupNode): Hit<Paper> {
  const links = entry.select("link");
  const page = links.find((link) => link.attribute("rel") === "alternate");
  const pdf = links.find((link) => link.attribute("title") === "pdf");
  const categories = entry.select("category").map((category) => category.attribute("term"));
  return {
    url: page?.attribute("href"),
    // Not stripped of tags: a < here is mathematics.
    title: textAt(entry, "title"),
    id: textAt(entry, "id")?.split("/abs/")[1],
    description: textAt(entry, "summary"),
    published: isoDate(textAt(entry, "published")),
    changed: isoDate(textAt(entry, "updated")),
    authors: textsAt(entry, "author/name"),
    doi: textAt(entry, "doi"),
    arxivId: readArxivId(textAt(entry, "id")),
    venue: textAt(entry, "journal_ref"),
    subjects: asTexts(categories),
    pdfUrl: pdf?.attribute("href"),
    raw: () => entry.outerHtml(),
  };
}

async function parse(reply: Reply, ask: Ask<number>): Promise<EnginePage<Paper, number>> {
  const [feed] = (await readXml(reply)).select("feed");
  if (!feed) throw unrecognised();
  // A refusal is a well-formed feed of one entry.
  if (textAt(feed, "entry/id")?.includes("/api/errors")) throw requestRefused();
  const total = asNumber(textAt(feed, "totalResults"));
  if (total === undefined) throw unrecognised();
  const hits = feed.select("entry").map(toHit);
  if (hits.length === 0 && ask.position < total) {
    throw new SearchError("http", "a page came empty, although more is promised", { passing: true });
  }
  return { hits, total, next: nextOffset(ask, hits.length, total) };
}

/** Preprints on arXiv, through its Atom API. */
export function arxiv(options: EngineOptions = {}): NamedEngine<"arxiv", Paper> {
  reportUnknownOptions("arxiv", options, ["url"]);
  const { url = "https://export.arxiv.org/api/query" } = options;
  return defineEngine<Paper>({
    name: "arxiv",
    url,
    dialect: { ...DIALECT, quote: SYNTAX() },
    sorts: ["newest", "oldest"],
    pageSize: { default: 25, max: 2000, resizable: true },
    ceiling: 10_000,
    interval: 3000,
    pageAt: pageAtOffset,
    diagnose,
    request: ({ text, sort, position, pageSize }) => ({
      url,
      query: { search_query: text, start: position, max_results: pageSize, ...(sort ? ORDERS[sort] : {}) },
      headers: { accept: "application/atom+xml, */*" },
    }),
    parse,
  });
}

export const arxivEntry: CatalogueEntry = {
  name: "arxiv",
  group: "research",
  summary: "Preprints on arXiv",
  terms:
    "It allows one request every 3 seconds, and throttles even clients that keep to that. Words such as `of` and `the` are left out, except in phrases, because its index has none. Its grammar and ceiling are known from its published code.",
  evidence: { recordings: "2026-04 to 2026-07" },
  knownQuery: "graphene",
  create: ({ url }) => arxiv({ url }),
};
