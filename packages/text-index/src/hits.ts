// A document as a hit: its fields, and where in it the query was found.
import type { Hit, Result } from "@fossick/core";
import { collapseSpaces, lazyPattern, safeUrl } from "@fossick/core/text";
import { bodyOf, type LocalDocument, type LocalSection, sectionsOf } from "./documents.ts";
import type { Clue } from "./ranking.ts";
import type { Store } from "./store.ts";
import { foldWritten, isAscii, isUnspaced, namePartsIn, wordsHolding, writtenWords } from "./words.ts";

/** A result of `local` or `staticIndex`. It also has its document's own fields, but for the text. */
export interface LocalResult extends Result {
  /** For a document with `sections`, up to three that match, best first. Each `url` ends in the heading's anchor. */
  matchedSections?: { heading: string; url: string }[];
}

/** What a document can't pass on to its result: its text, and what only a search can say. */
const WITHHELD = ["text", "hiddenText", "engine", "rank", "normalizedScore", "orderValue"] as const;

export type ResultOf<Document> = LocalResult & Omit<Document, (typeof WITHHELD)[number]>;

const SNIPPET_LENGTH = 200;
/** A match this near the start is shown from the start. Otherwise it gets about `LEAD_IN` characters before it. */
const NEAR_THE_START = 60;
const LEAD_IN = 40;
const CUT_WORD_OR_CHARACTER = /* @__PURE__ */ lazyPattern(" \\S*$|\\p{Cs}$", "u");

const MOST_WORDS_REMEMBERED = 20_000;
const BEGINNING_LENGTH = 3;
/** With more, it is quicker to read every word than to look for each. */
const MOST_BEGINNINGS = 40;

const MOST_SECTIONS = 3;
const HEADING_WEIGHT = 2;
/** A section that scores less than this share of the best is not listed. */
const LEAST_SECTION_SHARE = 0.4;

/** A word of a text that the query found. */
interface Sighting {
  written: string;
  index: number;
  clue: Clue;
}

function startFor(text: string, match: number): number {
  if (match < NEAR_THE_START) return 0;
  const space = text.lastIndexOf(" ", match - LEAD_IN);
  // In a script without spaces, the last one may be pages back.
  return space === -1 || match - space > SNIPPET_LENGTH / 2 ? match : space + 1;
}

function linkTo({ anchor }: LocalSection, page: string): string {
  if (!anchor) return page;
  const url = new URL(page);
  url.hash = `#${anchor.replaceAll("%", "%25")}`;
  return url.href;
}

/** Makes the hits of one search. */
export class HitMaker {
  readonly #clueByWord = new Map<string, Clue>();
  /** Folding a word is most of the work of a hit, and texts repeat their words. */
  readonly #cluesByWritten = new Map<string, Clue[]>();
  /** How the words of the clues begin. A word that holds none of these need not be read. */
  readonly #beginnings: string[];
  readonly #highestWorth: number;
  readonly #store: Pick<Store, "match" | "base">;

  constructor(clues: Clue[], { match, base }: Store) {
    const worthiestLast = clues.toSorted((one, other) => one.worth - other.worth);
    for (const clue of worthiestLast) for (const word of clue.words) this.#clueByWord.set(word, clue);
    this.#beginnings = [...new Set(Array.from(this.#clueByWord.keys(), (word) => word.slice(0, BEGINNING_LENGTH)))];
    this.#highestWorth = worthiestLast.at(-1)?.worth ?? 0;
    this.#store = { match, base };
  }

