// BM25, for a sentence and for the few around it: an answer often has the question's words beside it and not in it.
import { checkTime } from "../limits.ts";

/** The terms of a sentence, and of its heading. Sentences under one heading share one list. */
export interface Terms {
  own: string[];
  heading: string[];
  /** Those of the headings above its own. */
  parents: string[];
}

/** How soon more of one term stops counting, and how much a text's length counts against it. */
const SATURATION = 1.2;
const LENGTH_PENALTY = 0.4;
/** The sentences that are scored together. */
const WINDOW = 4;
const PAIR_WEIGHT = 0.3;
const HEADING_WEIGHT = 0.5;
const PARENT_WEIGHT = 0.25;

function bm25(counts: Map<string, number>, relativeLength: number, weights: Map<string, number>): number {
  const damping = SATURATION * (1 - LENGTH_PENALTY + LENGTH_PENALTY * relativeLength);
  let score = 0;
  for (const [term, count] of counts)
    score += ((weights.get(term) ?? 0) * count * (SATURATION + 1)) / (count + damping);
  return score;
}

function countsOf(terms: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
  return counts;
}

const pairsOf = (terms: string[]): string[] => terms.slice(1).map((term, index) => `${terms[index]} ${term}`);

/** A score for each sentence. It is 0 where neither the sentence, its neighbours nor a heading above it has a term of the question. */
export function scoreSentences(sentences: Terms[], question: string[]): number[] {
  const asked = new Set(question);
  const askedPairs = new Set(pairsOf(question));
  const matches = sentences.map(({ own }) => own.filter((term) => asked.has(term)));
  const spread = countsOf(matches.flatMap((terms) => [...new Set(terms)]));
  const rarity = (count = 0): number => Math.log(1 + (sentences.length - count + 0.5) / (count + 0.5));
  const weights = new Map(question.map((term) => [term, rarity(spread.get(term))]));
  const weightOf = (terms: Iterable<string>): number =>
    [...terms].reduce((sum, term) => sum + (weights.get(term) ?? 0), 0);
  const lengthOf = (some: Terms[]): number => some.reduce((sum, { own }) => sum + own.length, 0);
  const usualLength = lengthOf(sentences) / sentences.length || 1;

  /** The score of the window that starts at each sentence, and ends with its section at the latest. */
  const windows = sentences.map(({ heading }, start) => {
    checkTime();
    const members = sentences.slice(start, start + WINDOW).filter((each) => each.heading === heading);
    const counts = countsOf(matches.slice(start, start + members.length).flat());
    return bm25(counts, lengthOf(members) / (usualLength * WINDOW), weights);
  });

  return sentences.map(({ own, heading, parents }, index) => {
    checkTime();
    const found = matches[index] ?? [];
    let context = 0;
    for (let start = index; start > index - WINDOW && sentences[start]?.heading === heading; start--) {
      context = Math.max(context, windows[start] ?? 0);
    }
    const pairs = found.length > 1 ? new Set(pairsOf(own).filter((pair) => askedPairs.has(pair))) : [];
    return (
      bm25(countsOf(found), own.length / usualLength, weights) +
      context +
      PAIR_WEIGHT * weightOf([...pairs].flatMap((pair) => pair.split(" "))) +
      HEADING_WEIGHT * weightOf(new Set(heading)) +
      PARENT_WEIGHT * weightOf(new Set(parents.filter((term) => asked.has(term) && !heading.includes(term))))
    );
  });
}
