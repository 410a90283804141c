import type { QueryNode } from "@fossick/core";
import { hasWords } from "@fossick/core/text";
import { loadAnalysis } from "./analysis.ts";
import { type Reading, type Term, termsOf } from "./best-terms.ts";
import { keepIn } from "./filters.ts";
import type { IndexView } from "./index-view.ts";
import { keepMatches } from "./match-tree.ts";
import { holdersOf, Tally } from "./postings.ts";
import { asMatched, needsWord, wantedLeaves } from "./query-words.ts";
import { type Clue, everyDocument, type Found } from "./ranking.ts";
import { BODY, firstFrom, NAME_PARTS, TITLE } from "./store.ts";
import { indexWords } from "./words.ts";

// BM25F, with the usual constants: a word's counts in the title and the body are added up before they saturate.
const SATURATION = 1.5;
const LENGTH_WEIGHT = 0.75;
const TITLE_WEIGHT = 3;

/** Plain words, alone or as alternatives, of which a document need not have all. */
function isOptional(node: QueryNode): boolean {
  if ("nodes" in node) return node.nodes.every(isOptional);
  return node.type === "word" && hasWords(node.text);
}

/** Adds up the documents' scores, a term at a time. */
class Scorer {
  readonly scores: Tally;
  /** A score that no document can reach by the terms so far. */
  ceiling = 0;
  readonly #view: IndexView;
  readonly #counts: Tally;
  readonly #frequencies: Tally;
  readonly #best: Tally;

  constructor(view: IndexView) {
    const { size } = view.store;
    this.#view = view;
    this.scores = new Tally(size);
    this.#counts = new Tally(size);
    this.#frequencies = new Tally(size);
    this.#best = new Tally(size);
  }

  /** Scores a term, and gives what each of its readings is worth. */
  async add({ readings, times }: Term): Promise<Clue[]> {
    const clues: Clue[] = [];
    for (const reading of readings) {
      await this.#countFrequencies(reading);
      const worth = reading.weight * this.#view.rarityOf(this.#frequencies.ids);
      this.#keepBest(worth * (SATURATION + 1) * times);
      clues.push({ words: reading.row.flat().map(({ text }) => text), worth });
    }
    this.#best.moveTo(this.scores);
    return clues;
  }

  async #countFrequencies({ row }: Reading): Promise<void> {
    const { measures, statistics } = this.#view;
    const body = { weight: 1, sizes: measures.bodySizes, usualSize: statistics.usualBodySize };
    const zones = [
      { zone: TITLE, weight: TITLE_WEIGHT, sizes: measures.titleSizes, usualSize: statistics.usualTitleSize },
      { zone: BODY, ...body },
      { zone: NAME_PARTS, ...body },
    ] as const;
    for (const { zone, weight, sizes, usualSize } of zones) {
      await this.#view.count(row, zone, this.#counts);
      this.#weighCounts(weight, sizes, usualSize);
    }
  }

  #weighCounts(weight: number, sizes: Uint32Array, usualSize: number): void {
    const counts = this.#counts;
    for (const id of counts.ids) {
      const length = 1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * (sizes[id] ?? 0)) / usualSize;
      this.#frequencies.add(id, (weight * counts.of(id)) / length);
    }
    counts.clear();
  }

  #keepBest(most: number): void {
    const frequencies = this.#frequencies;
    for (const id of frequencies.ids) {
      const frequency = frequencies.of(id);
      this.#best.raiseTo(id, (most * frequency) / (frequency + SATURATION));
    }
    frequencies.clear();
    this.ceiling += most;
  }
}

/** The documents whose title is made of just these words. */
async function titledBy(words: string[], view: IndexView): Promise<number[]> {
  const { titleSizes } = view.measures;
  let ids: number[] | undefined;
  // Short words are often stop words, which a built index need not fetch if a longer word settles it.
  for (const text of [...new Set(words)].sort((one, other) => other.length - one.length)) {
    const [word] = await view.word(text);
    if (!word) return [];
    const holders = holdersOf(word, TITLE);
    if (ids) ids = ids.filter((id) => holders[firstFrom(holders, id)] === id);
    else ids = [...holders.filter((id) => titleSizes[id] === words.length)];
    if (ids.length === 0) break;
  }
  return ids ?? [];
}

/** Of those, the ones that have the words in this order, if any do. Positions are read only to choose among several. */
async function bestTitledBy(words: string[], view: IndexView): Promise<number[]> {
  const ids = keepIn(view.visible, await titledBy(words, view));
  if (ids.length < 2 || words.length < 2) return ids;
  const inOrder = new Set<number>();
  await view.find(await Promise.all(words.map((word) => view.word(word))), TITLE, (id) => inOrder.add(id));
  const exact = ids.filter((id) => inOrder.has(id));
  return exact.length > 0 ? exact : ids;
}

/**
 * The documents that have any of the query's plain words, in any form, and satisfy the rest of it to the letter.
 * In a Boolean strategy nothing is optional.
 */
export async function findBest(typed: QueryNode, isStrategy: boolean, view: IndexView): Promise<Found> {
  const tree = asMatched(typed);
  const members = tree.type === "and" ? tree.nodes : [tree];
  const optional = isStrategy ? [] : members.filter(isOptional);
  const binding: QueryNode = { type: "and", nodes: members.filter((member) => !optional.includes(member)) };
  const lastWord = optional.flatMap(wantedLeaves).at(-1);
  const { terms, pairs, typos } = await termsOf(wantedLeaves(tree), lastWord, view, await loadAnalysis());

  const scorer = new Scorer(view);
  const clues: Clue[] = [];
  for (const term of terms) clues.push(...(await scorer.add(term)));
  await view.prepare(pairs.flatMap(({ readings }) => readings.map(({ row }) => row)));
  for (const pair of pairs) await scorer.add(pair);
  const { scores, ceiling } = scorer;
  const typedWords = wantedLeaves(typed).flatMap(({ text }) => indexWords(text));
  for (const id of await bestTitledBy(typedWords, view)) if (scores.of(id) > 0) scores.add(id, ceiling);

  // A phrase makes a match by itself, though it may be all stop words, which have no score.
  const needsScore = optional.length > 0 && !needsWord(binding);
  const ids = await keepMatches(needsScore ? scores.ids : everyDocument(scores), binding, view);
  return { ids, scores, clues, typos };
}
