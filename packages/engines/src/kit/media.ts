import type { Result } from "@fossick/core";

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
