// What a cursor remembers of a document. It holds only hashes of keys, so a later listing can't be compared with an
// earlier one: it can only ask whether a key is there. Each key therefore carries enough to stand for one document.

import type { Result } from "@fossick/core";
import { isAddress, isIsbn, isPicture, type Listing, listingOf } from "./listing.ts";
import { isPaperRemembered, lastResortKeys, paperKeys, withPmidKey } from "./paper-keys.ts";
import { holdsPart, type Memory, type Part, partKeys } from "./parts.ts";

/** More would crowd the keys of earlier results out of a cursor. */
const MOST_KEYS = 5;

/** A paper's further addresses may be those of other papers too, as a supplement's page is. */
function mayBeShared(name: string, { citation, urlName }: Listing): boolean {
  return citation?.title !== undefined && isAddress(name) && name !== urlName;
}
const sharedKey = (name: string): string => `shared ${name}`;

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
  const { doi, pmid } = listing.ids;
  const names = listing.names.flatMap((name) => keysOfName(name, listing));
  const addressKeys = listing.urlName ? keysOfName(listing.urlName, listing) : [];
  const keys = new Set([...leadingKeys(listing), ...addressKeys, ...paperKeys(listing)]);
  const ownNames = listing.parts.flatMap((part) => part.ownNames);
  // The PMID must fit as well and come later, so that a cursor never holds this key without it.
  const hasRoom = new Set([...keys, ...listing.names.filter((name) => !isAddress(name))]).size < MOST_KEYS;
  if (doi && pmid && hasRoom && !listing.citation?.isFullLength) keys.add(withPmidKey(doi));
  return [...new Set([...keys, ...names, ...lastResortKeys(listing), ...ownNames])].slice(0, MOST_KEYS);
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
  if ([...leadingKeys(listing), ...listing.parts.flatMap((part) => part.ownNames)].some(inCursor)) return true;
  // Nothing comes before a fallback's first engine, and its own listings of one paper are not joined.
  const [{ isMerged, source }] = listing.parts;
  const isAlone = !isMerged && /^[0.]+$/.test(source);
  const isItsAddress = (name: string): boolean => isPicture(name) || (name === listing.urlName && isAddress(name));
  const names = isAlone ? listing.names.filter(isItsAddress) : listing.names;
  if (names.some((name) => holdsName(name, listing, memory))) return true;
  if (isAlone) return false;
  return isPaperRemembered(result, inCursor);
}
