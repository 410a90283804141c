import type { MarkupNode } from "@fossick/core";
import { breaksWords, collapseSpaces, decodeAsBrowser } from "@fossick/core/text";
import { findAttribute } from "./ordinary-tags.ts";
import { selectBelow } from "./select.ts";

/** Text is kept as it is written, and decoded only if it is read. */
export type HtmlChild = HtmlElement | string;

/** What the elements of one page share. */
export interface HtmlPage {
  markup: string;
  /** In document order, so that an element's descendants are a run of this list. */
  elements: HtmlElement[];
}

/** Elements in whose text an entity is no entity. */
const RAW_TEXT = new Set(["script", "style", "xmp", "iframe", "noembed", "noframes", "plaintext"]);

/** An element of a parsed page, or with an empty name the page itself. */
export class HtmlElement implements MarkupNode {
  readonly page: HtmlPage;
  readonly name: string;
  readonly parent: HtmlElement | undefined;
  readonly children: HtmlChild[] = [];
  /** The attributes of an ordinary tag, as they are written. Few are ever read. */
  attributeText: string | undefined;
  /** Those of any other tag, from htmlparser2. */
  parsedAttributes: Record<string, string> | undefined;
  /** Kept, since selectors ask for it again and again. */
  #classes: string | undefined;
  /** Where it is in the page's markup. */
  readonly start: number;
  end: number;
  /** Where its descendants are in the page's elements. */
  readonly firstDescendant: number;
  afterDescendants = 0;

  constructor(page: HtmlPage, name: string, parent: HtmlElement | undefined, start: number) {
    this.page = page;
    this.name = name;
    this.parent = parent;
    this.start = start;
    this.end = page.markup.length;
    this.firstDescendant = page.elements.push(this);
  }

  select(selector: string): MarkupNode[] {
    return selectBelow(this, selector);
  }

  text(): string {
    return collapseSpaces(this.spacedText());
  }

  /** Its text, with the page's own spaces and one more at each edge of a block. */
  spacedText(): string {
    let text = "";
    for (const child of this.children) {
      if (typeof child === "string") text += this.#decodeText(child);
      else if (child.name !== "script" && child.name !== "style") text += child.spacedText();
    }
    return breaksWords(this.name) ? ` ${text} ` : text;
  }

  attribute(name: string): string | undefined {
    if (name !== "class") return this.#decodedAttribute(name);
    this.#classes ??= this.#decodedAttribute(name);
    return this.#classes;
  }

  outerHtml(): string {
    return this.page.markup.slice(this.start, this.end);
  }

  #decodeText(text: string): string {
    return text.includes("&") && !RAW_TEXT.has(this.name) ? decodeAsBrowser(text, "text") : text;
  }

  #decodedAttribute(name: string): string | undefined {
    const value = this.#writtenAttribute(name);
    return value && decodeAsBrowser(value, "attribute");
  }

  #writtenAttribute(name: string): string | undefined {
    if (this.attributeText !== undefined) return findAttribute(this.attributeText, name);
    const attributes = this.parsedAttributes ?? {};
    const key = name.toLowerCase();
    return Object.hasOwn(attributes, key) ? attributes[key] : undefined;
  }
}
