// A paper's title, and how two titles stand to one another.
import { wordsOf } from "@fossick/core/text";
import { evenSpelling, isRespelling, wordSet } from "./spelling.ts";

export interface Title {
  /** Without case, accents, markup, punctuation and small words. */
  words: string[];
  /** Made when it is first compared word by word. */
  wordsByInitial?: Map<string, string[]>;
  /** The words run together, since databases differ on hyphens and spaces. */
  letters: string;
  /** The `letters` of what follows it in brackets, which may be the title in another language. */
  note: string;
  /** How many of the words come before a subtitle. */
  mainLength: number;
  /** It announces an erratum, a reply or the like, and may quote the whole title of another paper. */
  isNotice: boolean;
  /** It is the name of a journal's section, which many papers bear. */
  isRubric: boolean;
}

/**
 * - `same`: they differ in punctuation at most.
 * - `close`: one is the other with a subtitle, a translation or other spellings.
 * - `variant`: one goes on after the other or starts before it, or has a typo or a few more words.
 * - `different`: each has a word that the other lacks, or they differ in a number or a negation.
 */
export type Likeness = "same" | "close" | "variant" | "different";

const SMALL_WORDS = /* @__PURE__ */ wordSet("the a an and of in on for to with by at from s");
const NOTICE_WORDS = /* @__PURE__ */ wordSet(`erratum errata corrigendum correction corrections addendum retraction
  reply replies response comment comments commentary rejoinder re`);
const RUBRIC_WORDS =
  /* @__PURE__ */ wordSet(`editorial editorials editor editors guest preface foreword introduction conclusion
  conclusions letter letters correspondence book books review reviews news note notes contents table index front back
  matter cover issue this special about authors author abstracts abstract announcement announcements obituary discussion
  summary report annual board acknowledgements acknowledgments call papers message president chair remarks welcome untitled`);
/** Words that make another paper of a title: a negation, or a number written out. */
const TELLING_WORDS =
  /* @__PURE__ */ wordSet(`non not no without anti part i ii iii iv v vi vii viii ix x one two three four
  update updated revisited protocol`);

