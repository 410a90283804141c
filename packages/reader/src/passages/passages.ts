import { SearchError } from "@fossick/core";
import { checkOption, isCount } from "@fossick/core/internal";
import { wordsOf } from "@fossick/core/text";
import { type Analysis, loadAnalysis } from "@fossick/text-index";
import { checkTime, type Deadline, finishBy } from "../limits.ts";
import { addressesIn, type Page } from "./places.ts";
import { scoreSentences, type Terms } from "./score.ts";
import { type Heading, outline, type Sentence, withoutTargets } from "./sentences.ts";

/** A part of a page that bears on a question. */
export interface Passage {
  /** The page's address, with the anchor of the heading if it has one, or for a PDF with `#page=`. */
  url: string;
  /** The page's title. */
  title: string;
  /** The nearest heading above it, as plain text. It is empty if there is none. */
  heading: string;
  /** Consecutive sentences of the page's Markdown, as they stand. A part of a listing is given its fences. */
  text: string;
}

/** How much `passages` gives. */
export interface PassagesOptions {
  /** The most characters in the passages' `text`, all together. Default: 4,000. */
  maxCharacters?: number;
}

/** The characters that a caller has for passages, and how many it needs for each besides its text. */
export interface Room {
  characters: number;
  overhead?(passage: Omit<Passage, "text">): number;
}

interface Source {
  page: Page;
  addressOf(sentence: Sentence): string;
}

interface Candidate {
  source: Source;
  sentence: Sentence;
  terms: Terms;
  /** The candidate that is the first row of its table. */
  header: number | undefined;
}

const LONGEST_SENTENCE = 600;
/** A sentence with less than this share of the best score is not worth the room. */
const LEAST_SHARE = 0.2;
/** After so many sentences that don't fit, the room is as good as full. */
const MOST_MISFITS = 20;

function candidatesIn(pages: readonly Page[], longest: number, termsOf: Analysis["termsOf"]): Candidate[] {
  const candidates: Candidate[] = [];
  for (const page of pages) {
    const { sentences, headings } = outline(page.markdown, longest);
    const source = { page, addressOf: addressesIn(page, headings) };
    const numbers = new Map<Sentence | undefined, number>();
    let heading: string[] = [];
    let parents: string[] = [];
    const headingTerms = new Map(headings.map((each) => [each, termsOf(each.text)]));
    const termsFrom = (lowest: Heading | undefined): string[] =>
      lowest ? [...(headingTerms.get(lowest) ?? []), ...termsFrom(lowest.parent)] : [];
    for (const [index, sentence] of sentences.entries()) {
      checkTime();
      if (sentence.heading !== sentences[index - 1]?.heading) {
        heading = (sentence.heading && headingTerms.get(sentence.heading)) ?? [];
        parents = termsFrom(sentence.heading?.parent);
      }
      if (sentences[index + 1]?.header === sentence) numbers.set(sentence, candidates.length);
      const own = termsOf(withoutTargets(page.markdown.slice(sentence.start, sentence.end)));
      candidates.push({ source, sentence, terms: { own, heading, parents }, header: numbers.get(sentence.header) });
    }
  }
  return candidates;
}

function textOf({ source, sentence: first }: Candidate, { sentence: last }: Candidate): string {
  const opening = first.listing && first.start > first.listing.start ? `${first.listing.opening}\n` : "";
  const closing = last.listing && last.end < last.listing.end ? `\n${last.listing.closing}` : "";
  const text = source.page.markdown.slice(first.start, last.end);
  return opening + (first.listing ? text.trimEnd() : text.trim()) + closing;
}

function placeOf({ source, sentence }: Candidate): Omit<Passage, "text"> {
  return { url: source.addressOf(sentence), title: source.page.title, heading: sentence.heading?.text ?? "" };
}

/** Code that is indented under an item would stop being code if a passage began a few lines before it. */
const isIndentedCode = ({ listing }: Sentence): boolean => listing?.closing.startsWith(" ") ?? false;

/** Whether two sentences, one after the other, can be in the same passage. */
function joins(one: Candidate | undefined, next: Candidate | undefined): boolean {
  if (!one || !next || one.terms.heading !== next.terms.heading) return false;
  if (one.sentence.listing !== next.sentence.listing && isIndentedCode(next.sentence)) return false;
  return one.source.addressOf(one.sentence) === next.source.addressOf(next.sentence);
}

