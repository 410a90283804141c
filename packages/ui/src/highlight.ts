import { type Query, type QueryNode, SearchError } from "@fossick/core";
import { treeOf } from "@fossick/core/query";
import { type FoundWord, findWords, type Span } from "./find-words.ts";

/** A piece of a text. Put it into a page as text: it is never HTML. */
export interface Segment {
  text: string;
  /** Whether the query asks for it. */
  match: boolean;
}

/** The options of `highlight`. */
export interface HighlightOptions {
  /** The query's last word also marks the words that begin with it, as suits a search as you type. Default: false. */
  lastWordAsPrefix?: boolean;
  /** Further words to mark: a result's `matchedWords`, which hold what a typo or another form of a word matched. */
  matchedWords?: readonly string[];
}

/** A word or a phrase of the query. */
interface Term {
  words: string[];
  /** Its last word may go on. */
  isPrefix: boolean;
  isExcluded: boolean;
  /** Its quotes are closed, so it is not half typed. */
  isPhrase: boolean;
}

function termsOf(node: QueryNode, isExcluded = false): Term[] {
  if (node.type === "not") return termsOf(node.node, !isExcluded);
  if ("nodes" in node) return node.nodes.flatMap((member) => termsOf(member, isExcluded));
  if (node.type === "field") {
    // A word that is kept out of titles may still be wanted in the text.
    const isWanted = !isExcluded && (node.field === "title" || node.field === "author");
    if (!isWanted) return [];
  }
  const words = findWords(node.text).map(({ word }) => word);
  return [{ words, isPrefix: node.prefix === true, isExcluded, isPhrase: node.type === "phrase" }];
}

function matchedTerm(text: string): Term {
  return { words: findWords(text).map(({ word }) => word), isPrefix: false, isExcluded: false, isPhrase: false };
}

function readTerms(query: Query, { lastWordAsPrefix }: HighlightOptions): Term[] {
  try {
    const tree = treeOf(query);
    const terms = tree ? termsOf(tree) : [];
    const last = terms.at(-1);
    if (lastWordAsPrefix && last && !last.isExcluded && !last.isPhrase) last.isPrefix = true;
    return terms;
  } catch (error) {
    // The search reports a query that is not valid. Drawing a page while it is being typed must not fail.
    if (error instanceof SearchError) return [];
    throw error;
  }
}

function spansOf({ words, isPrefix }: Term, found: FoundWord[]): Span[] {
  const lastIndex = words.length - 1;
  function standsAt(place: number): boolean {
    return words.every((word, i) => {
      const there = found[place + i]?.word;
      return isPrefix && i === lastIndex ? there?.startsWith(word) : there === word;
    });
  }
  const spans: Span[] = [];
  for (const [place, { start }] of found.entries()) {
    const last = found[place + lastIndex];
    if (last && words.length > 0 && standsAt(place)) spans.push({ start, end: last.end });
  }
  return spans;
}

/** Cuts a text wherever `marks`, which has an entry for each of its units, changes. */
function cut(text: string, marks: boolean[]): Segment[] {
  const segments: Segment[] = [];
  let start = 0;
  for (const [i, match] of marks.entries()) {
    if (marks[i + 1] === match) continue;
    segments.push({ text: text.slice(start, i + 1), match });
    start = i + 1;
  }
  return segments;
}

/**
 * Cuts a text into the pieces that a query asks for and those between them. Joined, they are the text again.
 * It folds case and accents, follows phrases and prefixes, and marks no excluded word, and nothing for `{ native }`.
 *
 * @example
 * highlight("Café society", "cafe"); // [{ text: "Café", match: true }, { text: " society", match: false }]
 * highlight(hit.title, "ottres", { matchedWords: hit.matchedWords }); // marks "Otters"
 */
export function highlight(text: string | undefined, query: Query, options: HighlightOptions = {}): Segment[] {
  if (!text) return [];
  const terms = [...readTerms(query, options), ...(options.matchedWords ?? []).map(matchedTerm)];
  const found = findWords(text);
  const marks = new Array<boolean>(text.length).fill(false);
  // Exclusions come last, so that they undo any mark on their words.
  for (const term of terms.sort((a, b) => Number(a.isExcluded) - Number(b.isExcluded))) {
    for (const { start, end } of spansOf(term, found)) marks.fill(!term.isExcluded, start, end);
  }
  return cut(text, marks);
}
