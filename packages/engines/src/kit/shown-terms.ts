// Which terms of a query a result shows, allowing for all that a search engine allows for.
import type { Hit } from "@fossick/core";
import { lazyPattern, wordsOf } from "@fossick/core/text";

/** Scripts without spaces between words: Thai to Burmese, Khmer, kana and Han. */
const UNSPACED = /[\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff]/;
const KANA_OR_HAN = /[\u3040-\u9fff]/;
const HAN = /[\u4e00-\u9fff]/g;
const NOT_HIRAGANA = /[^\u3040-\u309f]/;
const LETTER = /* @__PURE__ */ lazyPattern("\\p{L}", "u");

/** Exclusions, and operators whose values a result need not show. */
const NOT_SOUGHT =
  /(?<!\S)(?:(?:-|NOT )(?:\w{1,12}:)?|(?:site|filetype|ext|lang|language|loc|location|ip|url|contains|feed):)(?:"[^"]{0,200}"|\S+)/g;
/** Such as `intitle:`, whose value a result does show. */
const PLACE_OPERATOR = /^(all)?in\w{1,8}:/;

/** Words that ask the question, and say nothing of its subject. */
const FILLER =
  /* @__PURE__ */ wordSet(`the and for with from how what when where which who why are was does can you not that
  this best tell about please explain show find give near should would could`);

function wordSet(words: string): Set<string> {
  return new Set(words.split(/\s+/));
}

/** What a result says, in the forms in which a query's words are looked for. */
interface Text {
  words: string[];
  runTogether: string;
}

/** A term of a query, as its words, any of which may stand for it. Unspaced text counts as one word. */
export type Term = string[];

const isTelling = (word: string): boolean => word.length > 2 && !FILLER.has(word) && LETTER().test(word);

function toTerm(written: string, counts: (word: string) => boolean): Term {
  const words = wordsOf(written.replace(PLACE_OPERATOR, ""));
  const spaced = words.filter((word) => !UNSPACED.test(word) && counts(word));
  const unspaced = words.filter((word) => UNSPACED.test(word)).join("");
  return unspaced ? [...spaced, unspaced] : spaced;
}

/** The terms that results should show, of a query in the web engines' syntax. */
export function soughtTerms(query: string): Term[] {
  const written = query.replace(NOT_SOUGHT, " ").split(/\s+/, 32);
  const operands = written.filter((each) => each !== "OR" && each !== "AND");
  const termsWhere = (counts: (word: string) => boolean): Term[] =>
    operands.map((each) => toTerm(each, counts)).filter((term) => term.length > 0);
  const telling = termsWhere(isTelling);
  return telling.length > 0 ? telling : termsWhere((word) => LETTER().test(word));
}

const withALetterLess = (word: string): string[] => [...word].map((_, i) => word.slice(0, i) + word.slice(i + 1));

/** Whether two words differ by a letter that is added, left out, changed or moved. */
function differByASlip(word: string, other: string): boolean {
  if (word.length < 5 || word.length > 29 || Math.abs(word.length - other.length) > 1) return false;
  const forms = new Set([word, ...withALetterLess(word)]);
  return [other, ...withALetterLess(other)].some((form) => forms.has(form));
}

/** Allows for endings, prefixes, compounds and one slip of the finger. */
function showsWord({ words, runTogether }: Text, word: string): boolean {
  if (word.length < 4) return words.some((other) => other.startsWith(word) && other.length <= word.length + 2);
  const stem = word.slice(0, Math.max(4, Math.ceil(word.length * 0.6)));
  if (runTogether.includes(stem)) return true;
  const isPartOfWord = (other: string): boolean => other.length >= stem.length && word.includes(other);
  return words.some((other) => isPartOfWord(other) || differByASlip(word, other));
}

/** Without spaces there are no words to look for, so any short stretch counts. */
function showsStretch({ runTogether }: Text, run: string): boolean {
  const size = Math.min(run.length, KANA_OR_HAN.test(run) ? 2 : 4);
  const all = Array.from({ length: run.length - size + 1 }, (_, i) => run.slice(i, i + size));
  // Hiragana alone is mostly grammar, which any Japanese page has.
  const telling = all.filter((stretch) => NOT_HIRAGANA.test(stretch));
  return (telling.length > 0 ? telling : all).some((stretch) => runTogether.includes(stretch));
}

/** The simplified and traditional forms of a word may share just one character, which most results then have. */
function shareACharacter(hits: Hit[], run: string): boolean {
  const shows = ({ title, description }: Hit, character: string): boolean =>
    `${title} ${description}`.includes(character);
  const characters = run.match(HAN) ?? [];
  return characters.some((character) => hits.filter((hit) => shows(hit, character)).length > hits.length * 0.7);
}

/** For each term, whether `hit` shows it. `hits` is its whole page. */
export function shownTerms(hit: Hit, terms: Term[], hits: Hit[]): boolean[] {
  const { title = "", description = "", url = "" } = hit;
  const words = wordsOf(`${title.slice(0, 300)} ${description.slice(0, 1000)} ${url.slice(0, 300)}`);
  const text = { words, runTogether: words.join("") };
  const shows = (word: string): boolean =>
    UNSPACED.test(word) ? showsStretch(text, word) || shareACharacter(hits, word) : showsWord(text, word);
  return terms.map((term) => term.some(shows));
}
