import { defineEngine, type Engine, type Hit, type Reply, type Result, SearchError } from "@fossick/core";
import {
  asId,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  type EngineOptions,
  errorName,
  isoDate,
  lucene,
  nextPageNumber,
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

const FIELDS = "identifier title description creator date publicdate mediatype subject language downloads item_size";
const CEILING = 10_000;

function diagnose(reply: Reply): void {
  const error = asText(asRecord(reply.json()).error);
  if (!error || reply.status === 429) return;
  const code = errorName(/^\[(\w+)\]/.exec(error)?.[1]);
  const refused = /UNSUPPORTED|INVALID|SYNTAX|PARSE|QUERY/.test(code);
  throw new SearchError(refused ? "invalid-query" : "http", `the service answered ${code}`, {
    passing: !refused && code !== "DEEP_PAGING",
  });
}

/** Any field may be one value in this item and a list in the next. */
const values = (field: unknown): string[] => [field].flat().flatMap((value) => asId(value) ?? []);

function toHit(item: Record<string, unknown>): Hit<ArchiveItem> {
  const [id] = values(item.identifier);
  const path = id && encodeURIComponent(id).replaceAll("%40", "@");
  return {
    url: path && `https://archive.org/details/${path}`,
    title: values(item.title)[0] ?? id,
    id,
    description: asPlainText(values(item.description).join(" ")),
    published: isoDate(values(item.date)[0]),
    indexed: isoDate(values(item.publicdate)[0]),
    size: asNumber(values(item.item_size)[0]),
    thumbnailUrl: path && `https://archive.org/services/img/${path}`,
    authors: values(item.creator),
    subjects: values(item.subject),
    mediaType: values(item.mediatype)[0],
    languages: values(item.language),
    downloads: asNumber(values(item.downloads)[0]),
    raw: item,
  };
}

/** Books, films, recordings and software in the Internet Archive, by their metadata. Not the Wayback Machine. */
export function internetArchive(options: EngineOptions = {}): Engine<ArchiveItem> {
  const { url = "https://archive.org/advancedsearch.php" } = options;
  return defineEngine<ArchiveItem>({
    name: "internetArchive",
    url,
    cors: true,
    dialect: lucene({
      fields: { title: "title:$", author: "creator:$" },
      dates: (from = "0001-01-01", to = "2999-12-31") => `date:[${from} TO ${to}]`,
      maxLength: 1900,
    }),
    pageSize: { default: 50, max: 1000 },
    ceiling: CEILING,
    interval: 500,
    start: 1,
    diagnose,
    request: ({ text: q, position, pageSize }) => ({
      url,
      query: { q, "fl[]": FIELDS.split(" "), rows: pageSize, page: position, output: "json" },
    }),
    parse(reply, ask) {
      const { docs, numFound } = asRecord(asRecord(reply.json()).response);
      const hits = resultList(docs).map(toHit);
      const total = asNumber(numFound);
      // A page that would straddle the ceiling is refused whole.
      const last = CEILING % ask.pageSize ? Math.floor(CEILING / ask.pageSize) : Infinity;
      return { hits, total, ...stopAtPage("internetArchive", nextPageNumber(ask, hits.length, total), last) };
    },
  });
}
