import {
  type Ask,
  type Dialect,
  defineEngine,
  type Engine,
  type EngineRequest,
  type Io,
  type Json,
  type NamedEngine,
  type Reply,
  type Result,
} from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import {
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  checkOption,
  type EngineOptions,
  inBrowser,
  isCount,
  type ResultOfType,
  reportUnknownOptions,
  resultList,
  unrecognised,
} from "../kit/index.ts";
import { type CommonsFile, type FilePage, METADATA, mediaTypeOf, toImage, toVideo } from "./commons-files.ts";
import { wikiSearch } from "./wiki-search.ts";

/** The options of `commons`. */
export interface CommonsOptions<Type extends "images" | "videos" = "images" | "videos"> extends EngineOptions {
  /** The api.php of another MediaWiki site, whose uploads are then searched. */
  url?: string;
  /** What to find, which also sets the type of the results. Default: `"images"`. */
  type?: Type;
  /** Whether the wiki runs CirrusSearch, which adds exclusion, `OR` and `title:`. Default: true for Wikimedia's own. */
  cirrus?: boolean;
}

/**
 * CirrusSearch finds one kind of file by its name and description at once. The database's own search knows no kinds,
 * and takes two passes: first the names, and then the descriptions.
 */
type Pass = "cirrus" | "title" | "text";
type Position = { pass: Pass; offset: number };

/** One reply, before it is known which files are wanted. */
interface Listing {
  files: FilePage[];
  total: number | undefined;
  nextOffset: number | undefined;
  lacksCirrus: boolean;
}

const KINDS = {
  images: { keyword: "filetype:bitmap|drawing", mediaTypes: ["BITMAP", "DRAWING"], toHit: toImage },
  videos: { keyword: "filetype:video", mediaTypes: ["VIDEO"], toHit: toVideo },
};
type Kind = (typeof KINDS)[keyof typeof KINDS];

const SORTS = { newest: "create_timestamp_desc", oldest: "create_timestamp_asc" };
const ON_WIKIMEDIA = /^https:\/\/[\w.-]+\.wiki[mp]edia\.org\//;
const FILE_NAMESPACE = 6;
/** A width that Wikimedia keeps ready. */
const THUMBNAIL_WIDTH = 330;
/** No more than this many files get thumbnails. */
const LARGEST_PAGE = 50;
/** The most requests for one page, where a wiki's files are mostly of other kinds. */
const MOST_REQUESTS = 8;
/** Where a format's usual extension is not its MIME type. */
const MIME_TYPES: Record<string, string> = { jpg: "jpeg", tif: "tiff", ogv: "ogg" };

function isPosition(position: Json): boolean {
  const { pass, offset } = asRecord(position);
  return (pass === "cirrus" || pass === "title" || pass === "text") && isCount(offset);
}

/** On Commons `filetype:` is a kind, and a format is `filemime:`. A page's last edit says nothing of a picture's date. */
const forFiles = (cirrus: Dialect): Dialect => ({
  ...cirrus,
  fields: { ...cirrus.fields, filetype: "filemime:$" },
  writeField(field, value) {
    const format = value.toLowerCase();
    return field === "filetype" && Object.hasOwn(MIME_TYPES, format) ? `filemime:${MIME_TYPES[format]}` : undefined;
  },
  dates: undefined,
});

const parameters = (
  { text, sort, pageSize }: Ask<Position>,
  { pass, offset }: Position,
  kind: Kind,
): EngineRequest["query"] => ({
  action: "query",
  format: "json",
  formatversion: 2,
  generator: "search",
  gsrnamespace: FILE_NAMESPACE,
  gsrsearch: pass === "cirrus" ? `${kind.keyword} ${text}` : text,
  gsrwhat: pass === "cirrus" ? undefined : pass,
  gsrsort: sort && SORTS[sort],
  gsrlimit: pageSize,
  gsroffset: offset,
  gsrinfo: "totalhits",
  gsrprop: "snippet",
  prop: "imageinfo",
  iiprop: "url|size|timestamp|mediatype|extmetadata",
  iiurlwidth: THUMBNAIL_WIDTH,
  iiextmetadatafilter: METADATA,
});

function readListing(reply: Reply, { offset }: Position): Listing {
  const body = asRecord(reply.json());
  const query = asRecord(body.query);
  const total = asNumber(asRecord(query.searchinfo).totalhits);
  const nextOffset = asNumber(asRecord(body.continue).gsroffset);
  const { pages, extensions } = query;
  const lacksCirrus = Array.isArray(extensions) && !extensions.some((each) => asRecord(each).name === "CirrusSearch");
  // With nothing found `pages` is left out, and an old wiki then says no more than that it has finished.
  const saysNone = total === undefined ? offset === 0 && "batchcomplete" in body : total <= offset;
  const hasNoPages = pages === undefined || (Array.isArray(pages) && pages.length === 0);
  const isEmpty = hasNoPages && saysNone;
  if (isEmpty) return { files: [], total, nextOffset, lacksCirrus };
  // The older format lists pages by their ids. Neither lists them by rank.
  const files = resultList(Array.isArray(pages) ? pages : Object.values(asRecord(pages)));
  if (files.length === 0 && total !== 0) throw unrecognised();
  files.sort((a, b) => (asNumber(a.index) ?? 0) - (asNumber(b.index) ?? 0));
  // For a page of one file that was uploaded again, the wiki continues that file's history in place of the search.
  const reached = offset + files.length;
  const hidesOffset = "iistart" in asRecord(body.continue) && reached < (total ?? Infinity);
  return { files, total, nextOffset: nextOffset ?? (hidesOffset ? reached : undefined), lacksCirrus };
}

