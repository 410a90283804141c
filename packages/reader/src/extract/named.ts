import { type Element, firstHeading, names, shortTextOf } from "../tree.ts";

/** Words to look for in classes and ids. */
export interface WordList {
  words: ReadonlySet<string>;
  /** Finds any of them, even inside another word. Few elements pass this quick test. */
  anywhere: RegExp;
}

/** A class that tells of an element's topic or surroundings, such as `tag-social` or `has-sidebar`, or is only a style. */
const INCIDENTAL_CLASS = /^(?:category|tag|has|no|with|without)[-_]|[[:]/;
/** A word of `main-nav`, `main_nav` or `mainNav`. */
const WORD = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g;
const LAYOUT_TAGS = names("div form ol section table td ul");
const LONGEST_HEADING = 200;

export function wordList(list: string): WordList {
  const words = names(list);
  return { words, anywhere: new RegExp([...words].join("|"), "i") };
}

const wordsIn = (name: string): string[] => name.match(WORD)?.map((word) => word.toLowerCase()) ?? [];

export function classHas({ attributes }: Element, list: WordList): boolean {
  if (!attributes.class || !list.anywhere.test(attributes.class)) return false;
  const isListed = (name: string): boolean => wordsIn(name).some((word) => list.words.has(word));
  return attributes.class.split(/\s+/).some((each) => !INCIDENTAL_CLASS.test(each) && isListed(each));
}

/** An id is often a link's target, made of a heading or a term: `<section id="cookies">` may be a chapter on them. */
function idHas(element: Element, list: WordList): boolean {
  const { id, class: classes } = element.attributes;
  if (!id || !LAYOUT_TAGS.has(element.name) || !list.anywhere.test(id)) return false;
  const words = wordsIn(id);
  const word = words.find((each) => list.words.has(each));
  if (!word) return false;
  const heading = firstHeading(element);
  const title = wordsIn((heading && shortTextOf(heading, LONGEST_HEADING)) ?? "");
  const isChapter = element.name === "section" || /\bsect(?:ion|\d)\b/.test(classes ?? "");
  if (isChapter) return !title.some((each) => each.startsWith(word));
  // A box that is called just "Comments" or "Newsletter" is what its id says, unless it reads as a chapter.
  const isMadeOfTitle = title.join() === words.join() && element.linkLength < element.prose / 4;
  return !isMadeOfTitle;
}

export const isNamed = (element: Element, list: WordList): boolean => classHas(element, list) || idHas(element, list);
