import type { QueryNode } from "@fossick/core";
import type { DocumentIndex } from "./document-index.ts";
import { treeMatcher } from "./match-tree.ts";
import { needsWord, rowOf, wantedLeaves } from "./query-words.ts";
import { addScore, bestFirst, everyDocument, mean, type Ranking, rarity, type Scores } from "./scores.ts";
import { findTypos } from "./typos.ts";

// BM25+ for each field, as MiniSearch reckons it. A cursor is an offset into this order, so the order must not change.
const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.7;
const FLOOR = 0.5;
const TITLE_WEIGHT = 3;

/** Gives a function that scores the documents that have any of some words, as if those were one. */
function wordScorer({ titles, bodies, documents }: DocumentIndex): (words: Set<string>) => Scores {
  const fields = [
    { field: titles, weight: TITLE_WEIGHT, usualLength: mean(titles.varieties) },
    { field: bodies, weight: 1, usualLength: mean(bodies.varieties) },
  ];
  return (words) => {
    const scores: Scores = new Map();
    for (const { field, weight, usualLength } of fields) {
      const counts = field.countAny(words);
      const worth = weight * rarity(counts.size, documents.length);
      for (const [id, count] of counts) {
        const length = 1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * (field.varieties[id] ?? 0)) / usualLength;
        addScore(scores, id, worth * (FLOOR + (count * (SATURATION + 1)) / (count + SATURATION * length)));
      }
    }
    return scores;
  };
}

/** Each different place of the query's rows, and how often the query has it. */
function wantedWords(tree: QueryNode, index: DocumentIndex): { words: Set<string>; times: number }[] {
  const wanted = new Map<string, { words: Set<string>; times: number }>();
  for (const words of wantedLeaves(tree).flatMap((leaf) => rowOf(leaf, index))) {
    const key = [...words].join(" ");
    wanted.set(key, { words, times: (wanted.get(key)?.times ?? 0) + 1 });
  }
  return [...wanted.values()];
}

/** The documents that satisfy the whole query, to the letter. */
export function findExact(tree: QueryNode, index: DocumentIndex): Ranking {
  const scoreWords = wordScorer(index);
  const wanted = wantedWords(tree, index);
  const scores: Scores = new Map();
  const wordsHeld: Scores = new Map();
  for (const { words, times } of wanted) {
    for (const [id, score] of scoreWords(words)) {
      addScore(scores, id, score * times);
      addScore(wordsHeld, id, 1);
    }
  }
  for (const [id, score] of scores) scores.set(id, score * (wordsHeld.get(id) ?? 1));
  const candidates = needsWord(tree) ? bestFirst(scores) : everyDocument(scores, index.documents.length);
  const ids = candidates.filter(treeMatcher(tree, index));
  const words = wanted.flatMap((each) => [...each.words]);
  const unknown = words.filter((word) => index.spreadOf(word) === 0);
  const wordsToShow = [new Set(words)];
  return { ids, scores, wordsToShow: () => wordsToShow, typos: findTypos(unknown, index) };
}
