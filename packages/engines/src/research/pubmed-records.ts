// PubMed's two forms of record: esummary's JSON, and efetch's XML, which has the abstract too.
import type { Hit, MarkupNode, Reply } from "@fossick/core";
import type { Contributor } from "../kit/index.ts";
import {
  asCleanText,
  asList,
  asPlainText,
  asRecord,
  asText,
  asTexts,
  hasElement,
  isoDate,
  type Paper,
  readXml,
  textAt,
  textsAt,
  unrecognised,
} from "../kit/index.ts";
import { asNames, contributor, readPmcid, readPublicationTypes, spacedInitials } from "./scholarly.ts";

/** The ids of a page, in the search's order. One that could not be read is `undefined`. */
type Ids = (string | undefined)[];

/** The space that indents a formula's MathML, which is no part of the formula. */
const MATHML_INDENT = /(?<=>)\s+(?=<\/?mml:(?!math\b|mtext>))|(?<=<\/mml:\w{1,20}>)\s+(?=<\/mml:math>)/g;
/** How a summary writes the publisher's id for an article, as in `pii: e1234. doi: 10.1000/182`. */
const PUBLISHERS_ID = /\bpii: (\w+)(?:\.|$)/;
const ARTICLE_NUMBER = /^e?\d{1,10}$/;
/** How a summary writes a person: `van der Berg JH` or `King ML Jr`. */
const SUMMARY_NAME = /^(.+?) ([^\sa-z]{1,4})(?: (Jr|Sr|\d\w\w|[IV]+))?$/;
const YEAR = /\d{4}/;
/** The title of a paper that has none in English. */
const NO_TITLE = "[Not Available].";

/** An article without pages is cited by its number, which some publishers use as their id for it. */
const asArticleNumber = (id = ""): string | undefined => (ARTICLE_NUMBER.test(id) ? id : undefined);

/** A season, as in "2019 Spring" or "Winter 1998-1999", leaves the first year. */
const readDate = (date: string | undefined): string | undefined => isoDate(date) ?? isoDate(date?.match(YEAR)?.[0]);

function chooseTitle(titles: (string | undefined)[]): string | undefined {
  return titles.find((title) => title && title !== NO_TITLE) ?? titles.find(Boolean);
}

function identify(pmid: string, otherIds: Map<unknown, string | undefined>): Hit<Paper> {
  const pmcid = readPmcid(otherIds.get("pmc"));
  return {
    url: `https://pubmed.ncbi.nlm.nih.gov/${pmid}/`,
    id: pmid,
    doi: otherIds.get("doi"),
    pmid,
    pmcid,
    urls: pmcid ? [`https://pmc.ncbi.nlm.nih.gov/articles/${pmcid}/`] : undefined,
  };
}

function nameInSummary({ name, authtype }: Record<string, unknown>): Contributor[] {
  if (authtype === "CollectiveName") return contributor({ group: name });
  const [, family = name, initials, suffix] = SUMMARY_NAME.exec(asText(name) ?? "") ?? [];
  return contributor({ family, given: spacedInitials(initials), suffix });
}

function kindInSummary(summary: Record<string, unknown>): Partial<Paper> {
  const article = readPublicationTypes(asTexts(summary.pubtype));
  const { doctype } = summary;
  if (doctype !== "chapter" && doctype !== "book") return article;
  const bookTitle = doctype === "chapter" ? asCleanText(summary.booktitle) : undefined;
  return { ...article, workType: doctype, bookTitle, publisher: asCleanText(summary.publishername) };
}

function fromSummary(pmid: string, summary: Record<string, unknown>): Hit<Paper> {
  const otherIds = asList(summary.articleids).map(asRecord);
  const people = asList(summary.authors).map(asRecord);
  const authors = people.filter(({ authtype }) => authtype !== "Editor");
  const publishersId = PUBLISHERS_ID.exec(asText(summary.elocationid) ?? "")?.[1];
  return {
    ...identify(pmid, new Map(otherIds.map(({ idtype, value }) => [idtype, asText(value)]))),
    title: chooseTitle([summary.title, summary.vernaculartitle, summary.booktitle].map(asCleanText)),
    published: readDate(asText(summary.pubdate)),
    authors: asNames(authors.map((author) => author.name)),
    authorNames: authors.flatMap(nameInSummary),
    editorNames: people.filter(({ authtype }) => authtype === "Editor").flatMap(nameInSummary),
    ...kindInSummary(summary),
    venue: asCleanText(summary.fulljournalname || summary.source || summary.booktitle),
    volume: asText(summary.volume),
    issue: asText(summary.issue),
    pages: asText(summary.pages) || asArticleNumber(publishersId),
    raw: summary,
  };
}

/** An id without a record gives an empty hit, which the core reports as skipped. */
export function readSummaries(reply: Reply, ids: Ids): Hit<Paper>[] {
  const summaries = asRecord(asRecord(reply.json()).result);
  return ids.map((id) => (id ? fromSummary(id, asRecord(summaries[id])) : {}));
}

function prose(node: MarkupNode): string {
  const hasFormula = hasElement(node, "//math") || hasElement(node, "//sup");
  return hasFormula ? (asPlainText(node.outerHtml().replace(MATHML_INDENT, "")) ?? "") : node.text();
}