/** Consecutive candidates that have been chosen, by their numbers. */
interface Run {
  first: number;
  last: number;
  /** The characters that it takes. */
  cost: number;
  /** How many sentences were chosen before its best. */
  rank: number;
}

/** Takes sentences in the order given, for as long as they fit. Neighbours grow together into one passage. */
function choose(candidates: Candidate[], order: number[], { characters, overhead }: Room): Passage[] {
  const at = (number: number): Candidate => candidates[number] as Candidate;
  const runs = new Set<Run>();
  /** Each chosen sentence's run. Only for the two ends of a run is that kept up to date. */
  const runAt = new Map<number, Run>();
  const said = new Set<string>();
  let used = 0;

  function add(number: number): boolean {
    if (runAt.has(number)) return true;
    const before = joins(candidates[number - 1], at(number)) ? runAt.get(number - 1) : undefined;
    const after = joins(at(number), candidates[number + 1]) ? runAt.get(number + 1) : undefined;
    // Pages copy from each other, and a sentence that would stand alone need not be read twice.
    const words = textOf(at(number), at(number));
    if (!before && !after && (words === "" || said.has(words))) return true;
    const [first, last] = [before?.first ?? number, after?.last ?? number];
    const cost = textOf(at(first), at(last)).length + (overhead?.(placeOf(at(first))) ?? 0);
    const total = used + cost - (before?.cost ?? 0) - (after?.cost ?? 0);
    if (total > characters) return false;
    const run = { first, last, cost, rank: Math.min(runAt.size, before?.rank ?? Infinity, after?.rank ?? Infinity) };
    for (const joined of [before, after]) if (joined) runs.delete(joined);
    for (const member of [first, number, last]) runAt.set(member, run);
    runs.add(run);
    said.add(words);
    used = total;
    return true;
  }

  let misfits = 0;
  for (const number of order) {
    checkTime();
    const { header } = at(number);
    const fits = add(number);
    if (fits && header !== undefined) add(header);
    if (!fits && ++misfits > MOST_MISFITS) break;
  }
  return [...runs]
    .sort((one, other) => one.rank - other.rank)
    .map(({ first, last }) => ({ ...placeOf(at(first)), text: textOf(at(first), at(last)) }));
}

function findPassages(pages: readonly Page[], question: string, room: Room, analysis: Analysis): Passage[] {
  // A question such as "To be or not to be" has only words that are otherwise passed over.
  const everyWord = (text: string): string[] => wordsOf(text).map(analysis.stemOf);
  const termsOf = analysis.termsOf(question).length > 0 ? analysis.termsOf : everyWord;
  const terms = termsOf(question);
  if (terms.length === 0) {
    const remedy = "Ask with words that the answer is likely to have.";
    throw new SearchError("invalid-query", "the question has no word to look for", { remedy, option: "question" });
  }
  const candidates = candidatesIn(pages, Math.min(LONGEST_SENTENCE, room.characters), termsOf);
  const scores = scoreSentences(
    candidates.map((each) => each.terms),
    terms,
  );
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  const scoreOf = (number: number): number => scores[number] ?? 0;
  const order = [...scores.keys()]
    .filter((number) => scoreOf(number) > best * LEAST_SHARE)
    .sort((one, other) => scoreOf(other) - scoreOf(one));
  return choose(candidates, order, room);
}

/** `passages`, for a caller that has checked its arguments. */
export async function passagesWithin(
  pages: readonly Page[],
  question: string,
  room: Room,
  deadline?: Deadline,
): Promise<Passage[]> {
  const analysis = await loadAnalysis();
  return finishBy(deadline, () => findPassages(pages, question, room, analysis));
}

const isPage = (page: Page): boolean => typeof page?.markdown === "string" && typeof page.url === "string";

/**
 * The parts of some pages that best answer a question, the best first. It matches words and their stems, and uses no
 * model. The list is empty if no page has a word of the question.
 *
 * @example const [best] = await passages([await readPage(url)], "How do otters keep warm?", { maxCharacters: 2000 });
 */
export async function passages(
  pages: readonly Page[],
  question: string,
  { maxCharacters = 4000 }: PassagesOptions = {},
): Promise<Passage[]> {
  checkOption(Array.isArray(pages) && pages.every(isPage), "pages", "a list of pages, as readPage gives them");
  checkOption(typeof question === "string", "question", "a string");
  const isRoom = maxCharacters === Infinity || (isCount(maxCharacters) && maxCharacters > 0);
  checkOption(isRoom, "maxCharacters", "a whole number from 1");
  return passagesWithin(pages, question, { characters: maxCharacters });
}
