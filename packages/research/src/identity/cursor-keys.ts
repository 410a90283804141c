// What a cursor remembers of a document. It holds only hashes of keys, so a later listing can't be compared with an
// earlier one: it can only ask whether a key is there. Each key therefore carries enough to stand for one document.

import type { Result } from "@fossick/core";
import { shortHash } from "@fossick/core/internal";
import type { Citation } from "./citation.ts";
import { isAddress, isIsbn, isPicture, type Listing, listingOf } from "./listing.ts";
import { holdsPart, type Memory, type Part, partKeys } from "./parts.ts";
import { evenSpelling } from "./spelling.ts";
import { isDistinctive, isSequel, isTelling, readTitle, type Title } from "./title.ts";

/** More would crowd the keys of earlier results out of a cursor. */
const MOST_KEYS = 5;

/**
 * A key may end in a detail that some listings lack: a subtitle, or a first page. That is cut down to one of these tags,
 * so that a listing without it can ask for them all.
 */
const TAGS = 101;
const NO_TAG = "";
const everyTag = (): string[] => [NO_TAG, ...Array.from({ length: TAGS }, (_, tag) => `${tag}`)];

function subtitleTag(words: string[]): string {
  if (words.length === 0) return NO_TAG;
  const hash = [...shortHash(evenSpelling(words))].reduce((sum, digit) => sum * 128 + digit.charCodeAt(0), 0);
  return `${hash % TAGS}`;
}

/** Where in its journal a paper stands, as far as the listing says. */
function placeTag({ firstPage, volume }: Citation): string {
  if (firstPage !== undefined) return `${firstPage % TAGS}`;
  return volume === undefined ? NO_TAG : `volume ${volume}`;
}

/** A DOI comes with its title, since the abstracts of a supplement may share one. */
function doiKey(doi: string, { words }: Pick<Title, "words">, mainLength: number, tag?: string): string {
  const main = evenSpelling(words.slice(0, mainLength));
  return `doi ${doi} ${main} ${tag ?? subtitleTag(words.slice(mainLength))}`;
}

/**
 * A paper is asked for by dozens of keys, and among so many a hash would now and then match by chance. So all but the
 * likeliest are tried only if the cursor also holds the first letters of the title.
 */
const OPENING_LENGTH = 10;
const openingKey = (words: string[]): string => `opening ${words.join("").slice(0, OPENING_LENGTH)}`;

/** For a link to a DOI that says nothing of the paper. */
export const bareDoiKey = (doi: string): string => `doi ${doi}`;

/** The parts of the key by which a paper is known without an id. */
interface TitleKey {
  letters: string;
  family: string;
  year: number;
  /** The start of the journal's name, which its abbreviations keep. */
  venue: string;
  place: string;
  /** With another DOI or PMID the same title is another paper, so the key tells whether there was one. */
  hasDoi: boolean;
  hasPmid: boolean;
}

function writeTitleKey({ letters, family, year, venue, place, hasDoi, hasPmid }: TitleKey): string {
  return ["title", letters, family, year, venue, place, hasDoi, hasPmid].join(" ");
}

/** `undefined` if the listing says too little to be known by its title. */
function titleKeyOf({ citation, ids }: Listing): TitleKey | undefined {
  if (!citation) return undefined;
  const { title, authors, year, venue, firstPage } = citation;
  const family = authors[0]?.family.at(-1);
  if (!title || title.isRubric || !family || !year) return undefined;
  if (!isDistinctive(title) && firstPage === undefined) return undefined;
  return {
    letters: title.letters,
    family,
    year,
    venue: venue?.find((word) => !"journal".startsWith(word))?.slice(0, 2) ?? "",
    place: placeTag(citation),
    hasDoi: ids.doi !== undefined,
    hasPmid: ids.pmid !== undefined,
  };
}

/** The keys that a paper has besides its names, the most telling first. */
function paperKeys(listing: Listing): string[] {
  const { doi } = listing.ids;
  const title = listing.citation?.title;
  if (!title) return doi ? [bareDoiKey(doi)] : [];
  const titleKey = listing.citation?.isScholarly ? titleKeyOf(listing) : undefined;
  const keys: string[] = [];
  if (doi) keys.push(doiKey(doi, title, mainLengthOf(title)));
  if (doi || titleKey) keys.push(openingKey(title.words.slice(0, mainLengthOf(title))));
  if (titleKey) keys.push(writeTitleKey(titleKey));
  return keys;
}

