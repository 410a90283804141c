// What is worth showing of a picture, a video or a story, beyond what every result has.
import type { Result, SearchType } from "@fossick/core";
import type { Article, ImageResult, VideoResult } from "@fossick/engines";

/** The further columns of a table. */
export const MEDIA_COLUMNS: Record<SearchType, string[]> = {
  web: [],
  images: ["imageUrl", "thumbnailUrl", "width", "height", "creator", "license", "licenseUrl"],
  videos: ["duration", "channel", "thumbnailUrl", "license"],
  news: ["publisher"],
};

const twoDigits = (value: number): string => String(value).padStart(2, "0");

/** Such as `1:56` or `1:10:42`. */
function asClock(duration: number): string {
  const whole = Math.round(duration);
  const hours = Math.floor(whole / 3600);
  const minutes = Math.floor(whole / 60) % 60;
  const seconds = twoDigits(whole % 60);
  return hours > 0 ? `${hours}:${twoDigits(minutes)}:${seconds}` : `${minutes}:${seconds}`;
}

/** Short facts for the line under a result. Some may be missing. */
export function mediaFacts(result: Result & { media?: unknown }): (string | undefined)[] {
  if (result.media === "image") {
    const { width, height, creator, license } = result as ImageResult;
    return [width && height ? `${width}×${height}` : undefined, creator, license];
  }
  if (result.media === "video") {
    const { duration, channel, license } = result as VideoResult;
    return [duration ? asClock(duration) : undefined, channel, license];
  }
  const { publisher } = result as Article;
  // A book's publisher is a record, and not shown here.
  return typeof publisher === "string" ? [publisher] : [];
}
