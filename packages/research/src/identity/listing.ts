import type { Result } from "@fossick/core";
import { pictureOf } from "@fossick/core/internal";
import { parseUrl } from "@fossick/core/text";
import { evenAddress } from "./address.ts";
import { type Citation, readCitation } from "./citation.ts";
import { type Identifiers, identifiersInAddress, identifiersInFields, textOf } from "./identifiers.ts";
import { type Part, partsOf } from "./parts.ts";

/** All that a result says about which document it is. */
export interface Listing {
  title: string;
  /** How each engine listed it, the best first. */
  parts: [Part, ...Part[]];
  /** Names that belong to one document alone: its addresses, its ISBN and its ids other than the DOI. */
  names: string[];
  /** The one of them that its `url` gives. A link to a DOI gives none. */
  urlName?: string;
  ids: Identifiers;
  citation?: Citation;
}

const MOST_ADDRESSES = 20;

/** A merge looks at a waiting result again for each page, and at a delivered one for each cursor. */
const listings = new WeakMap<Result, Listing>();

export const isAddress = (name: string): boolean => name.startsWith("address ");

export const isPicture = (name: string): boolean => name.startsWith("picture ");

export const isIsbn = (name: string): boolean => name.startsWith("isbn ");

/** A chapter bears the ISBN of its book, which is no name of its own. A book's `pages` are a number. */
function ownIsbn({ isbn13, venue, pages }: Record<string, unknown>): string | undefined {
  const isChapter = textOf(venue) !== undefined || (typeof pages === "string" && /\d\D+\d/.test(pages));
  return isChapter ? undefined : textOf(isbn13);
}

function idNames({ arxivId, pmid, pmcid }: Identifiers): string[] {
  const names: string[] = [];
  if (pmid) names.push(`pmid ${pmid}`);
  if (arxivId) names.push(`arxivId ${arxivId}`);
  if (pmcid) names.push(`pmcid ${pmcid}`);
  return names;
}

function readListing(result: Result): Listing {
  const { title } = result;
  const picture = pictureOf(result);
  const parts = partsOf(result);
  // A page may show many pictures, so one is known by its own address alone.
  if (picture) return { title, parts, names: [`picture ${evenAddress(new URL(picture))}`], ids: {} };

  const fields: Record<string, unknown> = { ...result };
  const ids = identifiersInFields(fields);
  const idsInFields = idNames(ids);
  const isbn = ownIsbn(fields);
  const addresses: string[] = [];
  let urlName: string | undefined;
  for (const text of [result.url, ...(result.urls ?? [])].slice(0, MOST_ADDRESSES)) {
    const part = parts.find(({ url }) => url?.href === text);
    const url = part?.url ?? parseUrl(text);
    if (!url) continue;
    const linked = identifiersInAddress(url);
    ids.doi ??= linked.doi;
    // A DOI may stand for a whole supplement, so its address names no one document.
    if (linked.doi) continue;
    ids.arxivId ??= linked.arxivId;
    ids.pmid ??= linked.pmid;
    const [name = `address ${part?.address ?? evenAddress(url)}`] = idNames(linked);
    addresses.push(name);
    if (text === result.url) urlName = name;
  }
  // The most widely known come first, since a cursor has room for few.
  const names = [...(isbn ? [`isbn ${isbn}`] : []), ...idsInFields, ...addresses];
  return { title, parts, names: [...new Set(names)], urlName, ids, citation: readCitation(result) };
}

export function listingOf(result: Result): Listing {
  const known = listings.get(result);
  if (known) return known;
  const listing = readListing(result);
  listings.set(result, listing);
  return listing;
}
