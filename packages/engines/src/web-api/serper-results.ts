import type { Hit } from "@fossick/core";
import {
  type Article,
  asNumber,
  asText,
  type ImageResult,
  imageHit,
  readDuration,
  type VideoResult,
} from "../kit/index.ts";
import { googleHit } from "./google-results.ts";

type Entry = Record<string, unknown>;

export const toImage = (entry: Entry): Hit<ImageResult> =>
  imageHit({
    ...googleHit(entry),
    imageUrl: asText(entry.imageUrl),
    thumbnailUrl: asText(entry.thumbnailUrl),
    width: asNumber(entry.imageWidth),
    height: asNumber(entry.imageHeight),
    creator: asText(entry.creator) ?? asText(entry.credit),
    license: copyrightNotice(asText(entry.copyright)),
    siteName: asText(entry.source),
  });

/** The service often gives only the holder's name, which would pass for the name of a licence. */
function copyrightNotice(text: string | undefined): string | undefined {
  if (!text) return undefined;
  const saysWhatItIs = /©|\(c\)|copyright|licen[cs]e|public domain|\bcc[ 0-]/i.test(text);
  return saysWhatItIs ? text : `© ${text}`;
}

export const toVideo = (entry: Entry): Hit<VideoResult> => ({
  ...googleHit(entry),
  media: "video",
  duration: readDuration(entry.duration),
  channel: asText(entry.channel),
  siteName: asText(entry.source),
});

export const toArticle = (entry: Entry): Hit<Article> => ({ ...googleHit(entry), publisher: asText(entry.source) });
