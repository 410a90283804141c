import type { Hit, Result } from "@fossick/core";
import {
  type Article,
  asList,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type ImageResult,
  imageHit,
  isoDate,
  readDuration,
  type VideoResult,
} from "../kit/index.ts";
import { googleHit } from "./google-results.ts";

/** A web page that `serpApi` found. */
export interface SerpApiResult extends Result {
  siteName?: string;
}

type Entry = Record<string, unknown>;

/** The start of `10/11/2024, 03:13 PM, +0000 UTC`, which the service always writes month first. */
const AMERICAN_DAY = /^(\d\d)\/(\d\d)\/(\d{4})/;

export const toPage = (entry: Entry): Hit<SerpApiResult> => ({ ...googleHit(entry), siteName: asText(entry.source) });

export const toImage = (entry: Entry): Hit<ImageResult> =>
  imageHit({
    ...googleHit(entry),
    imageUrl: asText(entry.original),
    width: asNumber(entry.original_width),
    height: asNumber(entry.original_height),
    licenseUrl: asText(entry.license_details_url),
    siteName: asText(entry.source),
  });

export function toVideo(entry: Entry): Hit<VideoResult> {
  // The line under a video: its site, perhaps its channel, and its date or age.
  const labels = asTexts(asRecord(asRecord(entry.rich_snippet).top).extensions);
  const [siteName, channel] = labels.filter(
    (label) => label !== entry.date && !isoDate(label) && !label.endsWith(" ago"),
  );
  return { ...googleHit(entry), media: "video", duration: readDuration(entry.duration), channel, siteName };
}

const toArticle = (entry: Entry): Hit<Article> => ({
  ...googleHit(entry),
  published: isoDate(entry.iso_date) ?? isoDate(asText(entry.date)?.replace(AMERICAN_DAY, "$3/$1/$2")),
  publisher: asText(entry.source) ?? asText(asRecord(entry.source).name),
});

/** An entry of news is one story, or a cluster of them that has no link of its own. */
export function toArticles(entry: Entry): Hit<Article>[] {
  const stories = [entry.highlight ?? [], asList(entry.stories)].flat().map(asRecord);
  const isCluster = entry.link === undefined && stories.length > 0;
  return (isCluster ? stories : [entry, ...stories]).map(toArticle);
}
