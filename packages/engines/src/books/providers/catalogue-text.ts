// Text as cataloguers write it.

import { lazyPattern } from "@fossick/core/internal";
import { cleanText, distinctTexts, pageCount } from "./fields.ts";

/** What cataloguers put between fields. */
const SEPARATORS = " /:;,=";
/** An initial or an ellipsis, whose full stop belongs to the text. */
const ENDS_IN_OWN_STOP = /* @__PURE__ */ lazyPattern("(?:(?:^|[\\s.-])\\p{Lu}|\\.\\.)\\.$", "u");
/** The number in an extent such as "xii, 374 p. :", "[32] pages", "210, [6] p." or "210 Seiten". */
const PAGES = /(?<!\d)(\d{1,5})\]?(?:, \[\d{1,4}\])? ?(?:p\b|pp\b|pages|S\.|Seiten)/;

/** Without the punctuation that ends a field. */
export function bare(field: string | undefined): string {
  const text = cleanText(field) ?? "";
  let end = text.length;
  while (end > 0 && SEPARATORS.includes(text.charAt(end - 1))) end--;
  const rest = text.slice(0, end);
  if (!rest.endsWith(".") || ENDS_IN_OWN_STOP().test(rest.slice(-4))) return rest;
  return rest.slice(0, -1);
}

export const allBare = (texts: string[]): string[] => distinctTexts(texts.map(bare));

export const pagesIn = (extents: string[]): number | undefined => pageCount(PAGES.exec(extents.join(" "))?.[1]);
