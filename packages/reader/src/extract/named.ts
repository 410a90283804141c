import { type Element, find, HEADINGS, names, textOf } from "../tree.ts";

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
const LAYOUT_TAGS = names("div form ol table td ul");

export function wordList(list: string): WordList {
  const words = names(list);
  return { words, anywhere: new RegExp([...words].join("|"), "i") };
}

function wordOf(name: string, { words }: WordList): string | undefined {
  return name
    .match(WORD)
    ?.map((word) => word.toLowerCase())
    .find((word) => words.has(word));
}

export function classHas({ attributes }: Element, list: WordList): boolean {
  if (!attributes.class || !list.anywhere.test(attributes.class)) return false;
  return attributes.class.split(/\s+/).some((each) => !INCIDENTAL_CLASS.test(each) && wordOf(each, list));
}

/** An id is often a link's target, made of a heading or a term: `<section id="cookies">` may be a chapter on them. */
function idHas(element: Element, list: WordList): boolean {
  const { id, class: classes } = element.attributes;
  const word = id && wordOf(id, list);
  if (!word) return false;
  if (element.name !== "section" && classes !== "section") return LAYOUT_TAGS.has(element.name);
  const heading = find(element, (inner) => HEADINGS.has(inner.name));
  return !heading || !textOf(heading).toLowerCase().includes(word);
}

export const isNamed = (element: Element, list: WordList): boolean => classHas(element, list) || idHas(element, list);
