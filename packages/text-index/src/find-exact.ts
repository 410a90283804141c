import type { QueryNode } from "@fossick/core";
import type { IndexView } from "./index-view.ts";
import { keepMatches } from "./match-tree.ts";
import { Tally } from "./postings.ts";
import { asMatched, needsWord, tallyBy, wantedLeaves } from "./query-words.ts";
import { everyDocument, type Found } from "./ranking.ts";
import { BODY, TITLE, type Word } from "./store.ts";
import { findTypos } from "./typos.ts";
import { indexWords } from "./words.ts";

// BM25+ for each zone, as MiniSearch reckons it. A cursor is an offset into this order, so the order must not change.
const SATURATION = 1.2;
const LENGTH_WEIGHT = 0.7;
const FLOOR = 0.5;
const TITLE_WEIGHT = 3;

/** A word of the query, and the words of the documents that may stand for it. */
interface Wanted {
  text: string;
  isPrefix: boolean;
  words: Word[];
  times: number;
}

function wantedWords(tree: QueryNode, view: IndexView): Promise<Wanted[]> {
  const typed = wantedLeaves(tree).flatMap((leaf) =>
    indexWords(leaf.text).map((text, i, all) => ({ text, isPrefix: Boolean(leaf.prefix) && i === all.length - 1 })),
  );
  return Promise.all(
    tallyBy(typed, ({ text, isPrefix }) => `${text} ${isPrefix}`).map(async ({ item: { text, isPrefix }, times }) => {
      const words = await (isPrefix ? view.wordsStartingWith(text) : view.word(text));
      return { text, isPrefix, words, times };
    }),
  );
}

async function scoreAll(wanted: Wanted[], view: IndexView): Promise<Tally> {
  const { measures, statistics, store } = view;
  const zones = [
    { zone: TITLE, weight: TITLE_WEIGHT, sizes: measures.titleSizes, usualSize: statistics.usualTitleSize },
    { zone: BODY, weight: 1, sizes: measures.bodySizes, usualSize: statistics.usualBodySize },
  ] as const;
  const counts = new Tally(store.size);
  const ofOneWord = new Tally(store.size);
  const scores = new Tally(store.size);
  const wordsHeld = new Uint16Array(store.size);

  function scoreCounts({ weight, sizes, usualSize }: (typeof zones)[number]): void {
    const worth = weight * view.rarityOf(counts.ids);
    for (const id of counts.ids) {
      const count = counts.of(id);
      const length = 1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * (sizes[id] ?? 0)) / usualSize;
      ofOneWord.add(id, worth * (FLOOR + (count * (SATURATION + 1)) / (count + SATURATION * length)));
    }
    counts.clear();
  }

  function addWord(times: number): void {
    for (const id of ofOneWord.ids) {
      scores.add(id, ofOneWord.of(id) * times);
      wordsHeld[id] = (wordsHeld[id] ?? 0) + 1;
    }
    ofOneWord.clear();
  }

  for (const { words, times } of wanted) {
    for (const each of zones) {
      await view.count([words], each.zone, counts);
      scoreCounts(each);
    }
    addWord(times);
  }
  for (const id of scores.ids) scores.amounts[id] = scores.of(id) * (wordsHeld[id] ?? 1);
  return scores;
}

/** The documents that satisfy the whole query, to the letter. */
export async function findExact(typed: QueryNode, view: IndexView): Promise<Found> {
  const tree = asMatched(typed);
  const wanted = await wantedWords(tree, view);
  const scores = await scoreAll(wanted, view);
  const ids = await keepMatches(needsWord(tree) ? scores.ids : everyDocument(scores), tree, view);
  const unknown = wanted.filter(({ words, isPrefix }) => words.length === 0 && !isPrefix).map(({ text }) => text);
  const clues = wanted.map(({ words }) => ({ words: words.map(({ text }) => text), worth: 1 }));
  return { ids, scores, clues, typos: await findTypos(unknown, view) };
}
