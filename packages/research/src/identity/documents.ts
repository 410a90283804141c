import type { Result } from "@fossick/core";
import { remember } from "@fossick/core/internal";
import { isAddress, type Listing, listingOf } from "./listing.ts";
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

function contradict(listings: Listing[], others: Listing[]): boolean {
  return listings.some((listing) => others.some((other) => areTwoPapers(listing, other)));
}

/** Sorts listings into documents as they come. */
export class Documents {
  private readonly byName = new Map<string, Document>();
  private readonly byNeighbourhood = new Map<string, Document[]>();
  private readonly mostKeys: number;

  /** Unless `keepsAll`, it forgets the oldest once it has thousands. */
  constructor(keepsAll = true) {
    this.mostKeys = keepsAll ? Infinity : MOST_KEYS;
  }

  /** Files a result, and gives the document that it lists. That is new if this is its only listing. */
  add(result: Result): Document {
    const listing = listingOf(result);
    const neighbourhoods = neighbourhoodsOf(listing);
    const [document = { listings: [] }, ...others] = this.matches(listing, neighbourhoods);
    // One listing can join two documents, as by the address of one and the DOI of the other.
    for (const other of others) other.partOf = document;
    const listings = [...document.listings, ...others.flatMap((other) => other.listings), listing];
    document.listings = listings.slice(0, MOST_LISTINGS);

    for (const name of listing.names) remember(this.byName, name, document, this.mostKeys);
    for (const label of neighbourhoods) {
      const neighbours = (this.byNeighbourhood.get(label) ?? []).filter((neighbour) => neighbour !== document);
      remember(this.byNeighbourhood, label, [...neighbours, document].slice(-MOST_NEIGHBOURS), this.mostKeys);
    }
    return document;
  }

  private named(name: string, listing: Listing): Document | undefined {
    const found = this.byName.get(name);
    if (!found) return undefined;
    const document = wholeOf(found);
    const isShared = isAddress(name) && document.listings.some((other) => areTwoAtOneAddress(listing, other));
    return isShared ? undefined : document;
  }

  private matches(listing: Listing, neighbourhoods: string[]): Set<Document> {
    const matches = new Set(listing.names.flatMap((name) => this.named(name, listing) ?? []));
    const neighbours = new Set(neighbourhoods.flatMap((label) => this.byNeighbourhood.get(label) ?? []).map(wholeOf));
    for (const neighbour of neighbours) {
      if (matches.has(neighbour) || !neighbour.listings.some((other) => areOnePaper(listing, other))) continue;
      // A listing that lacks a DOI and pages is like several papers, and must not make one of them.
      const joined = [listing, ...[...matches].flatMap((match) => match.listings)];
      if (!contradict(joined, neighbour.listings)) matches.add(neighbour);
    }
    return matches;
  }
}
