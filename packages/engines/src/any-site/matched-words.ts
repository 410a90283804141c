import type { Hit } from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";

/** What a server puts around each match. */
export type Marks = readonly [open: string, close: string];

/** Solr's and Elasticsearch's default. */
export const EMPHASIS: Marks = ["<em>", "</em>"];

const WORDS = /* @__PURE__ */ lazyPattern("[\\p{L}\\p{N}\\p{M}]+", "gu");
/** In the scripts that put spaces between words. */
const REST_OF_WORD = /* @__PURE__ */ lazyPattern("^[\\p{Cased}\\p{sc=Arabic}\\p{sc=Hebrew}\\p{N}\\p{M}]*", "u");

/** The pieces of these texts that stand between marks. A server may mark only as much of a word as was typed. */
export function markedPieces(texts: string[], [open, close]: Marks): string[] {
  const fromEachMark = texts.flatMap((text) => text.split(open).slice(1));
  return fromEachMark.map((text) => {
    const [marked, after = ""] = text.split(close);
    return `${marked}${REST_OF_WORD().exec(after)?.[0]}`;
  });
}

/** The words among the pieces that a reader of this hit will see. A server may mark other fields too. */
export function matchedWordsIn({ title, description }: Hit, pieces: string[]): string[] {
  const shown = `${title ?? ""} ${description ?? ""}`;
  return [...new Set(pieces.join(" ").match(WORDS()))].filter((word) => shown.includes(word));
}
