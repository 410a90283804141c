import {
  type Ask,
  defineEngine,
  type EnginePage,
  type Hit,
  type NamedEngine,
  type Reply,
  SearchError,
} from "@fossick/core";
import {
  asCleanText,
  asList,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  type EngineOptions,
  type ImageResult,
  imageHit,
  isoDate,
  pageAtNumber,
  reportUnknownOptions,
  resultList,
  warning,
} from "../kit/index.ts";

/** An openly licensed picture that `openverse` found. */
export interface OpenverseImage extends ImageResult {
  /** A sentence that gives the credit which the licence asks for. */
  attribution?: string;
  tags?: string[];
  /** Whether it is marked as sensitive. Such pictures come only under `safeSearch: "off"`. */
  mature?: boolean;
}

/** The most results for one query. The service's count stops there too. */
const CEILING = 240;
/** The licences whose names are not "CC" and then their code. */
const LICENCE_NAMES = new Map([
  ["cc0", "CC0"],
  ["pdm", "Public Domain Mark"],
]);

/** The service compares extensions exactly, and most files of these formats have the shorter one. */
const LONG_EXTENSIONS = new Map([
  ["jpeg", "jpg,jpeg"],
  ["tiff", "tif,tiff"],
]);

function extensionsOf(filetype: string | undefined): string | undefined {
  const extension = filetype?.toLowerCase();
  return extension && (LONG_EXTENSIONS.get(extension) ?? extension);
}

function diagnose(reply: Reply): void {
  if (reply.status === 429 && reply.headers.get("x-ratelimit-available-anon_sustained") === "0") {
    throw new SearchError("quota", "today's requests from this address are used up", { remedy: "Try again tomorrow." });
  }
  // It wants a sign-in for a page that is too large or too deep.
  if (reply.status === 400 || reply.status === 401) {
    if (!asRecord(reply.json()).detail) return;
    throw new SearchError("invalid-option", "the service refused a parameter", { remedy: "Check any params." });
  }
}

function licenceName(code: string | undefined, version = ""): string | undefined {
  if (!code) return undefined;
  const name = LICENCE_NAMES.get(code) ?? `CC ${code.toUpperCase()}`;
  return `${name} ${version}`.trim();
}

const toHit = (image: Record<string, unknown>): Hit<OpenverseImage> =>
  imageHit<OpenverseImage>({
    url: asText(image.foreign_landing_url),
    title: asCleanText(image.title),
    id: asText(image.id),
    imageUrl: asText(image.url),
    thumbnailUrl: asText(image.thumbnail),
    width: asNumber(image.width),
    height: asNumber(image.height),
    size: asNumber(image.filesize),
    creator: asCleanText(image.creator),
    creatorUrl: asText(image.creator_url),
    license: licenceName(asText(image.license), asText(image.license_version)),
    licenseUrl: asText(image.license_url),
    attribution: asText(image.attribution),
    siteName: asText(image.source),
    tags: asTexts(asList(image.tags).map((tag) => asRecord(tag).name)),
    mature: image.mature === true,
    indexed: isoDate(image.indexed_on),
    raw: image,
  });

function parse(reply: Reply, { position, pageSize }: Ask<number>): EnginePage<OpenverseImage, number> {
  const body = asRecord(reply.json());
  const hits = resultList(body.results).map(toHit);
  const total = asNumber(body.result_count);
  // A page that would straddle the ceiling is refused whole.
  const ceiling = CEILING - (CEILING % pageSize);
  const nextIsTooDeep = position * pageSize >= ceiling;
  if (nextIsTooDeep && (total ?? CEILING) >= Math.min(CEILING, position * pageSize + 1)) {
    const text = `the service gives only its first ${position * pageSize} results`;
    return { hits, total, ceiling, warnings: [warning("openverse", "ceiling", text)] };
  }
  // An empty page before the last still offers the next, so that the search reports its early end.
  const pageCount = asNumber(body.page_count);
  const hasMore = pageCount === undefined ? hits.length > 0 : position < pageCount;
  return { hits, total, ceiling, next: hasMore ? position + 1 : undefined };
}

/**
 * Openly licensed pictures from Flickr, Wikimedia, museums and others, through Openverse. It needs no key. Most of the
 * licences ask for credit, which each result's `attribution` gives.
 *
 * @example search(openverse(), "sea otter", { params: { license_type: "commercial" } })
 */
export function openverse(options: EngineOptions = {}): NamedEngine<"openverse", OpenverseImage> {
  reportUnknownOptions("openverse", options, ["url"]);
  const { url = "https://api.openverse.org/v1/images/" } = options;
  const interval = 3000;
  return defineEngine<OpenverseImage>({
    name: "openverse",
    type: "images",
    url,
    cors: true,
    // No recording shows its operators at work, so exclusions are checked locally too.
    dialect: {
      phrase: true,
      prefix: false,
      not: "-$",
      parameters: ["filetype"],
      quote: /^-.|[+|()~*\\]/,
      maxLength: 200,
      soft: true,
    },
    filters: ["safeSearch"],
    undated: true,
    // Pictures whose links are dead are counted, and left out.
    roughTotal: true,
    pageSize: { default: 20, max: 20 },
    ceiling: CEILING,
    interval,
    burst: { size: 4, interval },
    start: 1,
    pageAt: (offset, pageSize) => pageAtNumber({ pages: Math.floor(CEILING / pageSize) })(offset, pageSize),
    diagnose,
    request: ({ text, fields, filters: { safeSearch }, position, pageSize }) => ({
      url,
      query: {
        q: text,
        page: position,
        page_size: pageSize,
        extension: extensionsOf(fields.filetype?.[0]),
        // Any value at all, even "false", lets sensitive pictures in.
        mature: safeSearch === "off" ? true : undefined,
      },
      // To a browser's usual Accept it answers with a page about its API.
      headers: { accept: "application/json" },
    }),
    parse,
  });
}

export const openverseEntry: CatalogueEntry = {
  name: "openverse",
  group: "media",
  types: ["images"],
  summary: "Openly licensed images, through Openverse",
  terms:
    "It allows 20 requests a minute and 200 a day for each IP address. Most licences require credit. The total stops at 240. Its operators and safe search are known from its published code.",
  evidence: { recordings: "2022 and 2026" },
  knownQuery: "lighthouse",
  create: ({ url }) => openverse({ url }),
};
