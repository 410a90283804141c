import type { Hit } from "@fossick/core";
import { shownTerms, soughtTerms } from "./shown-terms.ts";

/** Whether a page's results are about the query. */
export type TopicVerdict = "on-topic" | "doubtful" | "off-topic";

/** Among this many results, one may have a word by chance. */
const MANY_RESULTS = 5;
const HAS_ALTERNATIVES = /(?<!\S)(OR|\|)(?!\S)/;

const countTrue = (flags: boolean[]): number => flags.filter(Boolean).length;

/**
 * For a page on which few results answer the whole query. `counts` says, for each term, how many results show it, and
 * a term is common if `enough` of them do.
 */
function judgeCounts(counts: number[], enough: number, results: number): TopicVerdict {
  const [first = 0, ...later] = counts;
  if (later.some((count) => count >= enough)) {
    const common = counts.filter((count) => count >= enough);
    // A page about the first word alone may well show a short second word by chance.
    const leansOnFirst = first >= results * 0.75 && common.length * 2 <= counts.length;
    return leansOnFirst || common.length * 3 < counts.length ? "doubtful" : "on-topic";
  }
  // At most the first word was heeded. One or two others may have been answered by synonyms.
  const ignored = first >= enough ? later : counts;
  const isPlain = ignored.length > 2 || (ignored.length === 2 && ignored.every((count) => count === 0));
  return isPlain ? "off-topic" : "doubtful";
}

/**
 * Judges by their words whether results, taken together, are about a query in the web engines' syntax. They are
 * `off-topic` if they are plainly about something else or about its first word alone, as decoys for robots are.
 */
export function judgeTopic(hits: Hit[], query: string): TopicVerdict {
  const terms = soughtTerms(query);
  if (terms.length === 0) return "on-topic";
  const anyWillDo = terms.length === 1 || HAS_ALTERNATIVES.test(query);
  const moreThanChance = hits.length < MANY_RESULTS ? 1 : 2;

  const table: boolean[][] = [];
  let answers = 0;
  for (const hit of hits) {
    const shown = shownTerms(hit, terms, hits);
    if (anyWillDo && shown.includes(true)) return "on-topic";
    if (countTrue(shown) * 3 > terms.length * 2) answers++;
    // Splitting into words is the slow part, and the first results usually settle the question.
    if (answers >= moreThanChance) return "on-topic";
    table.push(shown);
  }

  const counts = terms.map((_, term) => table.filter((shown) => shown[term]).length);
  if (counts.every((count) => count === 0)) return "off-topic";
  const verdict = judgeCounts(counts, Math.max(moreThanChance, hits.length * 0.3), hits.length);
  // A rare subject may have one good result, and padding.
  return verdict === "off-topic" && answers > 0 ? "doubtful" : verdict;
}
