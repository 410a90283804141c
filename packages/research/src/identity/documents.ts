import type { Result } from "@fossick/core";
import { remember } from "@fossick/core/internal";
import { isAddress, isIsbn, type Listing, listingOf } from "./listing.ts";
import { areFromOneEngine, areOtherParts, inAnyPair } from "./parts.ts";
import { areOnePaper, areTwoAtOneAddress, areTwoPapers } from "./same-paper.ts";

/** A document, as its listings have shown it so far. */
export interface Document {
  listings: Listing[];
  /** Set once a later listing has shown that it is the same as another. */
  partOf?: Document;
}

/** These two limits keep the work for each listing constant, also where thousands share a DOI or a title. */
const MOST_NEIGHBOURS = 24;
const MOST_LISTINGS = 8;
/** Of these, the newer half is always held: enough for 2,000 papers. */
const MOST_KEYS = 20_000;

/** The document that this one has become a part of, or else itself. */
export function wholeOf(document: Document): Document {
  let whole = document;
  while (whole.partOf) whole = whole.partOf;
  if (whole !== document) document.partOf = whole;
  return whole;
}

/** Labels of which two listings of one paper are almost sure to share one. Only such listings are compared. */
function neighbourhoodsOf({ ids, citation }: Listing): string[] {
  const { title, authors = [], volume, firstPage } = citation ?? {};
  const family = authors[0]?.family.at(-1);
  const labels: string[] = [];
  if (title) labels.push(`title ${title.letters}`);
  if (ids.doi) labels.push(`doi ${ids.doi}`);
  if (title && family) labels.push(`author ${family} ${title.words[0]}`);
  if (title && family && firstPage) labels.push(`page ${family} ${firstPage}`);
  if (title && volume && firstPage) labels.push(`volume ${volume} ${firstPage}`);
  return labels;
}

const areTwoParts = (one: Listing, other: Listing): boolean => areOtherParts(one.parts, other.parts);

/** A fallback delivers all that one engine lists, as the engine alone would. */
function areKeptApart(one: Listing, other: Listing): boolean {
  return !one.parts[0].isMerged && areFromOneEngine(one.parts, other.parts);
}

/** Whether two listings that share a name are different all the same. */
function areTwoUnder(name: string, one: Listing, other: Listing): boolean {
  if (isAddress(name)) return areTwoAtOneAddress(one, other) || areTwoParts(one, other);
  if (isIsbn(name)) return areFromOneEngine(one.parts, other.parts) || areTwoPapers(one, other);
  if (name.startsWith("own ")) return one.parts[0].isMerged && areTwoAtOneAddress(one, other);
  if (name.startsWith("section ")) return areTwoParts(one, other);
  return areKeptApart(one, other) && one.parts[0].address !== other.parts[0].address;
}

/** A page may have more sections than are held under its address, so each has a name of its own too. */
function namesOf({ names, parts }: Listing): string[] {
  const sections = parts.filter(({ anchor }) => anchor).map(({ address, anchor }) => `section ${address}${anchor}`);
  return [...parts.flatMap(({ ownNames }) => ownNames), ...sections, ...names];
}

/** Sorts listings into documents as they come. */
export class Documents {
  private readonly byName = new Map<string, Document[]>();
  private readonly byNeighbourhood = new Map<string, Document[]>();
  private readonly mostKeys: number;

  /** Unless `keepsAll`, it forgets the oldest once it has thousands. */
  constructor(keepsAll = true) {
    this.mostKeys = keepsAll ? Infinity : MOST_KEYS;
  }

  /** Files a result, and gives the document that it lists. That is new if this is its only listing. */
  add(result: Result): Document {
    const listing = listingOf(result);
    const names = namesOf(listing);
    const neighbourhoods = neighbourhoodsOf(listing);
    const [document = { listings: [] }, ...others] = this.matches(listing, names, neighbourhoods);
    // One listing can join two documents, as by the address of one and the DOI of the other.
    for (const other of others) other.partOf = document;
    const listings = [...document.listings, ...others.flatMap((other) => other.listings), listing];
    document.listings = listings.slice(0, MOST_LISTINGS);

    for (const name of names) this.file(this.byName, name, document);
    for (const label of neighbourhoods) this.file(this.byNeighbourhood, label, document);
    return document;
  }

  private file(index: Map<string, Document[]>, label: string, document: Document): void {
    const others = (index.get(label) ?? []).filter((other) => other !== document);
    remember(index, label, [...others, document].slice(-MOST_NEIGHBOURS), this.mostKeys);
  }

  private named(name: string, listing: Listing): Document | undefined {
    const documents = this.byName.get(name)?.map(wholeOf);
    if (!documents) return undefined;
    const fitting = documents.filter(({ listings }) => !listings.some((other) => areTwoUnder(name, listing, other)));
    const isAlike = (other: Listing): boolean =>
      other.title === listing.title ||
      (other.parts[0].anchor !== "" && other.parts[0].anchor === listing.parts[0].anchor);
    return fitting.find(({ listings }) => listings.some(isAlike)) ?? fitting[0];
  }

  private matches(listing: Listing, names: string[], neighbourhoods: string[]): Set<Document> {
    const matches = new Set<Document>();
    const joined = (): Listing[] => [...matches].flatMap((match) => match.listings);
    for (const document of names.flatMap((name) => this.named(name, listing) ?? [])) {
      // A link to a whole page must not make one document of its sections.
      if (!inAnyPair(joined(), document.listings, areTwoParts)) matches.add(document);
    }
    const neighbours = new Set(neighbourhoods.flatMap((label) => this.byNeighbourhood.get(label) ?? []).map(wholeOf));
    for (const neighbour of neighbours) {
      if (matches.has(neighbour) || !neighbour.listings.some((other) => areOnePaper(listing, other))) continue;
      // A listing that lacks a DOI and pages is like several papers, and must not make one of them.
      const areTwo = (one: Listing, other: Listing): boolean => areTwoPapers(one, other) || areKeptApart(one, other);
      if (!inAnyPair([listing, ...joined()], neighbour.listings, areTwo)) matches.add(neighbour);
    }
    return matches;
  }
}