/** Whether a database might leave out the words from here on. It would not drop "Part 2" or "authors' reply". */
const mayEndAt = (title: Title, length: number): boolean => !title.isNotice && !isSequel(title.words.slice(length));

function mainLengthOf(title: Title): number {
  const { mainLength, words } = title;
  return mainLength > 0 && mayEndAt(title, mainLength) ? mainLength : words.length;
}

/** A paper's further addresses may be those of other papers too, as a supplement's page is. */
function mayBeShared(name: string, { citation, urlName }: Listing): boolean {
  return citation?.title !== undefined && isAddress(name) && name !== urlName;
}
const sharedKey = (name: string): string => `shared ${name}`;

/** It says that the DOI came with a PMID, so that a listing with a PMID that the cursor lacks is another paper. */
const withPmidKey = (doi: string): string => `with pmid ${doi}`;

const authorAndDoi = ({ ids, citation }: Listing): string | undefined => {
  const family = citation?.authors[0]?.family.at(-1);
  return ids.doi && family && `${family} ${ids.doi}`;
};
const preprintKey = (authored: string): string => `preprint ${authored}`;

/** A key that outlasts a rewording. One author may have two abstracts on one page, so only a full-length paper has it. */
function rewordingKeys(listing: Listing): string[] {
  const authored = authorAndDoi(listing);
  const { title, firstPage, isFullLength } = listing.citation ?? {};
  if (!authored || !title || !isFullLength) return [];
  return [["reworded", authored, firstPage, title.isNotice, ...title.words.filter(isTelling)].join(" ")];
}

/** The keys for one of a listing's names. */
function keysOfName(name: string, listing: Listing): string[] {
  if (mayBeShared(name, listing)) return [sharedKey(name)];
  if (!isAddress(name) && !isIsbn(name)) return [name];
  const part = partAt(name, listing);
  return partKeys(part, name, anchorAt(name, part));
}

const isAt = (name: string, { address }: Part): boolean => name === `address ${address}`;

/** The listing that gave a name, or else the best. */
const partAt = (name: string, { parts }: Listing): Part => parts.find((part) => isAt(name, part)) ?? parts[0];

const anchorAt = (name: string, part: Part): string => (isAt(name, part) ? part.anchor : "");

/** What tells a result from the others of its engine, where its address and its paper would not. */
function leadingKeys({ parts: [best], urlName = "" }: Listing): string[] {
  if (best.hasOwnKeys) return best.ownNames.slice(0, 1);
  return best.isMerged || isAddress(urlName) ? [] : [`own ${best.source} ${best.keys[0]}`];
}

/** The keys to remember a delivered result by. The first two, which a cursor holds longest, are its address and DOI. */
export function documentKeys(result: Result): string[] {
  const listing = listingOf(result);
  const { doi, pmid, arxivId } = listing.ids;
  const names = listing.names.flatMap((name) => keysOfName(name, listing));
  const addressKeys = listing.urlName ? keysOfName(listing.urlName, listing) : [];
  const keys = new Set([...leadingKeys(listing), ...addressKeys, ...paperKeys(listing)]);
  const ownNames = listing.parts.flatMap((part) => part.ownNames);
  // The PMID must fit as well and come later, so that a cursor never holds this key without it.
  const hasRoom = new Set([...keys, ...listing.names.filter((name) => !isAddress(name))]).size < MOST_KEYS;
  if (doi && pmid && hasRoom && !listing.citation?.isFullLength) keys.add(withPmidKey(doi));
  const authored = authorAndDoi(listing);
  const lastResort = authored && arxivId ? [preprintKey(authored)] : rewordingKeys(listing);
  return [...new Set([...keys, ...names, ...lastResort, ...ownNames])].slice(0, MOST_KEYS);
}

/** The DOI with this very title, with the title alone, and with the subtitle run into it. */
function likeliestDoiKeys(doi: string, title: Title): string[] {
  const mainLength = mainLengthOf(title);
  return [
    doiKey(doi, title, mainLength),
    doiKey(doi, title, mainLength, NO_TAG),
    doiKey(doi, title, title.words.length),
  ];
}

