// The keys by which a cursor knows a paper under another address: its DOI, its title and its place in a journal.
import type { Result } from "@fossick/core";
import { shortHash } from "@fossick/core/paging";
import type { Citation } from "./citation.ts";
import { type Listing, listingOf } from "./listing.ts";
import { evenSpelling } from "./spelling.ts";
import { isDistinctive, isSequel, isTelling, readTitle, type Title } from "./title.ts";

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
export function paperKeys(listing: Listing): string[] {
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

/** It says that the DOI came with a PMID, so that a listing with a PMID that the cursor lacks is another paper. */
export const withPmidKey = (doi: string): string => `with pmid ${doi}`;

function authorAndDoi({ ids, citation }: Listing): string | undefined {
  const family = citation?.authors[0]?.family.at(-1);
  if (!ids.doi || !family) return undefined;
  return `${family} ${ids.doi}`;
}

const preprintKey = (authored: string): string => `preprint ${authored}`;

/** A key that outlasts a rewording. One author may have two abstracts on one page, so only a full-length paper has it. */
function rewordingKeys(listing: Listing): string[] {
  const authored = authorAndDoi(listing);
  const { title, firstPage, isFullLength } = listing.citation ?? {};
  if (!authored || !title || !isFullLength) return [];
  return [["reworded", authored, firstPage, title.isNotice, ...title.words.filter(isTelling)].join(" ")];
}

/** The key that a cursor holds if it has room for no better. */
export function lastResortKeys(listing: Listing): string[] {
  const authored = authorAndDoi(listing);
  return authored && listing.ids.arxivId ? [preprintKey(authored)] : rewordingKeys(listing);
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

/** Whether a cursor holds the paper's title under a DOI or an author. */
export function isPaperRemembered(result: Result, inCursor: (key: string) => boolean): boolean {
  const listing = listingOf(result);
  const { doi, pmid, arxivId } = listing.ids;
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
