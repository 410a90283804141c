// htmlparser2 reads a character at a time, which is slow until the runtime has compiled it, and dear to compile. So
// while the markup is ordinary, it is given bare tags, and the text and attributes go straight into the tree that it
// finds. From the first oddity on, it is given the markup as it is written.
import type { MarkupNode } from "@fossick/core";
import { type Handler, Parser } from "htmlparser2";
import { HtmlElement, type HtmlPage } from "./html-element.ts";
import { COMMON_ENTITIES, type EntityTable, hasRareEntities } from "./html-entities.ts";
import { endOfComments, type OrdinaryTag, ordinaryTagAt } from "./ordinary-tags.ts";

/** What throws a `SearchError`. This file is built apart, where it can't make one itself. */
export interface Loans {
  checkDepth(depth: number): void;
  loadEntityTable(): Promise<EntityTable>;
}

/** Inside these, a tag or a comment is only text. */
const HOLDS_ONLY_TEXT = new Set(["script", "style", "title", "textarea", "xmp", "iframe", "noembed", "noframes"]);

/** One long loop sets off the optimising compiler, which costs a fresh isolate more than it saves. */
const TAGS_A_RUN = 32;

class TreeBuilder implements Partial<Handler> {
  readonly #page: HtmlPage;
  readonly #checkDepth: Loans["checkDepth"];
  // Entities are decoded only in what is read.
  readonly #parser = new Parser(this, { decodeEntities: false });
  #current: HtmlElement;
  #depth = 0;
  /** How much of the markup has been read, and how much the parser was given for it. */
  #read = 0;
  #written = 0;
  /** The tag whose bare form the parser is reading. */
  #tag: OrdinaryTag | undefined;

  constructor(root: HtmlElement, checkDepth: Loans["checkDepth"]) {
    this.#page = root.page;
    this.#checkDepth = checkDepth;
    this.#current = root;
  }

  build(): void {
    let isOrdinary = true;
    while (isOrdinary) isOrdinary = this.#readRun();
    this.#tag = undefined;
    // Without `end()`, which makes text of a tag that the markup ends in.
    this.#parser.write(this.#page.markup.slice(this.#read));
    for (let open: HtmlElement | undefined = this.#current; open; open = open.parent) {
      open.afterDescendants = this.#page.elements.length;
    }
  }

  onopentagname(name: string): void {
    this.#checkDepth(++this.#depth);
    const element = new HtmlElement(this.#page, name, this.#current, this.#tagStart());
    element.attributeText = this.#tag?.attributeText;
    this.#current.children.push(element);
    this.#current = element;
  }

  onopentag(_name: string, attributes: Record<string, string>): void {
    if (!this.#tag) this.#current.parsedAttributes = attributes;
  }

  ontext(text: string): void {
    this.#current.children.push(text);
  }

  onclosetag(_name: string, isImplied: boolean): void {
    const element = this.#current;
    // An implied end comes before the tag that implied it; an empty element's end is that of its own tag.
    element.end = isImplied && this.#tagStart() > element.start ? this.#tagStart() : this.#tagEnd();
    element.afterDescendants = this.#page.elements.length;
    this.#current = element.parent ?? element;
    this.#depth--;
  }

  #tagStart(): number {
    return this.#tag?.start ?? this.#parser.startIndex - this.#written + this.#read;
  }

  #tagEnd(): number {
    return this.#tag?.end ?? this.#parser.endIndex + 1 - this.#written + this.#read;
  }

  #readRun(): boolean {
    for (let count = 0; count < TAGS_A_RUN; count++) {
      if (!this.#readTextAndTag()) return false;
    }
    return true;
  }

  /** Reads on past the next tag or comments, and gives `false` instead if they are not ordinary. */
  #readTextAndTag(): boolean {
    const { markup } = this.#page;
    const start = markup.indexOf("<", this.#read);
    if (start < 0) return false;
    const tag = ordinaryTagAt(markup, start);
    const end = tag?.end ?? endOfComments(markup, start);
    if (end === start || this.#mayBeText(tag)) return false;

    if (start > this.#read) this.ontext(markup.slice(this.#read, start));
    this.#read = end;
    if (tag) {
      this.#tag = tag;
      this.#written += tag.bare.length;
      this.#parser.write(tag.bare);
    }
    return true;
  }

  /** Whether a tag, or comments, may be only text where they stand. Nothing ends `<plaintext>`. */
  #mayBeText(tag: OrdinaryTag | undefined): boolean {
    const { name } = this.#current;
    return name === "plaintext" || (HOLDS_ONLY_TEXT.has(name) && tag?.name !== `/${name}`);
  }
}

export async function parseHtml(markup: string, { checkDepth, loadEntityTable }: Loans): Promise<MarkupNode> {
  const entities = hasRareEntities(markup) ? await loadEntityTable() : COMMON_ENTITIES;
  const root = new HtmlElement({ markup, entities, elements: [] }, "", undefined, 0);
  new TreeBuilder(root, checkDepth).build();
  return root;
}
