// One address may hold several results: the sections of a page, or whatever an engine tells apart by its own keys.
import type { Result } from "@fossick/core";
import { type Origin, originsOf } from "@fossick/core/combine";
import { pictureOf } from "@fossick/core/internal";
import { parseUrl } from "@fossick/core/text";
import { anchorOf, evenAddress } from "./address.ts";

/** One engine's listing, with the part of its address that it stands for. */
export interface Part extends Origin {
  url: URL | undefined;
  /** In its even form. */
  address: string;
  anchor: string;
  /** Names that only the same engine's repeat of this listing shares, wherever that is. */
  ownNames: string[];
}

/** A merged result has the origins of its listings, which have been read already. */
const parts = new WeakMap<Origin, Part>();

function readPart(origin: Origin): Part {
  const known = parts.get(origin);
  if (known) return known;
  const { source, keys, hasOwnKeys, finders, isMerged } = origin;
  const url = parseUrl(origin.address);
  const address = url ? evenAddress(url) : origin.address;
  const anchor = url ? anchorOf(url) : "";
  // The first of the usual keys is the address, which is compared in its even form.
  const ownNames = keys.slice(hasOwnKeys ? 0 : 1).map((key) => `own ${source} ${key}`);
  const part = { source, url, address, anchor, keys, hasOwnKeys, ownNames, finders, isMerged };
  parts.set(origin, part);
  return part;
}

/** The best listing comes first. A result that no merge or fallback has traced is taken as one of a merge. */
export function partsOf(result: Result): [Part, ...Part[]] {
  const untraced: Origin = {
    source: "",
    address: pictureOf(result) ?? result.url,
    keys: [],
    hasOwnKeys: false,
    isMerged: true,
  };
  const [best = untraced, ...others] = originsOf(result);
  return [readPart(best), ...others.map(readPart)];
}

function shareEngine(one: Part, other: Part): boolean {
  if (one.source !== other.source) return false;
  return one.finders?.some((name) => other.finders?.includes(name)) ?? true;
}

function areDifferent(one: Part, other: Part): boolean {
  if (one.address !== other.address) return false;
  if (!shareEngine(one, other)) return one.anchor !== "" && other.anchor !== "" && one.anchor !== other.anchor;
  return one.hasOwnKeys ? !one.keys.some((key) => other.keys.includes(key)) : one.anchor !== other.anchor;
}

export function inAnyPair<T>(ones: T[], others: T[], test: (one: T, other: T) => boolean): boolean {
  return ones.some((one) => others.some((other) => test(one, other)));
}

export const areOtherParts = (ones: Part[], others: Part[]): boolean => inAnyPair(ones, others, areDifferent);

export const areFromOneEngine = (ones: Part[], others: Part[]): boolean => inAnyPair(ones, others, shareEngine);

// A cursor holds an address or an ISBN together with the engine that listed it, and the anchor.

const partKey = (source: string, name: string, anchor: string): string => `${name} from ${source} ${anchor}`;
/** In place of the anchor: that the engine listed some section of the page. */
const ANY_ANCHOR = "#*";

/** The keys by which a cursor remembers that an engine listed this part under a name. */
export function partKeys({ source }: Part, name: string, anchor: string): string[] {
  const key = partKey(source, name, anchor);
  return anchor ? [key, partKey(source, name, ANY_ANCHOR)] : [key];
}

/** What a cursor is asked. `sources` stand for all the engines whose results it may hold. */
export interface Memory {
  inCursor(key: string): boolean;
  sources: string[];
}

/** Whether a cursor holds this part of what a name stands for. `isEnough`: the engine goes by that name alone. */
export function holdsPart(
  { inCursor, sources }: Memory,
  part: Part,
  name: string,
  anchor: string,
  isEnough: boolean,
): boolean {
  const holds = (source: string, each: string): boolean => inCursor(partKey(source, name, each));
  if (isEnough && holds(part.source, anchor)) return true;
  // The engine has listed something else there, which is what the other engines' listings were joined to.
  if (holds(part.source, "") || holds(part.source, ANY_ANCHOR)) {
    return anchor !== "" && sources.some((source) => source !== part.source && holds(source, anchor));
  }
  return sources.some((source) => holds(source, anchor) || holds(source, anchor ? "" : ANY_ANCHOR));
}
