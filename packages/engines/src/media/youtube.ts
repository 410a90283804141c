import {
  type Ask,
  defineEngine,
  type EnginePage,
  type EngineRequest,
  type Hit,
  type Io,
  type NamedEngine,
  type Reply,
  SearchError,
} from "@fossick/core";
import {
  asList,
  asNumber,
  asRecord,
  asText,
  type CatalogueEntry,
  cannotHonour,
  decodeEntities,
  errorName,
  isCountry,
  isoDate,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  parseUrl,
  readDuration,
  reportUnknownOptions,
  resultList,
  type VideoResult,
} from "../kit/index.ts";

/** The options of `youtube`. */
export interface YoutubeOptions extends KeyedOptions {
  /** Makes a second request for each page, for durations and views. It counts as no search. Default: true. */
  details?: boolean;
}

/** A video that `youtube` found. */
export interface YoutubeVideo extends VideoResult {
  /** Whether it is being streamed now. */
  live?: boolean;
}

type Entry = Record<string, unknown>;

const VARIABLE = "YOUTUBE_API_KEY";
/** Always asked for, since a full page costs no more than a short one. */
const FULL_PAGE = 50;
const SAFE_SEARCH = { off: "none", moderate: "moderate", strict: "strict" };
const PAGE_TOKEN = /^[\w=-]{0,500}$/;

/** The status misleads: a wrong key is 400, and a spent quota 403. */
function diagnose(reply: Reply): void {
  if (reply.status < 400) return;
  const error = asRecord(asRecord(reply.json()).error);
  const reason = asText(asRecord(asList(error.errors)[0]).reason);
  // A spent day's searches come with the status and reason of a short throttle.
  const isDaily = /per day/i.test(asText(error.message) ?? "");
  if (isDaily || reason === "quotaExceeded" || reason === "dailyLimitExceeded") {
    throw new SearchError("quota", "today's quota is used up", { remedy: "It renews at midnight, Pacific time." });
  }
  if (reason === undefined) return;
  if (reason === "keyInvalid" || reason === "keyExpired" || asText(error.message)?.startsWith("API key")) {
    throw keyRefused(VARIABLE);
  }
  if (reason === "rateLimitExceeded" || reason === "userRateLimitExceeded") {
    throw new SearchError("rate-limited", "too many requests", { passing: true });
  }
  if (reason === "invalidPageToken") throw new SearchError("invalid-cursor", "the service refused the page's token");
  const refusal = `the service answered ${errorName(reason)}`;
  if (reply.status === 403) {
    throw new SearchError("auth", refusal, {
      remedy: "Turn on the YouTube Data API for the key, and check its restrictions.",
    });
  }
  if (reply.status === 400)
    throw new SearchError("invalid-option", refusal, { remedy: "Check the language, the region and any params." });
}

function relevanceLanguage(language: string): string | undefined {
  const [base] = language.split("-");
  if (base !== "zh") return base;
  return /^zh-(hant|tw|hk|mo)/i.test(language) ? "zh-Hant" : "zh-Hans";
}

const searchParameters = ({ text, filters, sort, position }: Ask<string>): EngineRequest["query"] => ({
  part: "snippet",
  // Otherwise channels and playlists come too.
  type: "video",
  q: text,
  maxResults: FULL_PAGE,
  pageToken: position || undefined,
  order: sort && "date",
  publishedAfter: filters.from && `${filters.from}T00:00:00Z`,
  publishedBefore: filters.to && `${filters.to}T23:59:59Z`,
  regionCode: filters.region,
  relevanceLanguage: filters.language && relevanceLanguage(filters.language),
  safeSearch: filters.safeSearch && SAFE_SEARCH[filters.safeSearch],
});

/** The address of a page of YouTube's that ends with an id. */
const link = (path: string, id: string | undefined): string | undefined =>
  id && `https://www.youtube.com/${path}${encodeURIComponent(id)}`;

const decoded = (value: unknown): string | undefined => (typeof value === "string" ? decodeEntities(value) : undefined);

