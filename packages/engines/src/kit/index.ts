// `fossick/kit`: the parts that engines are written with, ours and yours alike.

export { commonest, compareValues, fieldTraits } from "@fossick/core/fields";
export {
  amendError,
  cannotHonour,
  checkOption,
  inBrowser,
  isCount,
  loadPart,
  reportUnknownOptions,
  warning,
} from "@fossick/core/internal";
export { shortHash } from "@fossick/core/paging";
export { addDays, matchResult, writeTerm } from "@fossick/core/query";
export { isSecretName, isWall, retryAfter } from "@fossick/core/request";
export {
  collapseSpaces,
  containsWords,
  decodeEntities,
  hasWords,
  parseUrl,
  safeUrl,
  wordsOf,
} from "@fossick/core/text";
export { cutShort } from "../parsers/limits.ts";
export { type ReadHtmlOptions, readHtml } from "../parsers/read-html.ts";
export { readXml } from "../parsers/read-xml.ts";
export { readCount, readDuration } from "./amounts.ts";
export type { CatalogueEntry, CatalogueSettings } from "./catalogue-entry.ts";
export { afterAndBefore, dayRange, isoDate, unixDate } from "./dates.ts";
export { googleStyle, lucene } from "./dialects.ts";
export { challenged, errorName, requestRefused } from "./errors.ts";
export { type Feed, type FeedResult, readFeed } from "./feed.ts";
export { asCleanText, asPlainText, maybeHtml } from "./html-text.ts";
export {
  asId,
  asList,
  asNumber,
  asRecord,
  asText,
  asTexts,
  readSuggestions,
  resultList,
  unrecognised,
} from "./json.ts";
export { judgeTopic, type TopicVerdict } from "./judge-topic.ts";
export { percentDecode, unwrapLink } from "./links.ts";
export { isCountry, languageName } from "./locales.ts";
export { attributeAt, checkClosed, hasElement, isClosed, isDisabled, pageShows, textAt, textsAt } from "./markup.ts";
export type { Article } from "./media.ts";
export { type ImageResult, imageHit, type ResultOfType, type VideoResult } from "./media.ts";
export type { EngineOptions, KeyedOptions } from "./options.ts";
export { givenKey, keyRefused, keyTraits } from "./options.ts";
export { nextOffset, nextPageNumber, pageAtNumber, pageAtOffset, stopAtPage } from "./paging.ts";
export type { Contributor, Paper } from "./paper.ts";
export { type HitLayout, readHit } from "./read-hit.ts";
export { stripMarkdown } from "./strip-markdown.ts";
