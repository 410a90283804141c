import { decodeHTMLAttribute } from "entities/decode";

/** An element, or a run of text with its entities decoded. */
export type Child = Element | string;

export interface Element {
  name: string;
  /** As they are written. `attribute` decodes one. */
  attributes: Record<string, string | undefined>;
  children: Child[];
  /** The characters inside. `weigh` fills in this and the next two. */
  textLength: number;
  /** Of those, the characters in links. */
  linkLength: number;
  /** How much of the text reads as sentences, code or data, rather than as labels and menus. */
  prose: number;
}

export const names = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

export const HEADINGS: ReadonlySet<string> = names("h1 h2 h3 h4 h5 h6");

/** Elements that start a new line. */
export const BLOCKS: ReadonlySet<string> = names(`
  address article aside blockquote body caption center dd details dialog div dl dt fieldset figcaption figure footer
  form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li main menu nav noscript ol p pre section summary table tbody td
  tfoot th thead tr ul`);

export function createElement(name: string, attributes: Element["attributes"] = {}, children: Child[] = []): Element {
  return { name, attributes, children, textLength: 0, linkLength: 0, prose: 0 };
}

export const isElement = (child: Child): child is Element => typeof child !== "string";

export function attribute(element: Element, name: string): string | undefined {
  const value = element.attributes[name];
  return value?.includes("&") ? decodeHTMLAttribute(value) : value;
}

/** The text inside, with its spaces as they are and a space around each block. */
export function textOf(node: Child): string {
  if (!isElement(node)) return node;
  const text = node.children.map(textOf).join("");
  return BLOCKS.has(node.name) || node.name === "br" ? ` ${text} ` : text;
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
export function onceEach(test: (element: Element) => boolean): (element: Element) => boolean {
  const answers = new WeakMap<Element, boolean>();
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
  parent.children = parent.children.filter((child) => !isElement(child) || !test(child, parent));
  for (const child of parent.children) {
    if (isElement(child) && !spared?.(child)) remove(child, test, spared);
  }
}
