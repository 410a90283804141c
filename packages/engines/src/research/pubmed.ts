import {
  defineEngine,
  type Engine,
  type EngineRequest,
  type Filters,
  type Hit,
  type Io,
  type Reply,
  SearchError,
  type Warning,
} from "@fossick/core";
import {
  asId,
  asList,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  cannotHonour,
  type EngineOptions,
  isoDate,
  keyRefused,
  nextOffset,
  type Paper,
  requestRefused,
  unrecognised,
} from "../kit/index.ts";
import { booleanDialect, emailIn } from "./scholarly.ts";

export interface PubmedOptions extends EngineOptions {
  /** The folder that holds `esearch.fcgi` and `esummary.fcgi`. */
  url?: string;
  /** An NCBI key, which raises the rate from 3 requests a second to 10. */
  apiKey?: string;
}

/** What the first request of a page finds. */
interface Found {
  /** An id that is not a number is `undefined`, so that it is reported as skipped. */
  ids: (string | undefined)[];
  total: number | undefined;
  /** Terms that PubMed does not know. It leaves them out, and answers the broader search. */
  unknownTerms: string[];
}

/** An operator in any case, a leading minus, or any character but letters, digits and the marks inside words. */
const SYNTAX = /^(and|or|not)$|^-|[^\p{L}\p{N}\p{M}.'-]/iu;
/** Truncation and field tags, which work inside quotes too. */
const UNQUOTABLE = /[*[\]]/g;
/** A title's inline tags come both as they are and escaped. */
const ESCAPED_TAG = /&lt;\/?(i|b|u|sub|sup)&gt;/g;
/** A `url` may end in a slash, or in the name of the search tool. */
const FOLDER_ENDING = /\/(esearch\.fcgi)?$/;

/** The message is only looked at, since it may echo the key or the caller's address. */
function diagnose(reply: Reply): void {
  const body = asRecord(reply.json());
  const said = asText(body.error ?? asRecord(body.esearchresult).ERROR ?? asList(body.esummaryresult)[0]);
  if (!said) return;
  if (/rate limit/i.test(said)) {
    throw new SearchError("rate-limited", "too many requests", { remedy: "Slow down, or pass apiKey.", passing: true });
  }
  if (/api.key/i.test(said)) throw keyRefused("NCBI_API_KEY");
  if (/invalid query|syntax|empty term/i.test(said)) throw requestRefused();
  if (reply.status < 300) throw new SearchError("http", "the service reported a fault", { passing: true });
}

/** PubMed knows languages by their English names. */
function inLanguage(term: string, language: string | undefined): string {
  if (!language) return term;
  const [code = language] = language.split("-");
  const name = new Intl.DisplayNames("en", { type: "language" }).of(code);
  return `(${term}) AND "${name}"[Language]`;
}

/** PubMed needs both ends of a range. */
function dateRange({ from, to }: Filters): EngineRequest["query"] {
  if (!from && !to) return {};
  return {
    datetype: "pdat",
    mindate: (from ?? "1000-01-01").replaceAll("-", "/"),
    maxdate: (to ?? "2999-12-31").replaceAll("-", "/"),
  };
}

function readPmid(value: unknown): string | undefined {
  const id = asId(value) ?? "";
  return /^\d+$/.test(id) ? id : undefined;
}

function readFound(reply: Reply): Found {
  const found = asRecord(asRecord(reply.json()).esearchresult);
  if (!Array.isArray(found.idlist)) throw unrecognised();
  const words = asTexts(asRecord(found.errorlist).phrasesnotfound);
  const phrases = asTexts(asRecord(found.warninglist).quotedphrasesnotfound);
  return { ids: found.idlist.map(readPmid), total: asNumber(found.count), unknownTerms: [...words, ...phrases] };
}

/** A term is quoted only if it was sent, so that a reply can't put words of its own into a warning. */
function reportUnknown(terms: string[], sent: string, io: Io): Warning[] {
  return terms.flatMap((term) => {
    const named = sent.includes(term) ? term : "a term";
    return cannotHonour("pubmed", `${named}, which PubMed does not know`, io);
  });
}

function toHit(id: string | undefined, summaries: Record<string, unknown>): Hit<Paper> {
  if (!id) return {};
  const summary = asRecord(summaries[id]);
  const otherIds = new Map(
    asList(summary.articleids)
      .map(asRecord)
      .map(({ idtype, value }) => [idtype, asText(value)]),
  );
  const pmcid = otherIds.get("pmc") ?? "";
  const date = asText(summary.pubdate);
  return {
    url: `https://pubmed.ncbi.nlm.nih.gov/${id}/`,
    title: asPlainText(asText(summary.title || summary.booktitle)?.replace(ESCAPED_TAG, "")),
    id,
    // A season, as in "2019 Spring", leaves the year.
    published: isoDate(date) ?? isoDate(date?.slice(0, 4)),
    authors: asTexts(asList(summary.authors).map((author) => asRecord(author).name)),
    doi: otherIds.get("doi"),
    venue: asPlainText(summary.fulljournalname || summary.source || summary.booktitle),
    urls: /^PMC\d+$/.test(pmcid) ? [`https://pmc.ncbi.nlm.nih.gov/articles/${pmcid}/`] : undefined,
    raw: summary,
  };
}

function readSummaries(reply: Reply, ids: Found["ids"]): Hit<Paper>[] {
  const summaries = asRecord(asRecord(reply.json()).result);
  return ids.map((id) => toHit(id, summaries));
}

/** Biomedical literature in PubMed. A page takes two requests, and its results have no abstracts. */
export function pubmed(options: PubmedOptions = {}): Engine<Paper> {
  const { url = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils/", apiKey } = options;
  const folder = url.replace(FOLDER_ENDING, "");
  const searchUrl = `${folder}/esearch.fcgi`;
  const recordsUrl = `${folder}/esummary.fcgi`;
  return defineEngine<Paper>({
    name: "pubmed",
    url,
    endpoints: [searchUrl, recordsUrl],
    cors: true,
    key: { variable: "NCBI_API_KEY" },
    secrets: () => [apiKey],
    dialect: booleanDialect({ fields: { title: "$[Title]", author: "$[Author]" }, quote: SYNTAX, strip: UNQUOTABLE }),
    filters: ["language", "from", "to"],
    // More ids than this would not fit in the second request's address.
    pageSize: { default: 20, max: 200, resizable: true },
    ceiling: 9999,
    interval: apiKey ? 110 : 350,
    diagnose,
    async page(ask, io) {
      const email = emailIn(ask.contact);
      const common = { db: "pubmed", retmode: "json", tool: "fossick", email, api_key: apiKey || undefined };
      const term = inLanguage(ask.text, ask.filters.language);
      const paging = { sort: "relevance", retstart: ask.position, retmax: ask.pageSize };
      const search = { url: searchUrl, query: { ...common, term, ...paging, ...dateRange(ask.filters) } };
      const { ids, total, unknownTerms } = await io.send(search, readFound);
      if (ids.length === 0) return { hits: [], total };
      const warnings = reportUnknown(unknownTerms, term, io);

      const idList = ids.filter(Boolean).join(",");
      if (!idList) throw unrecognised();
      const records = { url: recordsUrl, query: { ...common, id: idList }, auxiliary: true };
      const hits = await io.send(records, (reply) => readSummaries(reply, ids));
      return { hits, total, warnings, next: nextOffset(ask, hits.length, total) };
    },
  });
}

export const pubmedEntry: CatalogueEntry = {
  name: "pubmed",
  group: "research",
  summary: "Biomedical literature in PubMed",
  terms:
    "3 requests a second, or 10 with a key; a page takes two. No abstracts. NCBI asks for an e-mail address in `contact`.",
  evidence: { recordings: "2026-08 to 2026-10" },
  knownQuery: "asthma",
  create: ({ url, env }) => pubmed({ url, apiKey: env?.NCBI_API_KEY }),
};
