import type { Hit, Result } from "@fossick/core";
import {
  asId,
  asList,
  asNumber,
  asPlainText,
  asRecord,
  asText,
  decodeEntities,
  type ImageResult,
  imageHit,
  isoDate,
  readDuration,
  type VideoResult,
} from "../kit/index.ts";

/** What `commons` adds to a picture or a video. Its `published` is when the file was last uploaded. */
export interface CommonsFile extends Result {
  /** When the work was made, in ISO 8601, if its description gives a single date. */
  created?: string;
}

/** A file's page, as the API lists it. */
export type FilePage = Record<string, unknown>;

/** Templates put a copy of a name or date, for machines, in an element that is not shown. */
const HIDDEN_ELEMENT = /<(div|span)\b[^<>]{0,200}display: ?none[^<>]{0,200}>.{0,2000}?<\/\1>/gs;
const FIRST_LINK = /<a\b[^<>]{0,300}? href="([^"]{1,2000})"/;
/** The namespace's name in any language, and the file's extension. */
const ROUND_THE_NAME = /^[^:]{1,40}:|\.\w{2,5}$/g;

/** The fields of `extmetadata` that are read. */
export const METADATA = "Artist|DateTimeOriginal|ImageDescription|LicenseShortName|LicenseUrl";

const fileOf = (page: FilePage): Record<string, unknown> => asRecord(asList(page.imageinfo)[0]);

/** Such as `BITMAP` or `VIDEO`. */
export const mediaTypeOf = (page: FilePage): string | undefined => asText(fileOf(page).mediatype);

/** A field of the file's description, as HTML. */
function metadata(page: FilePage, name: string): string {
  const field = asRecord(asRecord(fileOf(page).extmetadata)[name]);
  return asId(field.value) ?? "";
}

const shownText = (html: string): string => asPlainText(html.replace(HIDDEN_ELEMENT, "")) ?? "";

function creatorOf(page: FilePage): { name: string; url: string | undefined } {
  const html = metadata(page, "Artist").replace(HIDDEN_ELEMENT, "");
  const link = FIRST_LINK.exec(html)?.[1];
  return { name: shownText(html), url: link && decodeEntities(link) };
}

function commonFields(page: FilePage): Hit<CommonsFile & Pick<ImageResult, "license" | "licenseUrl">> {
  const file = fileOf(page);
  return {
    url: asText(file.descriptionurl),
    title: asText(page.title)?.replace(ROUND_THE_NAME, ""),
    // Every file from a shared repository has the id 0, or none.
    id: page.pageid === 0 ? undefined : asId(page.pageid),
    description: shownText(metadata(page, "ImageDescription")) || asPlainText(page.snippet),
    created: isoDate(shownText(metadata(page, "DateTimeOriginal"))),
    published: isoDate(file.timestamp),
    size: asNumber(file.size),
    thumbnailUrl: asText(file.thumburl),
    license: shownText(metadata(page, "LicenseShortName")),
    licenseUrl: metadata(page, "LicenseUrl"),
    raw: page,
  };
}

export function toImage(page: FilePage): Hit<ImageResult> {
  const file = fileOf(page);
  const creator = creatorOf(page);
  return imageHit({
    ...commonFields(page),
    imageUrl: asText(file.url),
    width: asNumber(file.width),
    height: asNumber(file.height),
    creator: creator.name,
    creatorUrl: creator.url,
  });
}

export function toVideo(page: FilePage): Hit<VideoResult> {
  const file = fileOf(page);
  const creator = creatorOf(page);
  return {
    ...commonFields(page),
    media: "video",
    videoUrl: asText(file.url),
    duration: readDuration(file.duration),
    channel: creator.name,
    channelUrl: creator.url,
  };
}
