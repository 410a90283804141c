import {
  type Ask,
  defineEngine,
  type EnginePage,
  type Filters,
  type Hit,
  type NamedEngine,
  type Reply,
  SearchError,
} from "@fossick/core";
import type { Contributor } from "../kit/index.ts";
import {
  asCleanText,
  asId,
  asList,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  cannotHonour,
  type EngineOptions,
  errorName,
  isoDate,
  nextOffset,
  type Paper,
  pageAtOffset,
  reportUnknownOptions,
  resultList,
} from "../kit/index.ts";
import { asNames, contributor, emailIn, readWorkType, withFilter } from "./scholarly.ts";

const FIELDS =
  "DOI,URL,title,author,issued,abstract,container-title,subject,link,is-referenced-by-count,score,subtitle,volume,issue,page,article-number,type,published-print,editor,publisher,ISBN,updated-by";

const ORDERS = { newest: { sort: "published", order: "desc" }, oldest: { sort: "published", order: "asc" } };

const ABSTRACT_HEADING = /<jats:title>Abstract<\/jats:title>/gi;

/** What a DOI may hold, but the path of an address may not. */
const UNSAFE_IN_PATH = /[%#?\s]/g;

function diagnose(reply: Reply): void {
  const body = asRecord(reply.json());
  const isPassing = reply.status === 429 || reply.status >= 500;
  if (body.status !== "failed" || isPassing) return;
  const [fault] = asList(body.message);
  const code = reply.status === 400 ? "invalid-option" : "http";
  throw new SearchError(code, `the service answered ${errorName(asRecord(fault).type)}`, {
    remedy: "Check the url and params.",
  });
}

function conditions({ from, to }: Filters): string[] {
  const wanted: string[] = [];
  if (from) wanted.push(`from-pub-date:${from}`);
  if (to) wanted.push(`until-pub-date:${to}`);
  return wanted;
}

function requiresSeveralWords({ tree }: Ask<number>): boolean {
  if (tree?.type !== "and") return false;
  return tree.nodes.filter(({ type }) => type !== "field" && type !== "not").length > 1;
}

function doiAddress(doi: string | undefined): string | undefined {
  return doi ? `https://doi.org/${doi.replace(UNSAFE_IN_PATH, encodeURIComponent)}` : undefined;
}

/** A date comes as `[[2020]]`, `[[2020, 5, 1]]` or even `[[null]]`. */
function readDate(date: unknown): string | undefined {
  const [parts] = asList(asRecord(date)["date-parts"]);
  const padded = asList(parts).map((part) => String(asNumber(part)).padStart(2, "0"));
  return isoDate(padded.join("-"));
}

/** A person has a given and a family name, and an organisation has one name. */
function readName(author: unknown): string {
  const { given, family, name } = asRecord(author);
  return asNames([given, family, name]).join(" ");
}

function readContributors(list: unknown): Contributor[] {
  const people = asList(list).map(asRecord);
  return people.flatMap(({ family, given, suffix, name }) => contributor({ family, given, suffix, group: name }));
}

/** The facts of the book or proceedings. A journal article's "editor" is whoever handled it, and is not cited. */
function readBook(work: Record<string, unknown>, workType: Paper["workType"]): Partial<Paper> {
  const isPart = workType === "chapter" || workType === "conference-paper";
  if (!isPart && workType !== "book") return {};
  return {
    // A series comes before the book.
    bookTitle: isPart ? asCleanText(asList(work["container-title"]).at(-1)) : undefined,
    bookIsbn: asTexts(work.ISBN)[0],
    editorNames: readContributors(work.editor),
  };
}

/** A title comes as a list, whose later members are translations. */
function readTitle(names: unknown): string {
  const [first] = [names].flat();
  return asCleanText(first) ?? "";
}

function toHit(work: Record<string, unknown>): Hit<Paper> {
  const doi = asText(work.DOI);
  const title = readTitle(work.title);
  const subtitle = readTitle(work.subtitle);
  const workType = readWorkType(work.type);
  const links = asList(work.link).map(asRecord);
  const pdf = links.find((link) => link["content-type"] === "application/pdf");
  return {
    url: asText(work.URL) || doiAddress(doi),
    // Some works have only a subtitle. Those with neither are shown by their address.
    title: title || subtitle,
    subtitle: title ? subtitle : undefined,
    id: doi,
    description: asCleanText(asText(work.abstract)?.replace(ABSTRACT_HEADING, " ")),
    score: asNumber(work.score),
    published: readDate(work.issued ?? work.published),
    authors: asList(work.author).map(readName).filter(Boolean),
    authorNames: readContributors(work.author),
    workType,
    retracted: asList(work["updated-by"]).some((update) => asRecord(update).type === "retraction") || undefined,
    ...readBook(work, workType),
    publisher: asCleanText(work.publisher),
    printed: readDate(work["published-print"]),
    doi,
    venue: readTitle(work["container-title"]),
    volume: asId(work.volume),
    issue: asId(work.issue),
    pages: asId(work.page) ?? asId(work["article-number"]),
    subjects: asTexts(work.subject),
    citations: asNumber(work["is-referenced-by-count"]),
    pdfUrl: asText(pdf?.URL),
    raw: work,
  };
}

function parse(reply: Reply, ask: Ask<number>): EnginePage<Paper, number> {
  const message = asRecord(asRecord(reply.json()).message);
  const hits = resultList(message.items).map(toHit);
  const total = asNumber(message["total-results"]);
  return { hits, total, next: nextOffset(ask, hits.length, total) };
}

/**
 * Works that have a Crossref DOI. The service matches any of the words, best match first, so a query of several words
 * gets an `unsupported` warning. An e-mail address in `contact` gives a higher rate.
 */
export function crossref(options: EngineOptions = {}): NamedEngine<"crossref", Paper> {
  reportUnknownOptions("crossref", options, ["url"]);
  const { url = "https://api.crossref.org/works" } = options;
  return defineEngine<Paper>({
    name: "crossref",
    url,
    cors: true,
    dialect: { or: " ", orWordsOnly: true, prefix: false, parameters: ["author"] },
    filters: ["from", "to"],
    sorts: ["newest", "oldest"],
    pageSize: { default: 20, max: 1000, resizable: true },
    // The service's cursors go further, but may move on with each request, so a retry or a resume would lose a page.
    ceiling: 10_000,
    interval: (contact) => (emailIn(contact) ? 350 : 1000),
    pageAt: pageAtOffset,
    diagnose,
    async page(ask, io) {
      const warnings = requiresSeveralWords(ask)
        ? cannotHonour("crossref", "all the words: it matches any of them", io)
        : [];
      const query = {
        query: ask.text || undefined,
        "query.author": ask.fields.author?.[0],
        select: FIELDS,
        ...(ask.sort ? ORDERS[ask.sort] : {}),
        offset: ask.position,
        rows: ask.pageSize,
        mailto: emailIn(ask.contact),
      };
      const request = withFilter({ url, query }, conditions(ask.filters), io);
      const page = await io.send(request, (reply) => parse(reply, ask));
      return { ...page, warnings };
    },
  });
}

export const crossrefEntry: CatalogueEntry = {
  name: "crossref",
  group: "research",
  summary: "Works that have a Crossref DOI",
  terms:
    "It matches any of the words rather than all, so fossick warns of that. It allows one request a second, or 3 with an e-mail address in `contact`.",
  evidence: { recordings: "2025-08 to 2026-06" },
  knownQuery: "ecology",
  create: ({ url }) => crossref({ url }),
};
