// Whether two listings that share no address or id are one paper. In doubt they are not.
import { haveOtherInitials, mayBeOnePerson } from "./author.ts";
import type { Citation } from "./citation.ts";
import type { Listing } from "./listing.ts";
import { compareTitles, isDistinctive, type Title } from "./title.ts";
import { mayBeOneVenue } from "./venue.ts";

/** What two listings say of one field: the same, not the same, or nothing because one lacks it. */
type Verdict = "agree" | "differ" | "unknown";

function verdict<T>(
  one: T | undefined,
  other: T | undefined,
  agree: (one: T, other: T) => boolean = Object.is,
): Verdict {
  if (one === undefined || other === undefined) return "unknown";
  return agree(one, other) ? "agree" : "differ";
}

/** Before a paper is given its place in a volume, its pages are counted from 1. */
const isUnplaced = ({ firstPage, volume }: Citation): boolean => firstPage === 1 && volume === undefined;

function comparePages(one: Citation, other: Citation): Verdict {
  const pages = verdict(one.firstPage, other.firstPage);
  return pages === "differ" && (isUnplaced(one) || isUnplaced(other)) ? "unknown" : pages;
}

function compareAuthors(one: Citation, other: Citation): Verdict {
  // Databases also differ in the order of authors.
  return verdict(one.authors[0], other.authors[0], (first, otherFirst) => {
    const isListedByOther = other.authors.some((author) => mayBeOnePerson(first, author));
    return isListedByOther && one.authors.some((author) => mayBeOnePerson(otherFirst, author));
  });
}

function haveOtherIds({ ids: one }: Listing, { ids: other }: Listing): boolean {
  return (["doi", "pmid", "arxivId"] as const).some((kind) => verdict(one[kind], other[kind]) === "differ");
}

const compareVenues = (one: Citation, other: Citation): Verdict => verdict(one.venue, other.venue, mayBeOneVenue);

/** Some databases give a supplement's number as the volume. The journal, year and page then show that it is one. */
function compareVolumes(one: Citation, other: Citation): Verdict {
  const volumes = verdict(one.volume, other.volume);
  if (volumes !== "differ" || one.firstPage === 1) return volumes;
  const rest = [comparePages(one, other), verdict(one.year, other.year), compareVenues(one, other)];
  return rest.every((each) => each === "agree") ? "unknown" : "differ";
}

function haveOtherPlaces(one: Citation, other: Citation): boolean {
  const pages = comparePages(one, other);
  if (pages === "differ" || compareVolumes(one, other) === "differ") return true;
  // Databases number supplements and double issues as they please, so an issue counts only where pages say little.
  return verdict(one.issue, other.issue) === "differ" && (pages === "unknown" || one.firstPage === 1);
}

/** The abstracts of a conference may all bear the DOI of the supplement that holds them. */
function areOneUnderDoi({ citation: one, ids }: Listing, { citation: other, ids: otherIds }: Listing): boolean {
  if (!one || !other) return true;
  // Letters about one article share its title, a DOI and often a page.
  if (verdict(ids.pmid, otherIds.pmid) === "differ") return false;
  const authors = compareAuthors(one, other);
  // A preprint bears the DOI of the paper that it became, often under another title.
  const isPreprintOfOther = (ids.arxivId === undefined) !== (otherIds.arxivId === undefined);
  if (isPreprintOfOther && authors === "agree") return true;
  const likeness = one.title && other.title && compareTitles(one.title, other.title);
  if (likeness === "different") return false;
  const pages = comparePages(one, other);
  if (likeness === "same" && !one.title?.isRubric) return authors !== "differ" || pages !== "differ";
  return authors !== "differ" && pages !== "differ";
}

