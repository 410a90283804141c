import type { Hit, Result, SearchType } from "@fossick/core";
import {
  type Article,
  asNumber,
  asText,
  asTexts,
  type ImageResult,
  imageHit,
  isoDate,
  readCount,
  readDuration,
  type VideoResult,
} from "../kit/index.ts";

/** What `searxng` found. A picture or a video also has the fields of its own type, and `media` says which. */
export interface SearxngResult extends Result {
  category?: string;
  authors?: string[];
}

type Entry = Record<string, unknown>;

/** Private characters, which Bing puts around the words that matched. */
const HIGHLIGHT_MARKS = /[\ue000\ue001]/g;
const RESOLUTION = /^(\d{1,6}) ?[×x] ?(\d{1,6})$/;

const plainText = (value: unknown): string | undefined => asText(value)?.replace(HIGHLIGHT_MARKS, "");

const toPage = (entry: Entry): Hit<SearxngResult> => ({
  url: asText(entry.url),
  title: plainText(entry.title),
  description: plainText(entry.content),
  score: asNumber(entry.score),
  sources: asTexts(entry.engines ?? [entry.engine]),
  published: isoDate(entry.publishedDate),
  imageUrl: asText(entry.img_src),
  thumbnailUrl: asText(entry.thumbnail_src) || asText(entry.thumbnail),
  category: asText(entry.category),
  authors: asTexts(entry.authors ?? [entry.author]).filter(Boolean),
  raw: entry,
});

function toImage(entry: Entry): Hit<ImageResult> {
  // Old searx has the size where SearXNG has the format.
  const [, width, height] = RESOLUTION.exec(asText(entry.resolution ?? entry.img_format) ?? "") ?? [];
  return imageHit({
    ...toPage(entry),
    // Some of its engines know no page for a picture.
    url: entry.url === "" ? asText(entry.img_src) : asText(entry.url),
    width: asNumber(width),
    height: asNumber(height),
    creator: asText(entry.author),
    siteName: asText(entry.source),
  });
}

const toVideo = (entry: Entry): Hit<VideoResult> => ({
  ...toPage(entry),
  media: "video",
  duration: readDuration(entry.length),
  channel: asText(entry.author),
  // Some of its engines round them, as in "1.2K".
  views: asNumber(entry.views) ?? readCount(asText(entry.views)),
  embedUrl: asText(entry.iframe_src),
});

function toArticle(entry: Entry): Hit<Article> {
  // Bing News gives "13 hours ago | The Paper".
  const [, publisher] = asText(entry.metadata)?.split(" | ") ?? [];
  return { ...toPage(entry), publisher: asText(entry.source) ?? publisher };
}

/** Without a type, the instance's categories may still bring pictures and videos, which their template shows. */
export function toHit(entry: Entry, type: SearchType): Hit {
  const template = type === "web" ? entry.template : undefined;
  if (type === "images" || (template === "images.html" && entry.img_src)) return toImage(entry);
  if (type === "videos" || template === "videos.html") return toVideo(entry);
  return type === "news" ? toArticle(entry) : toPage(entry);
}
