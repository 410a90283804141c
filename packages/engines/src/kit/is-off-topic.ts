import type { Hit } from "@fossick/core";
import { wordsOf } from "@fossick/core/internal";

/** Scripts without spaces between words: Thai to Burmese, Khmer, kana and Han. */
const UNSPACED = /[\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff]/;
const COMMON = /^(the|and|for|with|from|how|what|when|where|which|who|why|are|was|does|can|you|not|that|this|best)$/;
/** Exclusions, and operators whose values a result need not show. */
const NOT_SOUGHT =
  /(?<!\S)(?:(?:-|NOT )(?:\w{1,12}:)?|(?:site|filetype|ext|lang|language|loc|location|ip|url|contains|feed):)(?:"[^"]{0,200}"|\S+)/g;

/** What a result says, in the forms in which a query's words are looked for. */
interface Shown {
  words: string[];
  /** The words, run together. */
  run: string;
}

/** Splitting into words is the slow part, and the first result or two usually settle the question. */
function shownLazily({ title = "", description = "", url = "" }: Hit): () => Shown {
  let shown: Shown | undefined;
  return () => {
    if (shown) return shown;
    const words = wordsOf(`${title.slice(0, 300)} ${description.slice(0, 1000)} ${url.slice(0, 300)}`);
    shown = { words, run: words.join("") };
    return shown;
  };
}

const isTelling = (word: string): boolean => word.length > 2 && !COMMON.test(word) && /\p{L}/u.test(word);

const lessOneLetter = (word: string): string[] => [
  word,
  ...[...word].map((_, i) => word.slice(0, i) + word.slice(i + 1)),
];

/** Allows for endings, prefixes, compounds and one slip of the finger. */
function showsWord({ words, run }: Shown, word: string): boolean {
  if (word.length < 4) return words.some((other) => other.startsWith(word) && other.length <= word.length + 2);
  const stem = word.slice(0, Math.max(4, Math.ceil(word.length * 0.6)));
  if (run.includes(stem)) return true;
  const slips = word.length > 4 && word.length < 30 ? lessOneLetter(word) : [];
  const isSlip = (other: string): boolean =>
    slips.length > 0 && Math.abs(other.length - word.length) < 2 && lessOneLetter(other).some((s) => slips.includes(s));
  return words.some((other) => (other.length >= stem.length && word.includes(other)) || isSlip(other));
}

/** Without spaces there are no words to look for, so any short stretch counts. */
function showsStretch(results: (() => Shown)[], text: string): boolean {
  const size = Math.min(text.length, /[\u3040-\u9fff]/.test(text) ? 2 : 4);
  const all = Array.from({ length: text.length - size + 1 }, (_, i) => text.slice(i, i + size));
  // Hiragana alone is mostly grammar, which any Japanese page has.
  const telling = all.filter((stretch) => /[^\u3040-\u309f]/.test(stretch));
  const sought = telling[0] ? telling : all;
  if (results.some((shown) => sought.some((stretch) => shown().run.includes(stretch)))) return true;
  // The simplified and traditional forms of a word may share just one character.
  const inMost = (character: string): boolean =>
    results.filter((shown) => shown().run.includes(character)).length > results.length * 0.7;
  return text.match(/[\u4e00-\u9fff]/g)?.some(inMost) ?? false;
}

/** The parts of one term of a query that a result might show; if `strictly`, only those that tell something. */
function partsOf(term: string, strictly: boolean): string[] {
  const words = wordsOf(term.replace(/^(all)?in\w{1,8}:/, ""));
  const spaced = words.filter((word) => !UNSPACED.test(word) && (strictly ? isTelling(word) : /\p{L}/u.test(word)));
  return [...spaced, words.filter((word) => UNSPACED.test(word)).join("")].filter(Boolean);
}

/**
 * Whether results, taken together, are about something else than a query in the web engines' syntax, or about its
 * first word alone. In doubt they are not.
 */
export function isOffTopic(hits: Hit[], query: string): boolean {
  const written = query.replace(NOT_SOUGHT, " ").split(/\s+/, 32);
  const termsOf = (strictly: boolean): string[][] =>
    written.map((term) => (/^(OR|AND)$/.test(term) ? [] : partsOf(term, strictly))).filter((parts) => parts[0]);
  const telling = termsOf(true);
  const terms = telling[0] ? telling : termsOf(false);
  const results = hits.map(shownLazily);
  const isShown = (part: string): boolean =>
    UNSPACED.test(part) ? showsStretch(results, part) : results.some((shown) => showsWord(shown(), part));
  const found = terms.map((parts) => parts.some(isShown));
  const count = found.filter(Boolean).length;
  if (!count) return terms.length > 0;
  if (terms.length < 2 || written.includes("OR") || written.includes("|")) return false;
  return (count === 1 && !!found[0]) || count * 3 <= terms.length - 1;
}