/** How sure it is that two citations point at one spot in the literature, given that nothing says otherwise. */
function placeEvidence(one: Citation, other: Citation): "page" | "venue" | "none" | "against" {
  const venues = compareVenues(one, other);
  const sameVolume = verdict(one.volume, other.volume) === "agree";
  // A journal's name is translated and abbreviated past recognition, so its volume and page outweigh it.
  if (comparePages(one, other) === "agree" && (sameVolume || venues !== "differ" || one.firstPage !== 1)) return "page";
  if (venues === "differ") return "against";
  return sameVolume || venues === "agree" ? "venue" : "none";
}

/** "Editorial" by the editor, on page 1, comes out in every issue. */
function isOneRubric(one: Citation, other: Citation): boolean {
  const isPinned = one.firstPage !== 1 || verdict(one.issue, other.issue) === "agree";
  return isPinned && compareVenues(one, other) !== "differ" && verdict(one.volume, other.volume) !== "differ";
}

/** `undefined` if either has no year. */
function yearsApart(one: Citation, other: Citation): number | undefined {
  if (one.year === undefined || other.year === undefined) return undefined;
  return Math.abs(one.year - other.year);
}

function areOneByTitle(one: Citation, other: Citation, shorterTitle: Title): boolean {
  const likeness = one.title && other.title && compareTitles(one.title, other.title);
  if (likeness === "different") return false;
  const authors = compareAuthors(one, other);
  const place = placeEvidence(one, other);
  if (authors === "differ" || place === "against") return false;

  const years = yearsApart(one, other);
  const isFullyAgreed = authors === "agree" && years === 0;
  if (shorterTitle.isRubric) return isFullyAgreed && likeness === "same" && place === "page" && isOneRubric(one, other);
  if (!isDistinctive(shorterTitle)) {
    return isFullyAgreed && (place === "page" || (place === "venue" && likeness === "same"));
  }
  // A paper is often online in one year and in print the next.
  if (years !== undefined && years > 1) return false;
  if (place === "page") return isFullyAgreed || likeness === "same" || (authors === "agree" && years === 1);

  const [first] = one.authors;
  const [otherFirst] = other.authors;
  if (likeness === "variant" || !first || !otherFirst || haveOtherInitials(first, otherFirst)) return false;
  return years === 0 || (years === 1 && place === "venue" && likeness === "same");
}

const shareDoi = (one: Listing, other: Listing): boolean => verdict(one.ids.doi, other.ids.doi) === "agree";

/** Whether two listings with one address are papers that it holds side by side, as a supplement's page does. */
export function areTwoAtOneAddress(one: Listing, other: Listing): boolean {
  const { citation } = one;
  const { citation: otherCitation } = other;
  if (!citation?.title || !otherCitation?.title) return false;
  const mayBeTwo =
    shareDoi(one, other) || haveOtherIds(one, other) || compareAuthors(citation, otherCitation) === "differ";
  return mayBeTwo && compareTitles(citation.title, otherCitation.title) === "different";
}

/** Whether the two can't be one paper, however like a third listing is to each. */
export function areTwoPapers(one: Listing, other: Listing): boolean {
  if (shareDoi(one, other)) return !areOneUnderDoi(one, other);
  if (haveOtherIds(one, other)) return true;
  if (!one.citation || !other.citation) return false;
  const { title } = one.citation;
  const { title: otherTitle } = other.citation;
  if (title && otherTitle && compareTitles(title, otherTitle) === "different") return true;
  return haveOtherPlaces(one.citation, other.citation);
}

export function areOnePaper(one: Listing, other: Listing): boolean {
  if (shareDoi(one, other)) return areOneUnderDoi(one, other);
  const { citation } = one;
  const { citation: otherCitation } = other;
  if (!citation?.title || !otherCitation?.title || !(citation.isScholarly || otherCitation.isScholarly)) return false;
  if (haveOtherIds(one, other) || haveOtherPlaces(citation, otherCitation)) return false;
  const isShorter = citation.title.words.length < otherCitation.title.words.length;
  return areOneByTitle(citation, otherCitation, isShorter ? citation.title : otherCitation.title);
}