const BETWEEN_WORDS = /* @__PURE__ */ lazyPattern("[^\\p{L}\\p{N}]+", "u");

const spaced = (text: string): string => ` ${text.toLowerCase().split(BETWEEN_WORDS()).filter(Boolean).join(" ")} `;

/** Whether a file's name has every word and phrase, so that the pass over names has given it. */
function nameFits(file: FilePage, query: string): boolean {
  const title = asText(file.title) ?? "";
  const name = spaced(title.slice(title.indexOf(":") + 1));
  const terms = query.match(/"[^"]{0,300}"|\S+/g) ?? [];
  return terms.every((term) => name.includes(term.endsWith("*") ? spaced(term).trimEnd() : spaced(term)));
}

function wantedFiles({ files }: Listing, { pass }: Position, query: string, kind: Kind): FilePage[] {
  if (pass === "cirrus") return files;
  // A file of unknown kind is kept, so that a changed reply is not taken for an empty one.
  const ofKind = files.filter((file) => kind.mediaTypes.includes(mediaTypeOf(file) ?? "") || !mediaTypeOf(file));
  return pass === "text" ? ofKind.filter((file) => !nameFits(file, query)) : ofKind;
}

function after({ pass }: Position, { nextOffset, lacksCirrus }: Listing): Position | undefined {
  if (lacksCirrus) return { pass: "title", offset: 0 };
  if (nextOffset !== undefined) return { pass, offset: nextOffset };
  return pass === "title" ? { pass: "text", offset: 0 } : undefined;
}

/**
 * Freely licensed pictures or videos on Wikimedia Commons, or the uploads of another MediaWiki site. It needs no key,
 * and has no safe search. Give the search a `contact`: Wikimedia allows 200 requests a minute with one, and 10 without.
 *
 * @example search(commons({ type: "videos" }), "sea otter")
 */
export function commons<Type extends "images" | "videos" = "images">(
  options?: CommonsOptions<Type>,
): NamedEngine<"commons", ResultOfType<Type> & CommonsFile>;
export function commons(options: CommonsOptions = {}): Engine {
  reportUnknownOptions("commons", options, ["url", "type", "cirrus"]);
  const { type = "images", url = "https://commons.wikimedia.org/w/api.php" } = options;
  checkOption(type === "images" || type === "videos", "type", '"images" or "videos"');
  const kind = KINDS[type];
  const isWikimedia = ON_WIKIMEDIA.test(url);
  /** `undefined` until the wiki has been asked. Until then, only the syntax that every wiki knows is used. */
  const cirrus = options.cirrus ?? (isWikimedia || undefined);
  const { dialect = {}, diagnose, ceiling } = wikiSearch({ name: "commons", url, cirrus });

  function list(ask: Ask<Position>, position: Position, io: Io): Promise<Listing> {
    const mustAsk = cirrus === undefined && position.pass === "cirrus" && position.offset === 0;
    const aboutWiki = mustAsk ? { meta: "siteinfo", siprop: "extensions" } : {};
    const query = { ...parameters(ask, position, kind), ...aboutWiki, origin: "*" };
    return io.send({ url, query }, (reply) => readListing(reply, position));
  }

  const interval = (contact?: string): number => (!isWikimedia || contact || inBrowser() ? 300 : 6000);
  return defineEngine<Result, Position>({
    name: "commons",
    type,
    url,
    identity: [type, cirrus],
    cors: true,
    dialect: cirrus ? forFiles(dialect) : dialect,
    sorts: cirrus ? ["newest", "oldest"] : undefined,
    pageSize: { default: 20, max: LARGEST_PAGE, resizable: true },
    ceiling,
    interval,
    burst: isWikimedia ? { size: 4, interval } : undefined,
    start: { pass: cirrus === false ? "title" : "cirrus", offset: 0 },
    // Without CirrusSearch, the wiki's offsets count files of every kind.
    pageAt: cirrus ? (offset) => ({ position: { pass: "cirrus", offset }, offset }) : undefined,
    isPosition,
    diagnose,
    async page(ask, io) {
      let { position, pageSize } = ask;
      for (let requests = 1; ; requests++) {
        const listing = await list({ ...ask, pageSize }, position, io);
        const files = listing.lacksCirrus ? [] : wantedFiles(listing, position, ask.text, kind);
        const next = after(position, listing);
        if (files.length > 0 || !next || requests === MOST_REQUESTS) {
          // The database's count is of one pass, and of files of every kind.
          const total = position.pass === "cirrus" ? listing.total : undefined;
          return { hits: files.map((file) => kind.toHit(file)), total, next };
        }
        // Large steps get past unwanted files in few requests.
        if (next.pass === position.pass) pageSize = LARGEST_PAGE;
        position = next;
      }
    },
  });
}

export const commonsEntry: CatalogueEntry = {
  name: "commons",
  group: "media",
  types: ["images", "videos"],
  summary: "Images on Wikimedia Commons or another wiki",
  terms:
    "Wikimedia allows 10 requests a minute, or 200 with your own `contact`. Most licences require credit. There is no safe search. `published` is the latest upload, while `sort` follows the first, and `created` the day on which the work was made. A file can be a huge TIFF, so show `thumbnailUrl`.",
  evidence: { server: "MediaWiki 1.39", recordings: "2021 and 2026" },
  knownQuery: "lighthouse",
  create: ({ url, type }) => commons({ url, type: type as CommonsOptions["type"] }),
};
