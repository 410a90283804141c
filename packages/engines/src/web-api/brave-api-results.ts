import type { Hit, Result } from "@fossick/core";
import {
  type Article,
  asList,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  asTexts,
  type ImageResult,
  imageHit,
  isoDate,
  readDuration,
  type VideoResult,
} from "../kit/index.ts";
import { relatedLinks } from "./common.ts";

/** A web page that `braveApi` found. */
export interface BraveApiResult extends Result {
  /** The page's language, such as `en`. */
  language?: string;
  siteName?: string;
  /** Further passages of the page, under `params: { extra_snippets: true }`. */
  excerpts?: string[];
}

type Entry = Record<string, unknown>;

const TIME_WITHOUT_ZONE = /T[\d:.]+$/;

/** `page_age` is in UTC and doesn't say so, which `Date` would read as local time. */
const publishedOf = (entry: Entry): string | undefined =>
  isoDate(entry.page_age)?.replace(TIME_WITHOUT_ZONE, "$&Z") ?? isoDate(entry.age);

const commonFields = (entry: Entry): Hit => ({
  url: asText(entry.url),
  // Only the description is HTML.
  title: asText(entry.title),
  description: asPlainText(entry.description),
  published: publishedOf(entry),
  thumbnailUrl: asText(asRecord(entry.thumbnail).src),
  imageUrl: asText(asRecord(entry.thumbnail).original),
  raw: entry,
});

export const toPage = (entry: Entry): Hit<BraveApiResult> => ({
  ...commonFields(entry),
  related: relatedLinks(asList(asRecord(entry.deep_results).buttons), "url"),
  language: asText(entry.language),
  siteName: asText(asRecord(entry.profile).name),
  excerpts: asTexts(entry.extra_snippets),
});

export function toImage(entry: Entry): Hit<ImageResult> {
  const picture = asRecord(entry.properties);
  return imageHit({
    ...commonFields(entry),
    imageUrl: asText(picture.url),
    width: asNumber(picture.width),
    height: asNumber(picture.height),
    siteName: asText(entry.source),
    indexed: isoDate(entry.page_fetched),
  });
}

export function toVideo(entry: Entry): Hit<VideoResult> {
  const video = asRecord(entry.video);
  const author = asRecord(video.author);
  return {
    ...commonFields(entry),
    media: "video",
    duration: readDuration(video.duration),
    channel: asText(video.creator) ?? asText(author.name),
    channelUrl: asText(author.url),
    views: asNumber(video.views),
    siteName: asText(video.publisher),
  };
}

export const toArticle = (entry: Entry): Hit<Article> => ({
  ...commonFields(entry),
  publisher: asText(asRecord(entry.profile).name) ?? asText(asRecord(entry.meta_url).netloc),
});
