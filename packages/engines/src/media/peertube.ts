import { defineEngine, type Hit, type NamedEngine, type Reply, SearchError } from "@fossick/core";
import {
  asList,
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  type EngineOptions,
  isoDate,
  nextOffset,
  pageAtOffset,
  parseUrl,
  readDuration,
  reportUnknownOptions,
  resultList,
  stripMarkdown,
  type VideoResult,
} from "../kit/index.ts";

/** The options of `peertube`. */
export interface PeertubeOptions extends EngineOptions {
  /** An instance, such as `https://framatube.org`. Default: Sepia Search, which indexes many instances. */
  url?: string;
}

/** A video that `peertube` found. */
export interface PeertubeVideo extends VideoResult {
  /** Such as `en`. */
  language?: string;
  live?: boolean;
  /** Whether it is marked as sensitive. */
  mature?: boolean;
}

const SEARCH_PATH = "/api/v1/search/videos";
const SORTS = { newest: "-publishedAt", oldest: "publishedAt" };
/** The licences' short names, by PeerTube's number for each. Its labels are long, and may be translated. */
const LICENCES = new Map([
  [1, "CC BY"],
  [2, "CC BY-SA"],
  [3, "CC BY-ND"],
  [4, "CC BY-NC"],
  [5, "CC BY-NC-SA"],
  [6, "CC BY-NC-ND"],
  [7, "CC0"],
]);

/** An instance is always at the root of its host, so an address with a path is the endpoint itself. */
function endpointOf(url: string): string {
  const address = parseUrl(url);
  if (address?.pathname !== "/") return url;
  address.pathname = SEARCH_PATH;
  return address.href;
}

function diagnose({ status }: Reply): void {
  if (status !== 400) return;
  throw new SearchError("invalid-option", "the service refused a parameter", { remedy: "Check any params." });
}

function licenceName({ id, label }: Record<string, unknown>): string | undefined {
  const number = asNumber(id);
  // Without a number, the label says "Unknown".
  return number === undefined ? undefined : (LICENCES.get(number) ?? asText(label));
}

/** From PeerTube 8.1 on, this list replaces the single thumbnail. */
function smallestThumbnail(thumbnails: unknown): string | undefined {
  const widthOf = ({ width }: Record<string, unknown>): number => asNumber(width) ?? Number.MAX_SAFE_INTEGER;
  const [smallest] = asList(thumbnails)
    .map(asRecord)
    .sort((one, other) => widthOf(one) - widthOf(other));
  return asText(smallest?.fileUrl);
}

function toHit(video: Record<string, unknown>): Hit<PeertubeVideo> {
  const channel = asRecord(video.channel ?? video.account);
  return {
    media: "video",
    url: asText(video.url),
    title: asText(video.name),
    id: asText(video.uuid),
    description: stripMarkdown(asText(video.truncatedDescription ?? video.description) ?? ""),
    // Not `originallyPublishedAt`, which is often 1970.
    published: isoDate(video.publishedAt),
    duration: readDuration(video.duration),
    // An instance gives only paths, which are on the instance that was asked, wherever the video is at home.
    thumbnailUrl: asText(video.thumbnailUrl ?? video.thumbnailPath) ?? smallestThumbnail(video.thumbnails),
    embedUrl: asText(video.embedUrl ?? video.embedPath),
    channel: asText(channel.displayName),
    channelUrl: asText(channel.url),
    siteName: asText(channel.host),
    views: asNumber(video.views),
    license: licenceName(asRecord(video.licence)),
    language: asText(asRecord(video.language).id),
    live: video.isLive === true,
    mature: video.nsfw === true,
    raw: video,
  };
}

/** Its codes are plain ISO 639, but for the two scripts of Chinese and the Portuguese of Portugal. */
function languageCodes(language: string): string[] {
  const [base = ""] = language.split("-");
  if (base === "zh") return ["zh", "zh-Hans", "zh-Hant"];
  return base === "pt" ? ["pt", "pt-PT"] : [base];
}

/**
 * Videos on PeerTube: of many instances through Sepia Search, or of the one at `url`. It needs no key.
 *
 * @example search(peertube({ url: "https://framatube.org" }), "logiciel libre")
 */
export function peertube(options: PeertubeOptions = {}): NamedEngine<"peertube", PeertubeVideo> {
  reportUnknownOptions("peertube", options, ["url"]);
  const { url: home = "https://sepiasearch.org" } = options;
  const url = endpointOf(home);
  return defineEngine<PeertubeVideo>({
    name: "peertube",
    type: "videos",
    url,
    cors: true,
    dialect: { prefix: false },
    filters: ["language", "safeSearch", "from", "to"],
    sorts: ["newest", "oldest"],
    pageSize: { default: 20, max: 100, resizable: true },
    // An instance allows 50 requests in 10 seconds, unless its owner says otherwise.
    interval: 250,
    pageAt: pageAtOffset,
    diagnose,
    request: ({ text, filters: { language, safeSearch, from, to }, sort, position, pageSize }) => ({
      url,
      query: {
        search: text,
        start: position,
        count: pageSize,
        sort: sort && SORTS[sort],
        startDate: from && `${from}T00:00:00.000Z`,
        endDate: to && `${to}T23:59:59.999Z`,
        "languageOneOf[]": language && languageCodes(language),
        nsfw: safeSearch && (safeSearch === "off" ? "both" : "false"),
      },
    }),
    parse(reply, ask) {
      const body = asRecord(reply.json());
      const hits = resultList(body.data).map(toHit);
      const total = asNumber(body.total);
      return { hits, total, next: nextOffset(ask, hits.length, total) };
    },
  });
}

export const peertubeEntry: CatalogueEntry = {
  name: "peertube",
  group: "media",
  types: ["videos"],
  summary: "Videos on PeerTube, through Sepia Search or an instance",
  terms:
    "Each instance sets its own rate, and its own rule for sensitive videos unless `safeSearch` is given. On an instance, `language` also admits videos with captions in it. No recording shows a filter, an empty answer or an error.",
  evidence: { recordings: "2025-07, of Sepia Search and of an instance" },
  knownQuery: "linux",
  create: ({ url }) => peertube({ url }),
};
