// Suggestions and corrections. They come only from the documents that the search may see.
import type { Query, QueryNode } from "@fossick/core";
import { isStrategy, treeOf } from "@fossick/core/query";
import { collapseSpaces, lazyPattern } from "@fossick/core/text";
import { passagesOf } from "./documents.ts";
import { keepIn, type Mask } from "./filters.ts";
import type { IndexView } from "./index-view.ts";
import { holdersOf } from "./postings.ts";
import { withoutRepeats } from "./ranking.ts";
import { BODY, TITLE, type Word } from "./store.ts";
import { correct, type Typos } from "./typos.ts";
import { indexWords, isAscii, writtenWords } from "./words.ts";

const WRITTEN_WORD = /* @__PURE__ */ lazyPattern("[\\p{L}\\p{N}\\p{M}]+", "gu");

/** A longer one is of no use in a search box, and may be too long for a query. */
const LONGEST_TITLE = 500;

/** A word as one of the allowed documents writes it, with its accents but in lower case. */
async function spellingOf(word: Word, allowed: Mask | undefined, { store }: IndexView): Promise<string | undefined> {
  const id = holdersOf(word, TITLE, BODY).find((each) => !allowed || allowed[each] === 1);
  if (id === undefined) return undefined;
  const document = await store.document(id);
  const text = [document.title, ...passagesOf(document, store.match)].join(" ");
  if (isAscii(text)) return word.text;
  for (const [written] of writtenWords(text)) {
    if (indexWords(written).join(" ") === word.text) return written.toLowerCase();
  }
  return word.text;
}

/** The query as it was probably meant, if it has a typo. A strategy's tags could be taken for words, so it has none. */
export async function correctionOf(
  query: Query,
  typos: Typos,
  allowed: Mask | undefined,
  view: IndexView,
): Promise<string | undefined> {
  if (typos.size === 0 || isStrategy(query)) return undefined;
  const corrections = new Map<string, string>();
  for (const [typo, meanings] of typos) {
    for (const meant of meanings) {
      const [word] = await view.word(meant);
      const spelling = word && (await spellingOf(word, allowed, view));
      if (spelling === undefined) continue;
      corrections.set(typo, spelling);
      break;
    }
  }
  const typed = typeof query === "string" ? query : Object.values(query).join(" ");
  const corrected = correct(typed, corrections);
  return corrected === typed ? undefined : corrected;
}

/** The titles that start with these words, of which the last may be unfinished, shortest first. */
async function titlesStartingWith(earlier: Word[], endings: Word[], limit: number, view: IndexView): Promise<string[]> {
  const ids: number[] = [];
  await view.find([...earlier.map((word) => [word]), endings], TITLE, (id, position) => {
    if (position === 0) ids.push(id);
  });
  const { titleSizes, firsts } = view.measures;
  const shortest = keepIn(view.visible, ids).sort((one, other) => (titleSizes[one] ?? 0) - (titleSizes[other] ?? 0));
  const documents = await Promise.all(
    withoutRepeats(shortest, firsts)
      .slice(0, limit)
      .map((id) => view.store.document(id)),
  );
  const titles = documents.map(({ title }) => title).filter(({ length }) => length <= LONGEST_TITLE);
  return [...new Set(titles)].sort((one, other) => one.length - other.length);
}

/** By document, 1 if it may be seen and has all these words. */
function havingAll(words: Word[], { store, visible }: IndexView): Mask {
  let mask = visible ?? new Uint8Array(store.size).fill(1);
  for (const word of words) {
    const narrower = new Uint8Array(store.size);
    for (const id of holdersOf(word, TITLE, BODY)) narrower[id] = mask[id] ?? 0;
    mask = narrower;
  }
  return mask;
}

/** Those endings that some document has together with the earlier words, the most widespread first. */
function likelyEndings(earlier: Word[], endings: Word[], view: IndexView): Word[] {
  const allowed = havingAll([...new Set(earlier)], view);
  const lastCounted = new Int32Array(allowed.length).fill(-1);
  const counted = endings.map((word, number) => {
    let count = 0;
    for (const id of holdersOf(word, TITLE, BODY)) {
      if (allowed[id] && lastCounted[id] !== number) count++;
      lastCounted[id] = number;
    }
    return { word, count };
  });
  return counted
    .filter(({ count }) => count > 0)
    .sort((one, other) => other.count - one.count || one.word.text.length - other.word.text.length)
    .map(({ word }) => word);
}

function asksOnlyForWords(node: QueryNode): boolean {
  if (node.type === "and") return node.nodes.every(asksOnlyForWords);
  return node.type === "word" || node.type === "phrase";
}

/** A text as a query that finds it. One that would be read as operators, as `rm -rf` would, becomes a phrase. */
function asQuery(text: string): string {
  const phrase = `"${collapseSpaces(text.replace(/["“”„«»*]/g, " "))}"`;
  try {
    const tree = treeOf(text);
    return tree && asksOnlyForWords(tree) ? text : phrase;
  } catch {
    return phrase;
  }
}

/** Titles that start with the text, and then the text with its last word finished. Each has a result. */
export async function suggestionsFor(text: string, limit: number, view: IndexView): Promise<string[]> {
  const words = indexWords(text);
  const last = words.pop();
  if (last === undefined) return [];
  const [endings, ...found] = await Promise.all([
    view.wordsStartingWith(last),
    ...words.map((word) => view.word(word)),
  ]);
  const earlier = found.flat();
  if (earlier.length < words.length) return [];

  const typedLast = text.match(WRITTEN_WORD())?.at(-1) ?? "";
  const isBeingTyped = text.endsWith(typedLast) && indexWords(typedLast).length === 1;
  const longer = isBeingTyped ? endings.filter((word) => word.text !== last) : [];
  const likely = likelyEndings(earlier, longer, view);
  // Titles leave room for completions, if there are any.
  const room = Math.max(Math.ceil(limit / 2), limit - likely.length);
  const [titles, spellings] = await Promise.all([
    titlesStartingWith(earlier, endings, limit, view),
    Promise.all(likely.slice(0, limit).map((word) => spellingOf(word, view.visible, view))),
  ]);
  const completions = spellings.map((spelling) => text.slice(0, -typedLast.length) + spelling);
  return [...titles.slice(0, room), ...completions].map(asQuery);
}