  hitOf(stored: LocalDocument): Hit<LocalResult> {
    const { match, base } = this.#store;
    const document = base ? { ...stored, url: safeUrl(stored.url, base) ?? "" } : stored;
    const sections = sectionsOf(document);
    const matched = this.#matchingSections(sections ?? [], document.text ?? "");
    const description = document.description ?? this.#snippet(matched[0]?.text ?? bodyOf(document, match).join(" "));
    const withheld: readonly string[] = sections?.length ? [...WITHHELD, "sections"] : WITHHELD;
    return {
      ...Object.fromEntries(Object.entries(document).filter(([name]) => !withheld.includes(name))),
      description,
      matchedWords: this.#matchedWords(`${document.title} ${description}`),
      matchedSections: matched.map(({ section }) => ({ heading: section.heading, url: linkTo(section, document.url) })),
      raw: document,
    };
  }

  *#sightings(text: string): Generator<Sighting> {
    if (this.#clueByWord.size === 0) return;
    const canSkip = this.#beginnings.length <= MOST_BEGINNINGS && isAscii(text);
    for (const { 0: written, index } of canSkip ? wordsHolding(this.#beginnings, text) : writtenWords(text)) {
      for (const clue of this.#cluesOf(written)) yield { written, index, clue };
    }
  }

  #cluesOf(written: string): Clue[] {
    const known = this.#cluesByWritten.get(written);
    if (known) return known;
    const words = foldWritten(written);
    if (this.#store.match === "best") for (const parts of namePartsIn(written)) words.push(...parts);
    const clues = words.map((word) => this.#clueByWord.get(word)).filter((clue) => clue !== undefined);
    if (this.#cluesByWritten.size < MOST_WORDS_REMEMBERED) this.#cluesByWritten.set(written, clues);
    return clues;
  }

  /** A piece of the text around the word that says most, rather than a common one that comes first. */
  #snippet(body: string): string {
    const text = collapseSpaces(body);
    let best: Sighting | undefined;
    for (const sighting of this.#sightings(text)) {
      if (!best || sighting.clue.worth > best.clue.worth) best = sighting;
      if (best.clue.worth === this.#highestWorth) break;
    }
    const start = startFor(text, best?.index ?? 0);
    const end = start + SNIPPET_LENGTH;
    const cut = text.slice(start, end);
    const opening = start > 0 ? "…" : "";
    return end >= text.length ? opening + cut : `${opening}${cut.replace(CUT_WORD_OR_CHARACTER(), "")}…`;
  }

  /** Neighbouring characters of a script without spaces are joined, and a lone one counts only if none were. */
  #matchedWords(text: string): string[] {
    const words: string[] = [];
    let end = -1;
    for (const { written, index } of this.#sightings(text)) {
      if (index < end) continue;
      words.push(index === end && isUnspaced(written) ? words.pop() + written : written);
      end = index + written.length;
    }
    const hasRun = words.some((word) => word.length > 1 && isUnspaced(word));
    return [...new Set(words)].filter((word) => !hasRun || word.length > 1 || !isUnspaced(word));
  }

  /** Having more of the query's words counts for more than having one of them often. */
  #scoreOf(heading: string, text: string): number {
    const counts = new Map<Clue, number>();
    for (const { clue } of this.#sightings(text)) counts.set(clue, (counts.get(clue) ?? 0) + 1);
    const inHeading = new Set(Array.from(this.#sightings(heading), ({ clue }) => clue));
    let score = 0;
    for (const [clue, count] of counts)
      score += clue.worth * (inHeading.has(clue) ? HEADING_WEIGHT : 1.5 - 0.5 / count);
    return score;
  }

  #matchingSections(sections: LocalSection[], whole: string): { section: LocalSection; text: string }[] {
    const scored = sections.map((section, i) => {
      const text = whole.slice(section.start, sections[i + 1]?.start);
      return { section, text, score: this.#scoreOf(section.heading, text) };
    });
    const opening = sections.length > 0 ? this.#scoreOf("", whole.slice(0, sections[0]?.start)) : 0;
    const best = scored.sort((one, other) => other.score - one.score).slice(0, MOST_SECTIONS);
    const least = Math.max(opening, best[0]?.score ?? 0) * LEAST_SECTION_SHARE;
    return best.filter(({ score }) => score > 0 && score >= least);
  }
}
