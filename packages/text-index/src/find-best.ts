import type { QueryNode } from "@fossick/core";
import { hasWords } from "@fossick/core/internal";
import { type Reading, type Term, termsOf } from "./best-terms.ts";
import type { DocumentIndex } from "./document-index.ts";
import { treeMatcher } from "./match-tree.ts";
import { needsWord, wantedLeaves } from "./query-words.ts";
import { addScore, bestFirst, everyDocument, mean, type Ranking, rarity, type Scores } from "./scores.ts";
import type { WordForms } from "./word-forms.ts";

// BM25F, with the usual constants: a word's counts in the title and the body are added up before they saturate.
const SATURATION = 1.5;
const LENGTH_WEIGHT = 0.75;
const TITLE_WEIGHT = 3;

/** Plain words, alone or as alternatives, of which a document need not have all. */
function isOptional(node: QueryNode): boolean {
  if ("nodes" in node) return node.nodes.every(isOptional);
  return node.type === "word" && hasWords(node.text);
}

/** Gives a function that scores the documents that hold a term. */
function termScorer({ titles, bodies, documents }: DocumentIndex): (term: Term) => Scores {
  const fields = [
    { field: titles, weight: TITLE_WEIGHT, usualLength: mean(titles.lengths) },
    { field: bodies, weight: 1, usualLength: mean(bodies.lengths) },
  ];

  function frequenciesOf({ row }: Reading): Scores {
    const frequencies: Scores = new Map();
    for (const { field, weight, usualLength } of fields) {
      field.countRow(row).forEach((count, id) => {
        const length = 1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * (field.lengths[id] ?? 0)) / usualLength;
        addScore(frequencies, id, (weight * count) / length);
      });
    }
    return frequencies;
  }

  function scoreReading(reading: Reading): Scores {
    const scores = frequenciesOf(reading);
    const worth = reading.weight * rarity(scores.size, documents.length);
    scores.forEach(
      (frequency, id) => void scores.set(id, (worth * frequency * (SATURATION + 1)) / (frequency + SATURATION)),
    );
    return scores;
  }

  return ({ readings }) => {
    const [best = new Map(), ...others] = readings.map(scoreReading);
    for (const scores of others) {
      scores.forEach((score, id) => void best.set(id, Math.max(score, best.get(id) ?? 0)));
    }
    return best;
  };
}

const choicesOf = ({ readings }: Term): string[] => readings.flatMap(({ row }) => row).flatMap((words) => [...words]);

/** A term that the query repeats is looked up once. */
function scoreEach(terms: Term[], index: DocumentIndex): Map<Term, Scores> {
  const scoreTerm = termScorer(index);
  const known = new Map<string, Scores>();
  const scoresByTerm = new Map<Term, Scores>();
  for (const term of terms) {
    const key = term.readings
      .map(({ row, weight }) => `${weight} ${row.map((words) => [...words]).join(" ")}`)
      .join("\n");
    const scores = known.get(key) ?? scoreTerm(term);
    known.set(key, scores);
    scoresByTerm.set(term, scores);
  }
  return scoresByTerm;
}

function sum(allScores: Iterable<Scores>): Scores {
  const total: Scores = new Map();
  for (const scores of allScores) scores.forEach((score, id) => void addScore(total, id, score));
  return total;
}

/**
 * The documents that have any of the query's plain words, in any form, and satisfy the rest of it to the letter.
 * In a Boolean strategy nothing is optional.
 */
export function findBest(tree: QueryNode, isStrategy: boolean, index: DocumentIndex, forms: WordForms): Ranking {
  const members = tree.type === "and" ? tree.nodes : [tree];
  const optional = isStrategy ? [] : members.filter(isOptional);
  const binding: QueryNode = { type: "and", nodes: members.filter((member) => !optional.includes(member)) };
  const lastWord = optional.flatMap(wantedLeaves).at(-1);
  const { terms, pairs, typos } = termsOf(wantedLeaves(tree), lastWord, index, forms);
  const scoresByTerm = scoreEach([...terms, ...pairs], index);
  const scores = sum(scoresByTerm.values());

  // A phrase makes a match by itself, though it may be all stop words, which have no score.
  const needsScore = optional.length > 0 && !needsWord(binding);
  const candidates = needsScore ? bestFirst(scores) : everyDocument(scores, index.documents.length);
  const ids = candidates.filter(treeMatcher(binding, index));

  const allWords = new Set(terms.flatMap(choicesOf));
  // The word that did most for the document, rather than a common one that comes first.
  function wordsToShow(id: number): Set<string>[] {
    const scoreOf = (term: Term): number => scoresByTerm.get(term)?.get(id) ?? 0;
    const [strongest] = terms.filter((term) => scoreOf(term) > 0).sort((a, b) => scoreOf(b) - scoreOf(a));
    return strongest ? [new Set(choicesOf(strongest)), allWords] : [allWords];
  }
  return { ids, scores, typos, wordsToShow };
}
