import {
  type Ask,
  defineEngine,
  type EnginePage,
  type Hit,
  type NamedEngine,
  type Reply,
  type Result,
  SearchError,
} from "@fossick/core";
import {
  asCleanText,
  asId,
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  type EngineOptions,
  errorName,
  isoDate,
  lucene,
  nextPageNumber,
  pageAtNumber,
  reportUnknownOptions,
  resultList,
  stopAtPage,
} from "../kit/index.ts";

/** An item in the Internet Archive. `published` is the work's date, and `indexed` the upload's. */
export interface ArchiveItem extends Result {
  authors?: string[];
  subjects?: string[];
  /** Such as `texts`, `movies`, `audio` or `software`. */
  mediaType?: string;
  /** As the uploader wrote them: `eng` or `English`. */
  languages?: string[];
  downloads?: number;
}

const FIELDS = [
  "identifier",
  "title",
  "description",
  "creator",
  "date",
  "publicdate",
  "mediatype",
  "subject",
  "language",
  "downloads",
  "item_size",
];
/** Many items have only a year. Without a second key, those of one date could repeat or go missing between pages. */
const ORDERS = { newest: ["date desc", "identifier asc"], oldest: ["date asc", "identifier asc"] };
const CEILING = 10_000;

// One client reports that the service fails on an escaped -, +, &, | or ", though it takes Lucene's other escapes.
/** An operator, a leading minus, or a mark that can't be escaped. A hyphen inside a word needs nothing. */
const NEEDS_QUOTES = /^(OR|AND|NOT|TO)$|^-|[<>+&|]/;
const ESCAPABLE = /[=!(){}[\]^~*?:/]/g;

/** An error opens with its code, as in `[DEEP_PAGING] Requested results would…`. */
const ERROR_CODE = /^\[(\w+)\]/;
/** The codes are not published, so those that blame the query are told by these parts. */
const QUERY_FAULTS = ["UNSUPPORTED", "INVALID", "SYNTAX", "PARSE", "QUERY"];

function diagnose(reply: Reply): void {
  const error = asText(asRecord(reply.json()).error);
  if (!error || reply.status === 429) return;
  const code = errorName(ERROR_CODE.exec(error)?.[1]);
  const reason = `the service answered ${code}`;
  if (QUERY_FAULTS.some((fault) => code.includes(fault))) throw new SearchError("invalid-query", reason);
  throw new SearchError("http", reason, { passing: code !== "DEEP_PAGING" });
}

/** Any field may be one value in this item and a list in the next. */
function values(field: unknown): string[] {
  return [field]
    .flat()
    .map(asId)
    .filter((value) => value !== undefined);
}

const firstValue = (field: unknown): string | undefined => values(field)[0];

function addressOf(folder: string, id: string | undefined): string | undefined {
  if (!id) return undefined;
  // A user's page begins with @, which the site leaves as it is.
  return `https://archive.org/${folder}/${encodeURIComponent(id).replaceAll("%40", "@")}`;
}

function toHit(item: Record<string, unknown>): Hit<ArchiveItem> {
  const id = firstValue(item.identifier);
  return {
    url: addressOf("details", id),
    title: asCleanText(firstValue(item.title)) ?? id,
    id,
    description: asCleanText(values(item.description).join(" ")),
    published: isoDate(firstValue(item.date)),
    indexed: isoDate(firstValue(item.publicdate)),
    size: asNumber(firstValue(item.item_size)),
    thumbnailUrl: addressOf("services/img", id),
    authors: values(item.creator),
    subjects: values(item.subject),
    mediaType: firstValue(item.mediatype),
    languages: values(item.language),
    downloads: asNumber(firstValue(item.downloads)),
    raw: item,
  };
}

/** A page that would straddle the ceiling is refused whole. */
const wholePages = (pageSize: number): number => Math.floor(CEILING / pageSize);

function parse(reply: Reply, ask: Ask<number>): EnginePage<ArchiveItem, number> {
  const response = asRecord(asRecord(reply.json()).response);
  const hits = resultList(response.docs).map(toHit);
  const total = asNumber(response.numFound);
  const next = nextPageNumber(ask, hits.length, total);
  if (CEILING % ask.pageSize === 0) return { hits, total, next };
  const pages = wholePages(ask.pageSize);
  return { hits, total, ceiling: pages * ask.pageSize, ...stopAtPage("internetArchive", next, pages) };
}

/** Books, films, recordings and software in the Internet Archive, by their metadata. Not the Wayback Machine. */
export function internetArchive(options: EngineOptions = {}): NamedEngine<"internetArchive", ArchiveItem> {
  reportUnknownOptions("internetArchive", options, ["url"]);
  const { url = "https://archive.org/advancedsearch.php" } = options;
  return defineEngine<ArchiveItem>({
    name: "internetArchive",
    url,
    cors: true,
    dialect: lucene({
      fields: { title: "title:$", author: "creator:$" },
      tags: { tiab: "(title:$ OR description:$)", ab: "description:$" },
      quote: NEEDS_QUOTES,
      escape: ESCAPABLE,
      escapeQuoted: undefined,
      strip: /\\/g,
      dates: (from = "0001-01-01", to = "2999-12-31") => `date:[${from} TO ${to}]`,
      maxLength: 1900,
    }),
    sorts: ["newest", "oldest"],
    pageSize: { default: 50, max: 1000 },
    ceiling: CEILING,
    interval: 500,
    start: 1,
    pageAt: (offset, pageSize) => pageAtNumber({ pages: wholePages(pageSize) })(offset, pageSize),
    diagnose,
    request: ({ text, sort, position, pageSize }) => ({
      url,
      query: {
        q: text,
        "fl[]": FIELDS,
        "sort[]": sort ? ORDERS[sort] : undefined,
        rows: pageSize,
        page: position,
        output: "json",
      },
    }),
    parse,
  });
}

export const internetArchiveEntry: CatalogueEntry = {
  name: "internetArchive",
  group: "research",
  summary: "Books, films, audio and software in the Internet Archive",
  terms:
    "It searches metadata, not the Wayback Machine. It is often slow, and under load it can give too few results without saying so.",
  evidence: { recordings: "2026-10" },
  knownQuery: "lighthouse",
  create: ({ url }) => internetArchive({ url }),
};
