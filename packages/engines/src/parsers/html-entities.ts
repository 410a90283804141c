// Unpacking the table of HTML's 2,231 entities costs as much as parsing a page, and most pages use only a few.
import { decodeEntities } from "@fossick/core/internal";

/** The part of `entities/decode` that is used. */
export interface EntityTable {
  decodeHTML(text: string): string;
  decodeHTMLAttribute(value: string): string;
}

/** Gives the same as the whole table, for markup that has no rare entities. */
export const COMMON_ENTITIES: EntityTable = { decodeHTML: decodeEntities, decodeHTMLAttribute: decodeEntities };

/** Whatever may be an entity, other than the commonest. */
const REFERENCE = /&(?!(?:amp|lt|gt|quot|nbsp);)[#\w]+;?/g;
const WELL_FORMED = /^&(#\d+|#[xX][\da-fA-F]+|[a-zA-Z\d]+);$/;
/** The control characters that the table keeps, and of which the common decoder makes a space. */
const KEPT_CONTROL = /^&#(0*(129|141|143|144|157)|x0*(81|8d|8f|90|9d));$/i;
/** Such as `&curren`. The entities that need no semicolon are all among the common ones. */
const LONGEST_WITHOUT_SEMICOLON = 6;

const isCommon = (entity: string): boolean => decodeEntities(entity) !== entity;

/** As `&copy=2` and `&REGION` do, and `&q=otter` and `AT&T` don't. */
function mayBeginWithEntity(reference: string): boolean {
  if (reference.startsWith("&#")) return true;
  for (let length = 2; length <= LONGEST_WITHOUT_SEMICOLON && length < reference.length; length++) {
    const entity = `${reference.slice(0, length + 1)};`;
    if (isCommon(entity) || isCommon(entity.toLowerCase())) return true;
  }
  return false;
}

function isRare(reference: string): boolean {
  if (!reference.endsWith(";")) return mayBeginWithEntity(reference);
  return !WELL_FORMED.test(reference) || KEPT_CONTROL.test(reference) || !isCommon(reference);
}

/** Whether it takes the whole table to decode this markup. */
export const hasRareEntities = (markup: string): boolean => [...new Set(markup.match(REFERENCE))].some(isRare);
