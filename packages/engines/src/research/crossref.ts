import { type Ask, defineEngine, type Engine, type Hit, type Reply, SearchError } from "@fossick/core";
import {
  asList,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  asTexts,
  cannotHonour,
  type EngineOptions,
  errorName,
  isoDate,
  nextOffset,
  type Paper,
  resultList,
} from "../kit/index.ts";
import { emailIn, withFilter } from "./scholarly.ts";

const FIELDS = "DOI,URL,title,author,issued,abstract,container-title,subject,link,is-referenced-by-count,score";

function diagnose(reply: Reply): void {
  const { status, message } = asRecord(reply.json());
  if (status !== "failed" || reply.status === 429 || reply.status >= 500) return;
  const reason = `the service answered ${errorName(asRecord(asList(message)[0]).type)}`;
  throw new SearchError(reply.status === 400 ? "invalid-option" : "http", reason, {
    remedy: "Check the url and params.",
  });
}

/** JATS, whose paragraphs and headings must still separate words. */
const abstractOf = (value: unknown): string | undefined =>
  asPlainText(asText(value)?.replace(/<jats:title>Abstract<\/jats:title>|<\/(jats:)?(p|title)>/gi, " "));

function toHit(work: Record<string, unknown>): Hit<Paper> {
  const doi = asText(work.DOI);
  const date = asList(asList(asRecord(work.issued ?? work.published)["date-parts"])[0]);
  const pdf = asList(work.link).find((link) => asRecord(link)["content-type"] === "application/pdf");
  return {
    url: asText(work.URL) || (doi && `https://doi.org/${doi.replace(/[%#?\s]/g, encodeURIComponent)}`),
    // Some works have no title, and are shown by their address.
    title: asPlainText([work.title].flat()[0] ?? ""),
    id: doi,
    description: abstractOf(work.abstract),
    score: asNumber(work.score),
    published: isoDate(date.map((part) => `${asNumber(part)}`.padStart(2, "0")).join("-")),
    authors: asList(work.author)
      .map(asRecord)
      .flatMap(({ given, family, name }) => asTexts([given, family, name]).join(" ") || []),
    doi,
    venue: asPlainText(asList(work["container-title"])[0]),
    subjects: asTexts(work.subject),
    citations: asNumber(work["is-referenced-by-count"]),
    pdfUrl: asText(asRecord(pdf).URL),
    raw: work,
  };
}

const requiresSeveral = ({ tree }: Ask<number>): boolean =>
  tree?.type === "and" && tree.nodes.filter(({ type }) => type !== "field" && type !== "not").length > 1;

/**
 * Works that have a Crossref DOI. The service matches any of the words, best match first, so a query of several words
 * gets an `unsupported` warning. An e-mail address in `contact` gives a higher rate.
 */
export function crossref({ url = "https://api.crossref.org/works" }: EngineOptions = {}): Engine<Paper> {
  return defineEngine<Paper>({
    name: "crossref",
    url,
    cors: true,
    dialect: { or: " ", orWordsOnly: true, parameters: ["author"] },
    filters: ["from", "to"],
    pageSize: { default: 20, max: 1000, resizable: true },
    // The service's cursors go further, but may move on with each request, so a retry or a resume would lose a page.
    ceiling: 10_000,
    interval: (contact) => (emailIn(contact) ? 350 : 1000),
    diagnose,
    page(ask, io) {
      const { from, to } = ask.filters;
      const warnings = cannotHonour("crossref", requiresSeveral(ask) && "all the words: it matches any of them", io);
      const query = {
        query: ask.text || undefined,
        "query.author": ask.fields.author?.[0],
        select: FIELDS,
        offset: ask.position,
        rows: ask.pageSize,
        mailto: emailIn(ask.contact),
      };
      const dates = [from && `from-pub-date:${from}`, to && `until-pub-date:${to}`];
      return io.send(withFilter({ url, query }, dates, io), (reply) => {
        const message = asRecord(asRecord(reply.json()).message);
        const hits = resultList(message.items).map(toHit);
        const total = asNumber(message["total-results"]);
        return { hits, total, warnings, next: nextOffset(ask, hits.length, total) };
      });
    },
  });
}
