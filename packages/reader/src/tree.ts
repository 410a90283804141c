import { decodeHTMLAttribute } from "entities/decode";
import { checkTime } from "./limits.ts";

/** An element, or a run of text with its entities decoded. */
export type Child = Element | string;

export interface Element {
  name: string;
  /** As they are written. `attribute` decodes one. */
  attributes: Record<string, string | undefined>;
  children: Child[];
  /** The characters inside. `weigh` fills in this and the next four. */
  textLength: number;
  /** Of those, the characters in links. */
  linkLength: number;
  /** How much of the text reads as sentences, code or data, rather than as labels and menus. */
  prose: number;
  /** The characters in code and formulas. */
  codeLength: number;
  /** Whether it is an `h1`, or holds one. */
  hasTitle: boolean;
  /** It is for reading, though its markup hides it. */
  isShown: boolean;
}

export const names = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

export const HEADINGS: ReadonlySet<string> = names("h1 h2 h3 h4 h5 h6");

/** Elements that start a new line. */
export const BLOCKS: ReadonlySet<string> = names(`
  address article aside blockquote body caption center dd details dialog div dl dt fieldset figcaption figure footer
  form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li main menu nav noscript ol p pre section summary table tbody td
  tfoot th thead tr ul`);

export function createElement(name: string, attributes: Element["attributes"] = {}, children: Child[] = []): Element {
  return {
    name,
    attributes,
    children,
    textLength: 0,
    linkLength: 0,
    prose: 0,
    codeLength: 0,
    hasTitle: false,
    isShown: false,
  };
}

export const isElement = (child: Child): child is Element => typeof child !== "string";

export function attribute(element: Element, name: string): string | undefined {
  const value = element.attributes[name];
  return value?.includes("&") ? decodeHTMLAttribute(value) : value;
}

export const hasClass = ({ attributes }: Element, name: string): boolean =>
  !!attributes.class?.includes(name) && attributes.class.split(/\s+/).includes(name);

export const isVerbatimTag = ({ name }: Element): boolean => name === "pre" || name === "code" || name === "math";

/**
 * The text inside, with its spaces as they are and a space around each block. It gives up once it has passed `most`
 * characters and elements, so that it is cheap to ask of every element in a pile of unclosed ones.
 */
export function shortTextOf(element: Element, most: number): string | undefined {
  let text = "";
  let elements = 0;
  function add(node: Child): boolean {
    if (!isElement(node)) text += node;
    else {
      const edge = BLOCKS.has(node.name) || node.name === "br" ? " " : "";
      text += edge;
      if (++elements > most || !node.children.every(add)) return false;
      text += edge;
    }
    return text.length <= most;
  }
  return add(element) ? text : undefined;
}

export const textOf = (node: Child): string => (isElement(node) ? (shortTextOf(node, Infinity) ?? "") : node);

export function everyElement(parent: Element, visit: (element: Element) => void): void {
  for (const child of parent.children) {
    if (!isElement(child)) continue;
    visit(child);
    everyElement(child, visit);
  }
}

/** The heading that a weighed element opens with. */
export function firstHeading(element: Element): Element | undefined {
  const first = element.children.find((child) => (isElement(child) ? child.textLength > 0 : child.trim() !== ""));
  if (first === undefined || !isElement(first)) return undefined;
  return HEADINGS.has(first.name) ? first : firstHeading(first);
}

/** The first element below `parent` that passes the test, in document order. */
export function find(parent: Element, test: (element: Element) => boolean): Element | undefined {
  for (const child of parent.children) {
    if (!isElement(child)) continue;
    const found = test(child) ? child : find(child, test);
    if (found) return found;
  }
  return undefined;
}

/** Remembers the answer for each element. Asked anew for each child, a question about their parent would be quadratic. */
export function onceEach<T>(test: (element: Element) => T): (element: Element) => T {
  const answers = new WeakMap<Element, T>();
  return (element) => {
    const answer = answers.get(element) ?? test(element);
    answers.set(element, answer);
    return answer;
  };
}

/** Takes out the elements that pass the test, from the outside in. It doesn't look inside those that are `spared`. */
export function remove(
  parent: Element,
  test: (element: Element, parent: Element) => boolean,
  spared?: (element: Element) => boolean,
): void {
  checkTime();
  parent.children = parent.children.filter((child) => !isElement(child) || !test(child, parent));
  for (const child of parent.children) {
    if (isElement(child) && !spared?.(child)) remove(child, test, spared);
  }
}
