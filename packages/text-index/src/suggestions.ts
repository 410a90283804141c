import { lazyPattern, wordsOf } from "@fossick/core/internal";
import type { DocumentIndex } from "./document-index.ts";
import { bodyOf, type LocalDocument } from "./documents.ts";
import { firstRunWith } from "./snippet.ts";

const WRITTEN_WORD = /* @__PURE__ */ lazyPattern("[\\p{L}\\p{N}\\p{M}]+", "gu");

const holdersOf = (word: string, { titles, bodies }: DocumentIndex): Set<number> =>
  new Set([...titles.countAny([word]).keys(), ...bodies.countAny([word]).keys()]);

/** A word of the index as a document writes it, with its accents but in lower case. */
export function spellingOf(word: string, index: DocumentIndex): string {
  const [id = -1] = holdersOf(word, index);
  const document = index.documents[id];
  const { run = "" } = (document && firstRunWith(`${document.title} ${bodyOf(document)}`, new Set([word]))) ?? {};
  const written = run.match(WRITTEN_WORD())?.find((each) => wordsOf(each).join(" ") === word);
  return written?.toLowerCase() ?? word;
}

/** The titles that start with these words, of which the last may be unfinished, shortest first. */
function titlesStartingWith(words: string[], endings: string[], index: DocumentIndex): string[] {
  const row = [...words.slice(0, -1).map((word) => new Set([word])), new Set(endings)];
  return [...index.titles.countRow(row).keys()]
    .map((id) => (index.documents[id] as LocalDocument).title)
    .filter((title) => wordsOf(title).join(" ").startsWith(words.join(" ")))
    .sort((a, b) => a.length - b.length);
}

/** Those endings that some document has together with the earlier words, the most widespread first. */
function likelyEndings(earlier: string[], endings: string[], index: DocumentIndex): string[] {
  const required = [...new Set(earlier)].map((word) => holdersOf(word, index));
  const countWithEarlier = (word: string): number =>
    [...holdersOf(word, index)].filter((id) => required.every((holders) => holders.has(id))).length;
  return endings
    .map((word) => ({ word, count: countWithEarlier(word) }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count || a.word.length - b.word.length)
    .map(({ word }) => word);
}

/** Titles that start with the text, and then the text with its last word finished. Each has a result. */
export function suggestionsFor(text: string, limit: number, index: DocumentIndex): string[] {
  const words = wordsOf(text);
  const last = words.at(-1);
  if (last === undefined) return [];
  const endings = index.wordsStartingWith(last);
  const titles = titlesStartingWith(words, endings, index);

  const typedLast = text.match(WRITTEN_WORD())?.at(-1) ?? "";
  const isBeingTyped = text.endsWith(typedLast) && wordsOf(typedLast).length === 1;
  const longer = isBeingTyped ? endings.filter((word) => word !== last) : [];
  const completions = likelyEndings(words.slice(0, -1), longer, index)
    .slice(0, limit)
    .map((word) => text.slice(0, -typedLast.length) + spellingOf(word, index));
  // Titles leave room for completions, if there are any.
  return [...titles.slice(0, Math.max(Math.ceil(limit / 2), limit - completions.length)), ...completions];
}
