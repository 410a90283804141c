import { type Dialect, defineEngine, type Engine, type Hit, type Reply, SearchError } from "@fossick/core";
import {
  asId,
  asList,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  asTexts,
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

const syntax = (): Dialect => ({
  fields: { title: "$[Title]", author: "$[Author]" },
  quote: /^(and|or|not)$|^-|[^\p{L}\p{N}\p{M}.'-]/iu,
  // Truncation and field tags work inside quotes too.
  strip: /[*[\]]/g,
});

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

function readIds(reply: Reply): { ids: unknown[]; total?: number; dropped: string[] } {
  const found = asRecord(asRecord(reply.json()).esearchresult);
  if (!Array.isArray(found.idlist)) throw unrecognised();
  const dropped = [asRecord(found.errorlist).phrasesnotfound, asRecord(found.warninglist).quotedphrasesnotfound];
  return { ids: found.idlist, total: asNumber(found.count), dropped: dropped.flatMap(asTexts) };
}

function toHit(id: string | undefined, summary: Record<string, unknown>): Hit<Paper> {
  const ids = asList(summary.articleids).map(asRecord);
  const otherId = (type: string): string | undefined => asText(ids.find(({ idtype }) => idtype === type)?.value);
  const pmc = otherId("pmc");
  const date = asText(summary.pubdate);
  return {
    url: id && `https://pubmed.ncbi.nlm.nih.gov/${id}/`,
    // Inline tags come both as they are and escaped.
    title: asPlainText(asText(summary.title || summary.booktitle)?.replace(/&lt;\/?(i|b|u|su[bp])&gt;/g, "")),
    id,
    // A season, as in "2019 Spring", leaves the year.
    published: isoDate(date) ?? isoDate(date?.slice(0, 4)),
    authors: asTexts(asList(summary.authors).map((author) => asRecord(author).name)),
    doi: otherId("doi"),
    venue: asPlainText(summary.fulljournalname || summary.source || summary.booktitle),
    urls: pmc && /^PMC\d+$/.test(pmc) ? [`https://pmc.ncbi.nlm.nih.gov/articles/${pmc}/`] : undefined,
    raw: summary,
  };
}

/** PubMed knows languages by their English names. */
const inLanguage = (term: string, code: string): string =>
  `(${term}) AND "${new Intl.DisplayNames("en", { type: "language" }).of(code.replace(/-.*/, ""))}"[Language]`;

/** Biomedical literature in PubMed. A page takes two requests, and its results have no abstracts. */
export function pubmed(options: PubmedOptions = {}): Engine<Paper> {
  const { url = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils/", apiKey } = options;
  const tool = (name: string): string => `${url.replace(/\/(esearch\.fcgi)?$/, "")}/${name}.fcgi`;
  return defineEngine<Paper>({
    name: "pubmed",
    url,
    endpoints: [tool("esearch"), tool("esummary")],
    cors: true,
    key: { variable: "NCBI_API_KEY" },
    secrets: () => [apiKey],
    dialect: booleanDialect(syntax()),
    filters: ["language", "from", "to"],
    // More ids than this would not fit in the second request's address.
    pageSize: { default: 20, max: 200, resizable: true },
    ceiling: 9999,
    interval: apiKey ? 110 : 350,
    diagnose,
    async page(ask, io) {
      const { language, from, to } = ask.filters;
      const email = emailIn(ask.contact);
      const common = { db: "pubmed", retmode: "json", tool: "fossick", email, api_key: apiKey || undefined };
      const [mindate, maxdate] = [from ?? "1000-01-01", to ?? "2999-12-31"].map((day) => day.replaceAll("-", "/"));
      const query = {
        ...common,
        term: language ? inLanguage(ask.text, language) : ask.text,
        sort: "relevance",
        retstart: ask.position,
        retmax: ask.pageSize,
        ...((from || to) && { datetype: "pdat", mindate, maxdate }),
      };
      const found = await io.send({ url: tool("esearch"), query }, readIds);
      const { total } = found;
      if (!found.ids.length) return { hits: [], total };
      // PubMed leaves out a term that it does not know, and answers the broader search.
      const warnings = found.dropped.flatMap((term) =>
        cannotHonour("pubmed", `${query.term.includes(term) ? term : "a term"}, which PubMed does not know`, io),
      );
      const ids = found.ids.map((id) => asId(id)?.match(/^\d+$/)?.[0]);
      if (!ids.some(Boolean)) throw unrecognised();
      const summaries = await io.send(
        { url: tool("esummary"), query: { ...common, id: ids.filter(Boolean).join(",") }, auxiliary: true },
        (reply) => asRecord(asRecord(reply.json()).result),
      );
      const hits = ids.map((id) => toHit(id, asRecord(id && summaries[id])));
      return { hits, total, warnings, next: nextOffset(ask, hits.length, total) };
    },
  });
}