const LONGEST_TITLE = 600;
/** Databases cut a title at the width of their field, and do not say so. */
const SHORTEST_CUT_TITLE = 100;
const NUMBER = /^\d+$/;
const TAG = /<\/?(?:sup|sub|inf|i|b|u|em|strong|italic|bold|scp?|span|mml:\w+)\b[^<>]*>/gi;
/** What a database appends: `[Russian]`, `[abstract no: 134]`, `[Review] [40 refs]` or a translation. */
const FINAL_NOTES = /(?<=[^\s"'[][\s.]{0,3})(?:\[[^[\]]{0,400}\][\s."']{0,3}){1,4}$/;
/** Where a service has cut the title short, with the word that the cut may have broken. */
const CUT = /(?<=\s)\S{0,40}(?:\.\.\.|…)$/;
/** What a publisher puts before the title of a paper that it has retracted, and PubMed does not. */
const RETRACTED = /^retracted(?: article)?: /i;
const SUBTITLE_MARK = /[:?;–—]|\s-+\s|\.\s/;
/** What follows a notice's first word, as in "Erratum: …" and "Reply to …", but not in "Response of …". */
const AFTER_NOTICE_WORD =
  /^\W{0,3}(?:(?:authors?|publisher|in)\W?s?\s)?(\w+)(?:\s*[:.–—-]|\s+(?:to|on|for|notice|note)\b|\W{0,3}$)/i;

const GREEK_NAMES: Record<string, string> = {
  α: "alpha",
  β: "beta",
  γ: "gamma",
  δ: "delta",
  ε: "epsilon",
  κ: "kappa",
  λ: "lambda",
  μ: "mu",
  ω: "omega",
};
const GREEK_LETTER = /[αβγδεκλμω]/g;

function significantWords(text: string): string[] {
  const words = wordsOf(text).map((word) => word.replace(GREEK_LETTER, (letter) => GREEK_NAMES[letter] ?? letter));
  // A final "a" is no article, as in "Part A" and "vitamin A".
  return words.filter((word, i) => !SMALL_WORDS.has(word) || (word === "a" && i === words.length - 1));
}

/** Whether the title starts as a notice does, or has a notice's word for its subtitle, as in "…: authors' reply". */
function isNotice(text: string): boolean {
  const lastPart = text.split(SUBTITLE_MARK).at(-1) ?? "";
  return [text, lastPart].some((part) => NOTICE_WORDS.has(AFTER_NOTICE_WORD.exec(part)?.[1]?.toLowerCase() ?? ""));
}

function splitOffNote(whole: string): { text: string; note: string } {
  const text = whole.replace(FINAL_NOTES, "");
  const note = significantWords(whole.slice(text.length));
  // A short note may number a series: "[Part 2]".
  if (note.length <= 2 && note.some((word) => TELLING_WORDS.has(word))) return { text: whole, note: "" };
  return { text, note: note.join("") };
}

function isRubric(words: string[], venue: string[]): boolean {
  const isRubricWord = (word: string): boolean => RUBRIC_WORDS.has(word) || NOTICE_WORDS.has(word);
  const others = words.filter((word) => !isRubricWord(word));
  return others.length * 2 <= words.length && others.every((word) => venue.includes(word) || NUMBER.test(word));
}

/** `undefined` if it has no words. */
export function readTitle(main: string, subtitle = "", venue: string[] = []): Title | undefined {
  // A merged result may have one database's whole title beside another's subtitle.
  const isApart = subtitle !== "" && !wordsOf(main).join("").includes(wordsOf(subtitle).join(""));
  const whole = (isApart ? `${main}: ${subtitle}` : main).slice(0, LONGEST_TITLE);
  const { text, note } = splitOffNote(whole.replace(TAG, "").replace(RETRACTED, "").replace(CUT, ""));
  const words = significantWords(text);
  if (words.length === 0) return undefined;
  return {
    words,
    letters: words.join(""),
    note,
    mainLength: significantWords(text.split(SUBTITLE_MARK)[0] ?? "").length,
    isNotice: isNotice(text),
    isRubric: isRubric(words, venue),
  };
}

/** A title of fewer words may well be given to two papers. */
export const isDistinctive = ({ words }: Title): boolean => words.length >= 4;

/** A number, or the mark of a kind, as in "hepatitis B" and "HER2+". */
const LABEL = /^(?:\d+|[a-z+])$/;
export const isTelling = (word: string): boolean => TELLING_WORDS.has(word) || LABEL.test(word);

/** Whether words that go on after a title make it another paper's, as "Part 2" does. A long subtitle may hold anything. */
export function isSequel(addition: string[]): boolean {
  const [first = ""] = addition;
  return first === "part" || /^[ivx]+$/.test(first) || (addition.length <= 2 && addition.some(isTelling));
}

/** The words that `longer` has before and after `shorter`; `undefined` unless it starts or ends with that. */
function additionTo(shorter: Title, { words, letters }: Title): { before: string[]; after: string[] } | undefined {
  const length = shorter.letters.length;
  const startsWithIt = letters.startsWith(shorter.letters);
  const endsWithIt = letters.endsWith(shorter.letters);
  if (!startsWithIt && !endsWithIt) return undefined;
  // It must also stop at the edge of a word.
  let start = 0;
  let end = 0;
  for (let count = 1; count < words.length && start + end < 4 * length; count++) {
    start += words[count - 1]?.length ?? 0;
    end += words[words.length - count]?.length ?? 0;
    if (startsWithIt && start === length) return { before: [], after: words.slice(count) };
    if (endsWithIt && end === length) return { before: words.slice(0, -count), after: [] };
  }
  return undefined;
}

/** The words of two titles that lie between the start and the end that they share. */
function unsharedWords({ words: one }: Title, { words: other }: Title): [string[], string[]] {
  const shorter = Math.min(one.length, other.length);
  let start = 0;
  while (start < shorter && one[start] === other[start]) start++;
  let end = 0;
  while (start + end < shorter && one[one.length - 1 - end] === other[other.length - 1 - end]) end++;
  return [one.slice(start, one.length - end), other.slice(start, other.length - end)];
}

function wordsLacking(words: string[], title: Title): string[] {
  // A respelling has the same first letter, and a long title has few words that start with it.
  title.wordsByInitial ??= byInitial(title.words);
  const { wordsByInitial } = title;
  return words.filter((word) => !wordsByInitial.get(word.charAt(0))?.some((other) => isRespelling(word, other)));
}

function byInitial(words: string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const word of words) groups.set(word.charAt(0), [...(groups.get(word.charAt(0)) ?? []), word]);
  return groups;
}

function compareWords(one: Title, other: Title): Likeness {
  const [restOfOne, restOfOther] = unsharedWords(one, other);
  const onlyInOne = wordsLacking(restOfOne, other);
  const onlyInOther = wordsLacking(restOfOther, one);
  const isInOrder = restOfOne.every((word, i) => isRespelling(word, restOfOther[i] ?? ""));
  if (isInOrder && one.words.length === other.words.length) {
    // What looks like a typo may be another word: "nitrate" and "nitrite".
    return evenSpelling(one.words) === evenSpelling(other.words) ? "close" : "variant";
  }
  if (onlyInOne.length > 0 && onlyInOther.length > 0) {
    return isRespelling(onlyInOne.join(""), onlyInOther.join("")) ? "variant" : "different";
  }
  const extra = [...onlyInOne, ...onlyInOther];
  // Of the other orders, only a title and subtitle that have changed places say the same.
  const isShuffled = extra.length === 0 && one.letters.length === other.letters.length;
  if (isShuffled && !one.letters.repeat(2).includes(other.letters)) return "different";
  const areFew = extra.length * 3 <= Math.min(one.words.length, other.words.length);
  return areFew && !extra.some(isTelling) ? "variant" : "different";
}

export function compareTitles(one: Title, other: Title): Likeness {
  if (one.letters === other.letters) return "same";
  if (one.isNotice !== other.isNotice) return "different";
  if (one.note === other.letters || other.note === one.letters) return "close";
  const [shorter, longer] = one.letters.length < other.letters.length ? [one, other] : [other, one];
  const addition = additionTo(shorter, longer);
  if (!addition) {
    const isCutInMidWord = shorter.letters.length >= SHORTEST_CUT_TITLE && longer.letters.startsWith(shorter.letters);
    return isCutInMidWord ? "variant" : compareWords(one, other);
  }
  const { before, after } = addition;
  if (isSequel(after) || isSequel(before)) return "different";
  return after.length > 0 && after.length === longer.words.length - longer.mainLength ? "close" : "variant";
}
