// Pictures, videos and news: what an engine finds besides pages.
import type { Hit, Result, SearchType } from "@fossick/core";
import { safeUrl } from "@fossick/core/text";

/**
 * A picture. Its `url` is the page that shows it, which others may share, so pictures are told apart by `imageUrl`.
 * That file can be huge, or in a format that browsers can't show: in a list, prefer `thumbnailUrl`.
 */
export interface ImageResult extends Result {
  media: "image";
  /** The picture itself. */
  imageUrl: string;
  /** In pixels, of the picture at `imageUrl`. So is `height`. */
  width?: number;
  height?: number;
  /** Who made it, as plain text. Most licences ask that they be credited. */
  creator?: string;
  creatorUrl?: string;
  /** The licence's short name, such as `CC BY-SA 4.0`, or a copyright notice. Without one, assume no right to reuse. */
  license?: string;
  licenseUrl?: string;
  /** The site or collection that it is from. */
  siteName?: string;
}

/** A video. Its `url` is the page on which to watch it, and `thumbnailUrl` a still. */
export interface VideoResult extends Result {
  media: "video";
  /** In seconds. A live stream has none. */
  duration?: number;
  /** The channel or person that published it. */
  channel?: string;
  channelUrl?: string;
  views?: number;
  /** A player to put in an `iframe`. */
  embedUrl?: string;
  /** The file itself. */
  videoUrl?: string;
  /** The licence's short name. */
  license?: string;
  licenseUrl?: string;
  /** The site that it is on. */
  siteName?: string;
}

/** The results of an engine that was given a `type`. `Web` is what it finds without one. */
export type ResultOfType<Type extends SearchType, Web extends Result = Result> = {
  web: Web;
  images: ImageResult;
  videos: VideoResult;
  news: Article;
}[Type];

/**
 * Marks a hit as a picture, which needs no title. If it has no usable `imageUrl`, it loses its `url`, so the core skips
 * it with a warning.
 */
export function imageHit<R extends ImageResult = ImageResult>(hit: Hit<R>): Hit<R> {
  // Any base will do, to tell a relative address from a bad one.
  const hasPicture = safeUrl(hit.imageUrl, "https://base.invalid/") !== undefined;
  return { ...hit, media: "image", title: hit.title ?? "", url: hasPicture ? hit.url : undefined };
}

/** A news story. */
export interface Article extends Result {
  /** The name of the paper, station or site. */
  publisher?: string;
  /** The publisher's home page. */
  publisherUrl?: string;
}