/** The keys that the DOI would have been remembered by, wherever the other listing's subtitle began. */
function doiKeysToTry(doi: string, title: Title): string[] {
  const keys: string[] = [];
  const { length } = title.words;
  for (let mainLength = 1; mainLength < length; mainLength++) {
    keys.push(doiKey(doi, title, mainLength));
    if (mayEndAt(title, mainLength)) keys.push(doiKey(doi, title, mainLength, NO_TAG));
  }
  const hasSubtitle = mainLengthOf(title) < length;
  return [...keys, ...(hasSubtitle ? [NO_TAG] : everyTag()).map((tag) => doiKey(doi, title, length, tag))];
}

/** The ways, one at a time, in which another listing of the paper may differ. */
function likelyChanges(own: TitleKey, title: Title, { firstPage, volume }: Citation): Partial<TitleKey>[] {
  const changes: Partial<TitleKey>[] = [{}, { venue: "" }];
  if (!isDistinctive(title)) return changes;
  changes.push({ place: NO_TAG }, { place: NO_TAG, venue: "" });
  if (firstPage === undefined && volume === undefined) changes.push(...everyTag().map((place) => ({ place })));
  if (firstPage === undefined) return changes;
  const mainTitle = title.words.slice(0, mainLengthOf(title)).join("");
  return [
    ...changes,
    { place: `volume ${volume}` },
    { letters: mainTitle },
    { year: own.year - 1 },
    { year: own.year + 1 },
  ];
}

function titleKeysToTry(listing: Listing): string[] {
  const own = titleKeyOf(listing);
  const { citation } = listing;
  if (!own || !citation?.title) return [];
  // Had the other listing had this one's DOI or PMID, that key would tell.
  const possible = (hasOwn: boolean): boolean[] => (hasOwn ? [false] : [false, true]);
  const idFlags = possible(own.hasDoi).flatMap((hasDoi) =>
    possible(own.hasPmid).map((hasPmid) => ({ hasDoi, hasPmid })),
  );
  const changes = likelyChanges(own, citation.title, citation);
  return changes.flatMap((change) => idFlags.map((flags) => writeTitleKey({ ...own, ...change, ...flags })));
}

/** The other listing's main title may have been any of this title's first few words. */
function openingKeysToTry({ words }: Title): string[] {
  const starts = words.slice(0, OPENING_LENGTH).map((_, last) => words.slice(0, last + 1));
  return [...new Set(starts.map(openingKey))];
}

function holdsName(name: string, listing: Listing, memory: Memory): boolean {
  const { inCursor } = memory;
  // Version 0.2.0 wrote every name without its engine.
  if (inCursor(name)) return true;
  if (!isAddress(name) && !isIsbn(name)) return false;
  const part = partAt(name, listing);
  if (holdsPart(memory, part, name, anchorAt(name, part), isAddress(name) && !part.hasOwnKeys)) return true;
  return isAddress(name) && !mayBeShared(name, listing) && inCursor(sharedKey(name));
}

/** Whether a cursor holds a name of the result's document, or its title under a DOI or an author. */
export function isRemembered(result: Result, memory: Memory): boolean {
  const { inCursor } = memory;
  const listing = listingOf(result);
  const { doi, pmid, arxivId } = listing.ids;
  if ([...leadingKeys(listing), ...listing.parts.flatMap((part) => part.ownNames)].some(inCursor)) return true;
  // Nothing comes before a fallback's first engine, and its own listings of one paper are not joined.
  const [{ isMerged, source }] = listing.parts;
  const isAlone = !isMerged && /^[0.]+$/.test(source);
  const isItsAddress = (name: string): boolean => isPicture(name) || (name === listing.urlName && isAddress(name));
  const names = isAlone ? listing.names.filter(isItsAddress) : listing.names;
  if (names.some((name) => holdsName(name, listing, memory))) return true;
  if (isAlone) return false;
  if (doi && pmid && inCursor(withPmidKey(doi))) return false;
  const authored = authorAndDoi(listing);
  if (authored && !arxivId && inCursor(preprintKey(authored))) return true;
  // The title of a mere link to a DOI is a web page's, but may well start with the paper's.
  const title = listing.citation?.title ?? (doi ? readTitle(result.title) : undefined);
  if (!title) return false;
  if (doi && likeliestDoiKeys(doi, title).some(inCursor)) return true;
  // Mere links are too few for chance to matter.
  if (listing.citation && !openingKeysToTry(title).some(inCursor)) return false;
  return [...(doi ? doiKeysToTry(doi, title) : []), ...titleKeysToTry(listing), ...rewordingKeys(listing)].some(
    inCursor,
  );
}
