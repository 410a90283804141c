/** The scores of documents, by their numbers. */
export type Scores = Map<number, number>;

/** What a query found. */
export interface Ranking {
  /** The numbers of the documents, best first. */
  ids: number[];
  scores: Scores;
  /** The words that a document's snippet should show: one of the first set if it can, or else of the next. */
  wordsToShow(id: number): Set<string>[];
  /** For each word of the query that no document has, what was probably meant. */
  typos: Map<string, string[]>;
}

/** How much it says of a document that it has something that `holders` of `total` documents have. */
export const rarity = (holders: number, total: number): number =>
  Math.log(1 + (total - holders + 0.5) / (holders + 0.5));

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function addScore(scores: Scores, id: number, score: number): void {
  scores.set(id, (scores.get(id) ?? 0) + score);
}

/** The documents that have a score, best first. */
export function bestFirst(scores: Scores): number[] {
  const scored: { id: number; score: number }[] = [];
  scores.forEach((score, id) => void scored.push({ id, score }));
  return scored.sort((a, b) => b.score - a.score).map(({ id }) => id);
}

/** The same, and then all the others of `total`. */
export function everyDocument(scores: Scores, total: number): number[] {
  const others = Array.from({ length: total }, (_, id) => id).filter((id) => !scores.has(id));
  return [...bestFirst(scores), ...others];
}