function toHit(item: Entry): Hit<YoutubeVideo> {
  const id = asText(asRecord(item.id).videoId);
  const snippet = asRecord(item.snippet);
  const thumbnails = asRecord(snippet.thumbnails);
  return {
    media: "video",
    url: link("watch?v=", id),
    id,
    title: decoded(snippet.title),
    description: decoded(snippet.description),
    published: isoDate(snippet.publishedAt),
    // The others have black bars.
    thumbnailUrl: asText(asRecord(thumbnails.medium ?? thumbnails.high ?? thumbnails.default).url),
    embedUrl: link("embed/", id),
    channel: decoded(snippet.channelTitle),
    channelUrl: link("channel/", asText(snippet.channelId)),
    siteName: "YouTube",
    live: snippet.liveBroadcastContent === "live",
    raw: item,
  };
}

function parse(reply: Reply): EnginePage<YoutubeVideo, string> {
  const body = asRecord(reply.json());
  const hits = resultList(body.items).map(toHit);
  if (hits.length === 0) return { hits };
  return { hits, total: asNumber(asRecord(body.pageInfo).totalResults), next: asText(body.nextPageToken) || undefined };
}

/** Fills in durations and views. The search has been paid for, so a failure here is only a warning, which is returned. */
async function addDetails(hits: Hit<YoutubeVideo>[], request: EngineRequest, io: Io): Promise<string[]> {
  const ids = hits.flatMap(({ id }) => id ?? []);
  if (ids.length === 0) return [];
  const query = { part: "contentDetails,statistics", id: ids.join() };
  try {
    const videos = await io.send({ ...request, query }, (reply) => resultList(asRecord(reply.json()).items));
    for (const hit of hits) {
      const video = asRecord(videos.find(({ id }) => id === hit.id));
      hit.duration = readDuration(asRecord(video.contentDetails).duration);
      hit.views = asNumber(asRecord(video.statistics).viewCount);
    }
    return [];
  } catch (error) {
    if (!(error instanceof SearchError) || io.options.signal?.aborted) throw error;
    return [`durations and views are missing: ${error.reason}`];
  }
}

/**
 * Videos on YouTube, through its Data API. A free key allows about 100 pages a day, whatever their size. The command
 * reads the key from `YOUTUBE_API_KEY`.
 *
 * @example search(youtube({ apiKey }), "sea otters", { from: "2024", limit: 50 })
 */
export function youtube(options: YoutubeOptions = {}): NamedEngine<"youtube", YoutubeVideo> {
  reportUnknownOptions("youtube", options, ["url", "apiKey", "details"]);
  const { apiKey, details = true, url = "https://www.googleapis.com/youtube/v3/search" } = options;
  const videosUrl = parseUrl("videos", url)?.href ?? url;
  // In a header, the key stays out of addresses and their logs.
  const headers = { "x-goog-api-key": apiKey?.trim() };
  return defineEngine<YoutubeVideo, string>({
    name: "youtube",
    type: "videos",
    url,
    endpoints: [url, videosUrl],
    headers: ["x-goog-api-key"],
    cors: true,
    identity: details,
    ...keyTraits(VARIABLE, apiKey),
    dialect: { phrase: true, prefix: false, not: "-$", or: "|", orWordsOnly: true, quote: /^-.|\|/, soft: true },
    filters: ["language", "region", "safeSearch", "from", "to"],
    sorts: ["newest"],
    regions: isCountry,
    roughTotal: true,
    // No `min`, since a stored cursor may name a smaller size.
    pageSize: { default: FULL_PAGE, max: FULL_PAGE },
    ceiling: 500,
    interval: 100,
    start: "",
    isPosition: (position) => typeof position === "string" && PAGE_TOKEN.test(position),
    diagnose,
    async page(ask, io) {
      const { language } = ask.filters;
      const unhonoured = language ? cannotHonour("youtube", `language ${language} as more than a preference`, io) : [];
      const found = await io.send({ url, query: searchParameters(ask), headers }, parse);
      const missing = details ? await addDetails(found.hits, { url: videosUrl, headers, auxiliary: true }, io) : [];
      return { ...found, warnings: [...unhonoured, ...missing] };
    },
  });
}

export const youtubeEntry: CatalogueEntry = {
  name: "youtube",
  group: "media",
  types: ["videos"],
  summary: "Videos on YouTube, through its Data API",
  terms:
    "A free key allows about 100 pages a day. Durations and views take a second, cheap request, of which there is no recording. A language is only a preference. Operators, the order by date, the ceiling and calls from a browser are not confirmed.",
  evidence: { recordings: "2019" },
  knownQuery: "lighthouse",
  create: ({ url, env }) => youtube({ url, apiKey: env?.YOUTUBE_API_KEY }),
};