function readAbstract(document: MarkupNode): string {
  const parts = document.select("Abstract/AbstractText").map((part) => {
    const label = part.attribute("Label");
    const text = prose(part);
    return text && label && label !== "UNLABELLED" ? `${label}: ${text}` : text;
  });
  return parts.join(" ");
}

/** A misspelt name stays in the record beside its correction. */
const isCorrected = (author: MarkupNode): boolean => author.attribute("ValidYN") === "N";

/** A book's own list holds its editors, or the authors of the whole. */
function peopleIn(document: MarkupNode, role: "authors" | "editors"): MarkupNode[] {
  const listsAt = (path: string): MarkupNode[] =>
    document.select(path).filter((list) => (list.attribute("Type") ?? "authors") === role);
  const own = listsAt("AuthorList");
  const lists = own.length > 0 ? own : listsAt("Book/AuthorList");
  return lists.flatMap((list) => list.select("Author")).filter((author) => !isCorrected(author));
}

/** As in a summary, so that a paper's authors don't depend on the `abstracts` option. */
function writeName(author: MarkupNode): string {
  return ["CollectiveName", "LastName", "Initials", "Suffix"].flatMap((part) => textsAt(author, part)).join(" ");
}

function nameInArticle(author: MarkupNode): Contributor[] {
  return contributor({
    family: textAt(author, "LastName"),
    given: textAt(author, "ForeName") ?? spacedInitials(textAt(author, "Initials")),
    suffix: textAt(author, "Suffix"),
    group: textAt(author, "CollectiveName"),
  });
}

function kindOfArticle(document: MarkupNode): Partial<Paper> {
  const [book] = document.select("Book");
  if (!book) return readPublicationTypes(textsAt(document, "PublicationTypeList/PublicationType"));
  const isChapter = hasElement(document, "ArticleTitle");
  return {
    workType: isChapter ? "chapter" : "book",
    bookTitle: isChapter ? textAt(book, "BookTitle") : undefined,
    bookIsbn: textAt(book, "Isbn"),
    publisher: textAt(book, "Publisher/PublisherName"),
  };
}

function readPubDate(date: MarkupNode | undefined): string | undefined {
  if (!date) return undefined;
  const parts = ["Year", "Month", "Day"].flatMap((part) => textsAt(date, part));
  // A month is a name in some records and a number in others.
  const numeric = isoDate(parts.map((part) => part.padStart(2, "0")).join("-"));
  return numeric ?? readDate(textAt(date, "MedlineDate") ?? parts.join(" "));
}

function byAttribute(nodes: MarkupNode[], name: string): Map<unknown, string> {
  return new Map(nodes.map((node) => [node.attribute(name), node.text()]));
}

/** Paths are exact, because every work that a record cites has identifiers of its own further down. */
function fromArticle(pmid: string, record: MarkupNode): Hit<Paper> {
  const first = (inArticle: string, inBook: string): MarkupNode | undefined =>
    record.select(inArticle)[0] ?? record.select(inBook)[0];
  const document = first("MedlineCitation/Article", "BookDocument");
  if (!document) return {};
  const otherIds = first("PubmedData", "PubmedBookData")?.select("ArticleIdList/ArticleId") ?? [];
  const names = ["ArticleTitle", "VernacularTitle", "Book/BookTitle"].flatMap((path) => document.select(path));
  const locations = byAttribute(document.select("ELocationID"), "EIdType");
  const authors = peopleIn(document, "authors");
  const identity = identify(pmid, byAttribute(otherIds, "IdType"));
  return {
    ...identity,
    title: chooseTitle(names.map(prose)),
    description: readAbstract(document),
    published: readPubDate(first("MedlineCitation/Article/Journal/JournalIssue/PubDate", "BookDocument/Book/PubDate")),
    authors: authors.map(writeName).filter(Boolean),
    authorNames: authors.flatMap(nameInArticle),
    editorNames: peopleIn(document, "editors").flatMap(nameInArticle),
    ...kindOfArticle(document),
    doi: identity.doi ?? locations.get("doi"),
    venue: textAt(document, "Journal/Title") ?? textAt(document, "Book/BookTitle"),
    volume: textAt(document, "Journal/JournalIssue/Volume"),
    issue: textAt(document, "Journal/JournalIssue/Issue"),
    pages: textAt(document, "Pagination/MedlinePgn") || asArticleNumber(locations.get("pii")),
    subjects: textsAt(record, "MedlineCitation/MeshHeadingList/MeshHeading/DescriptorName"),
    raw: () => record.outerHtml(),
  };
}

/** Records may come in another order than was asked for, and an unknown id is left out. */
export async function readArticles(reply: Reply, ids: Ids): Promise<Hit<Paper>[]> {
  const [set] = (await readXml(reply)).select("PubmedArticleSet");
  if (!set) throw unrecognised();
  const records = new Map(set.select("*").map((record) => [textAt(record, "*/PMID"), record]));
  return ids.map((id) => {
    const record = records.get(id);
    return id && record ? fromArticle(id, record) : {};
  });
}
