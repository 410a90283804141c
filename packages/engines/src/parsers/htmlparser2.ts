import type { MarkupNode } from "@fossick/core";
import { breaksWords, collapseSpaces, remember } from "@fossick/core/internal";
import { compile, type Options } from "css-select";
import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import { Parser } from "htmlparser2";

/** Text is kept as it is written, and decoded only if it is read. */
type Child = HtmlElement | string;
type Test = (element: HtmlElement) => boolean;

/** Elements in whose text an entity is no entity. */
const RAW_TEXT = /^(script|style|xmp|iframe|noembed|noframes|plaintext)$/;

function textOf(node: Child): string {
  if (typeof node === "string") return node;
  let text = "";
  for (const child of node.children) {
    if (typeof child === "string") text += child.includes("&") && !RAW_TEXT.test(node.name) ? decodeHTML(child) : child;
    else if (child.name !== "script" && child.name !== "style") text += textOf(child);
  }
  return breaksWords(node.name) ? ` ${text} ` : text;
}

/** What `:scope` means during a `select`. Compiled selectors are shared, so they can't hold it themselves. */
let scope: HtmlElement | undefined;
const SCOPE = ":scope";

const adapter: Options<Child, HtmlElement>["adapter"] = {
  isTag: (node): node is HtmlElement => typeof node !== "string" && !!node.name,
  getName: (element) => element.name,
  getAttributeValue: (element, name) => element.attribute(name),
  hasAttrib: (element, name) => element.writtenAttribute(name) !== undefined,
  getChildren: (node) => (typeof node === "string" ? [] : node.children),
  getParent: (element) => element.parent ?? null,
  getSiblings: (node) => (node as HtmlElement).parent?.children ?? [node],
  getText: textOf,
  removeSubsets: (nodes) => nodes,
  equals: (a, b) => (a === SCOPE ? scope : a) === b,
};

const compiled = new Map<string, Test>();

function testFor(selector: string): Test {
  const known = compiled.get(selector);
  if (known) return known;
  const test = compile<Child, HtmlElement>(selector, { adapter, cacheResults: false, relativeSelector: false }, [
    SCOPE,
  ]);
  remember(compiled, selector, test, 500);
  return test;
}

interface Source {
  /** Joined only if an element's markup is asked for. */
  pieces: string[];
  /** In document order, so that an element's descendants are a run of this list. */
  elements: HtmlElement[];
  /** Every element's attributes as they are written: a name, its value, the next name. Few are ever read. */
  attributes: string[];
}

class HtmlElement implements MarkupNode {
  declare readonly source: Source;
  declare readonly name: string;
  declare readonly parent: HtmlElement | undefined;
  declare readonly children: Child[];
  declare readonly firstAttribute: number;
  declare afterAttributes: number;
  declare readonly startIndex: number;
  declare readonly firstDescendant: number;
  declare endIndex: number;
  declare afterDescendants: number;

  constructor(source: Source, name: string, parent: HtmlElement | undefined, startIndex: number) {
    this.source = source;
    this.name = name;
    this.parent = parent;
    this.children = [];
    this.firstAttribute = this.afterAttributes = source.attributes.length;
    this.startIndex = startIndex;
    this.firstDescendant = source.elements.push(this);
    this.endIndex = 0;
    this.afterDescendants = 0;
  }

  select(selector: string): MarkupNode[] {
    const test = testFor(selector);
    const { elements } = this.source;
    const found: MarkupNode[] = [];
    scope = this;
    for (let i = this.firstDescendant, end = this.afterDescendants || elements.length; i < end; i++) {
      if (test(elements[i] as HtmlElement)) found.push(elements[i] as HtmlElement);
    }
    scope = undefined;
    return found;
  }

  text(): string {
    return collapseSpaces(textOf(this));
  }

  attribute(name: string): string | undefined {
    const value = this.writtenAttribute(name);
    return value?.includes("&") ? decodeHTMLAttribute(value) : value;
  }

  writtenAttribute(name: string): string | undefined {
    const { attributes } = this.source;
    for (let i = this.firstAttribute; i < this.afterAttributes; i += 2) {
      const written = attributes[i] as string;
      if (written.length === name.length && (written === name || written.toLowerCase() === name))
        return attributes[i + 1];
    }
    return undefined;
  }

  outerHtml(): string {
    const { source } = this;
    if (source.pieces.length > 1) source.pieces = [source.pieces.join("")];
    return (source.pieces[0] as string).slice(this.startIndex, this.endIndex || undefined);
  }
}

/** Knows whose attributes are being read: no one's, in a form inside a form, whose tag is passed over. */
class TagParser extends Parser {
  opening: HtmlElement | undefined;

  override onopentagend(endIndex: number): void {
    this.opening = undefined;
    super.onopentagend(endIndex);
  }
}

export function parseHtml(pieces: string[], checkDepth: (depth: number) => void): MarkupNode {
  const source: Source = { pieces, elements: [], attributes: [] };
  const root = new HtmlElement(source, "", undefined, 0);
  let current = root;
  let depth = 0;
  const parser: TagParser = new TagParser(
    {
      onopentagname(name) {
        checkDepth(++depth);
        const element = new HtmlElement(source, name, current, parser.startIndex);
        current.children.push(element);
        current = parser.opening = element;
      },
      onattribute(name, value) {
        if (parser.opening) parser.opening.afterAttributes = source.attributes.push(name, value);
      },
      ontext: (text) => current.children.push(text),
      onclosetag(_name, isImplied) {
        // An implied end comes before the tag that implied it; an empty element's end is that of its own tag.
        const endsEarlier = isImplied && parser.startIndex > current.startIndex;
        current.endIndex = endsEarlier ? parser.startIndex : parser.endIndex + 1;
        current.afterDescendants = source.elements.length;
        current = current.parent ?? root;
        parser.opening = undefined;
        depth--;
      },
    },
    // Done here instead, and only where needed, these take a third off the time.
    { decodeEntities: false, lowerCaseAttributeNames: false },
  );
  for (const piece of pieces) parser.write(piece);
  parser.end();
  return root;
}
