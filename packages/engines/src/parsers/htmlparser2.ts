import type { MarkupNode } from "@fossick/core";
import { type Handler, Parser, type Tokenizer } from "htmlparser2";
import { HtmlElement, type HtmlPage } from "./html-element.ts";
import { PatternTokenizer } from "./pattern-tokenizer.ts";

/** It throws a `SearchError`. This file is built apart, where it can't make one itself. */
type CheckDepth = (depth: number) => void;

class TreeBuilder implements Partial<Handler> {
  readonly #page: HtmlPage;
  readonly #checkDepth: CheckDepth;
  readonly #parser = new Parser(this, {
    // Entities are decoded only in what is read.
    decodeEntities: false,
    // The option's type has the private members of htmlparser2's own class.
    Tokenizer: PatternTokenizer as unknown as typeof Tokenizer,
  });
  #current: HtmlElement;
  #depth = 0;
  #tagNameEnd = 0;

  constructor(root: HtmlElement, checkDepth: CheckDepth) {
    this.#page = root.page;
    this.#checkDepth = checkDepth;
    this.#current = root;
  }

  build(): void {
    // Without `end()`, which makes text of a tag that the markup ends in.
    this.#parser.write(this.#page.markup);
    for (let open: HtmlElement | undefined = this.#current; open; open = open.parent) {
      open.afterDescendants = this.#page.elements.length;
    }
  }

  onopentagname(name: string): void {
    this.#checkDepth(++this.#depth);
    const element = new HtmlElement(this.#page, name, this.#current, this.#parser.startIndex);
    this.#current.children.push(element);
    this.#current = element;
    this.#tagNameEnd = this.#parser.endIndex;
  }

  onopentag(_name: string, attributes: Record<string, string>): void {
    if (Object.keys(attributes).length > 0) this.#current.parsedAttributes = attributes;
    else this.#current.attributeText = this.#page.markup.slice(this.#tagNameEnd, this.#parser.endIndex);
  }

  ontext(text: string): void {
    this.#current.children.push(text);
  }

  onclosetag(_name: string, isImplied: boolean): void {
    const element = this.#current;
    const { startIndex, endIndex } = this.#parser;
    // An implied end comes before the tag that implied it; an empty element's end is that of its own tag.
    element.end = isImplied && startIndex > element.start ? startIndex : endIndex + 1;
    element.afterDescendants = this.#page.elements.length;
    this.#current = element.parent ?? element;
    this.#depth--;
  }
}

export function parseHtml(markup: string, checkDepth: CheckDepth): MarkupNode {
  const root = new HtmlElement({ markup, elements: [] }, "", undefined, 0);
  new TreeBuilder(root, checkDepth).build();
  return root;
}
