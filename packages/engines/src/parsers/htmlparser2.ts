import type { MarkupNode } from "@fossick/core";
import { type Handler, Parser } from "htmlparser2";
import { HtmlElement, type HtmlPage } from "./html-element.ts";
import { COMMON_ENTITIES, type EntityTable, hasRareEntities } from "./html-entities.ts";
import { type Outline, outline, type Piece } from "./ordinary-tags.ts";

/** What throws a `SearchError`. This file is built apart, where it can't make one itself. */
export interface Loans {
  checkDepth(depth: number): void;
  loadEntityTable(): Promise<EntityTable>;
}

/** One long run of the parser's loop sets off the optimising compiler, which costs a fresh isolate more than it saves. */
const CHARACTERS_A_WRITE = 256;

/** Builds the tree that htmlparser2 finds in an outline, and puts back the text and attributes that were set aside. */
class TreeBuilder implements Partial<Handler> {
  readonly #page: HtmlPage;
  readonly #outline: Outline;
  readonly #checkDepth: Loans["checkDepth"];
  // Entities are decoded only in what is read.
  readonly #parser = new Parser(this, { decodeEntities: false });
  readonly #root: HtmlElement;
  #current: HtmlElement;
  #depth = 0;
  #piecesReached = 0;

  constructor(page: HtmlPage, checkDepth: Loans["checkDepth"]) {
    this.#page = page;
    this.#outline = outline(page.markup);
    this.#checkDepth = checkDepth;
    this.#root = new HtmlElement(page, "", undefined, 0);
    this.#current = this.#root;
  }

  build(): HtmlElement {
    const { text, pieces } = this.#outline;
    const bareEnd = pieces.at(-1)?.bareEnd ?? 0;
    for (let start = 0; start < bareEnd; start += CHARACTERS_A_WRITE) {
      this.#parser.write(text.slice(start, Math.min(start + CHARACTERS_A_WRITE, bareEnd)));
    }
    this.#catchUp(Infinity);
    // Whole, so that no entity is cut. And without `end()`, which makes text of a tag that the markup ends in.
    this.#parser.write(text.slice(bareEnd));
    for (let open: HtmlElement | undefined = this.#current; open; open = open.parent) {
      open.afterDescendants = this.#page.elements.length;
    }
    return this.#root;
  }

  onopentagname(name: string): void {
    this.#checkDepth(++this.#depth);
    const piece = this.#catchUp(this.#parser.endIndex);
    const start = piece?.start ?? this.#inMarkup(this.#parser.startIndex);
    const element = new HtmlElement(this.#page, name, this.#current, start);
    element.attributeText = piece?.attributeText;
    this.#current.children.push(element);
    this.#current = element;
  }

  onopentag(_name: string, attributes: Record<string, string>): void {
    this.#current.parsedAttributes = attributes;
  }

  ontext(text: string): void {
    this.#current.children.push(text);
  }

  onclosetag(_name: string, isImplied: boolean): void {
    const piece = this.#catchUp(this.#parser.endIndex);
    const tagStart = piece?.start ?? this.#inMarkup(this.#parser.startIndex);
    const tagEnd = piece?.end ?? this.#inMarkup(this.#parser.endIndex + 1);
    const element = this.#current;
    // An implied end comes before the tag that implied it; an empty element's end is that of its own tag.
    element.end = isImplied && tagStart > element.start ? tagStart : tagEnd;
    element.afterDescendants = this.#page.elements.length;
    this.#current = element.parent ?? this.#root;
    this.#depth--;
  }

  /** Adds the text that comes before this place in the bare tags, and gives the piece that is there, if one is. */
  #catchUp(bareIndex: number): Piece | undefined {
    const { pieces } = this.#outline;
    let piece = this.#piecesReached > 0 ? pieces[this.#piecesReached - 1] : undefined;
    while (piece === undefined || piece.bareEnd <= bareIndex) {
      if (this.#piecesReached === pieces.length) return undefined;
      piece = pieces[this.#piecesReached++] as Piece;
      if (piece.textBefore !== "") this.#current.children.push(piece.textBefore);
    }
    return piece;
  }

  /** For a place after the last piece, where the outline and the markup are the same. */
  #inMarkup(index: number): number {
    return index + this.#page.markup.length - this.#outline.text.length;
  }
}

export async function parseHtml(markup: string, { checkDepth, loadEntityTable }: Loans): Promise<MarkupNode> {
  const entities = hasRareEntities(markup) ? await loadEntityTable() : COMMON_ENTITIES;
  return new TreeBuilder({ markup, entities, elements: [] }, checkDepth).build();
}
