// The keys by which versions 0.1 and 0.2 remembered the results of a `merge` or `fallback`. Their cursors still hold
// them, so they must never change.
import type { Result } from "@fossick/core";
import { pictureOf } from "@fossick/core/internal";
import { evenEscapes, evenParameters, withoutFinalSlash, withoutWww } from "./address.ts";

const NEEDS_NO_ESCAPE = /[\w.~'()!*,:@-]/;
const DOI_HOST = /^(?:dx\.|www\.)?doi\.org$/;
const DOI_PREFIX = /^(?:https?:\/\/(?:dx\.)?doi\.org\/|doi:)/i;

function addressKey(url: URL): string {
  const path = withoutFinalSlash(evenEscapes(url.pathname, NEEDS_NO_ESCAPE));
  return `${withoutWww(url.host)}${path}?${evenParameters(url)}`;
}

/** The address with its fragment, by which a `fallback` kept apart the sections of a page. */
export function sectionKey(result: Result): string {
  const url = new URL(pictureOf(result) ?? result.url);
  return addressKey(url) + url.hash;
}

export function firstMergeKeys(result: Result & { doi?: unknown; isbn13?: unknown }): string[] {
  const url = new URL(result.url);
  const linkedDoi = DOI_HOST.test(url.host) ? unescape(url.pathname.slice(1)) : undefined;
  const doi = typeof result.doi === "string" ? result.doi : linkedDoi;
  const keys = [addressKey(url)];
  if (doi) keys.push(`doi:${doi.replace(DOI_PREFIX, "").toLowerCase()}`);
  if (typeof result.isbn13 === "string") keys.push(`isbn:${result.isbn13}`);
  return keys;
}
