import { remember } from "@fossick/core/internal";
import { compile, type Options } from "css-select";
import { parse, type Selector } from "css-what";
import type { HtmlChild, HtmlElement } from "./html-element.ts";

/** What an element must show to have any chance of matching. It is far cheaper to check than the selector. */
interface Clue {
  tagName?: string;
  /** A class or an id. */
  word?: string;
}

interface CompiledSelector {
  clue: Clue;
  matches(element: HtmlElement): boolean;
}

const MOST_COMPILED = 500;
const compiled = new Map<string, CompiledSelector>();

/** What `:scope` means during a `select`. Compiled selectors are shared, so they hold a placeholder for it. */
let currentScope: HtmlElement | undefined;
const SCOPE = ":scope";

const adapter: Options<HtmlChild, HtmlElement>["adapter"] = {
  isTag: (node): node is HtmlElement => typeof node !== "string" && node.name !== "",
  getName: (element) => element.name,
  getAttributeValue: (element, name) => element.attribute(name),
  hasAttrib: (element, name) => element.attribute(name) !== undefined,
  getChildren: (node) => (typeof node === "string" ? [] : node.children),
  getParent: (element) => element.parent ?? null,
  getSiblings: (node) => (node as HtmlElement).parent?.children ?? [node],
  getText: (node) => (typeof node === "string" ? node : node.spacedText()),
  removeSubsets: (nodes) => nodes,
  equals: (a, b) => (a === SCOPE ? currentScope : a) === b,
};

/** From the selector's last part, such as `a.title` in `li > a.title`. */
function clueOf(tokens: Selector[]): Clue {
  let clue: Clue = {};
  for (const token of tokens) {
    if (token.type === "tag") clue.tagName = token.name.toLowerCase();
    else if (token.type === "attribute") {
      // This is how css-what marks `.class` and `#id`.
      if (token.ignoreCase === "quirks") clue.word = token.value;
    } else if (token.type !== "pseudo") clue = {};
  }
  return clue;
}

/** What two of a selector's alternatives, such as `p.lead, li > p`, both ask for. */
const sharedClue = (one: Clue, other: Clue): Clue => ({
  tagName: one.tagName === other.tagName ? one.tagName : undefined,
  word: one.word === other.word ? one.word : undefined,
});

function compiledFor(selector: string): CompiledSelector {
  const known = compiled.get(selector);
  if (known) return known;
  const alternatives = parse(selector);
  // First, since compiling reorders the tokens.
  const [first = {}, ...others] = alternatives.map(clueOf);
  const clue = others.reduce(sharedClue, first);
  const matches = compile(alternatives, { adapter, cacheResults: false, relativeSelector: false }, [SCOPE]);
  remember(compiled, selector, { clue, matches }, MOST_COMPILED);
  return { clue, matches };
}

function showsClue({ name, attributeText }: HtmlElement, { tagName, word }: Clue): boolean {
  if (tagName !== undefined && tagName !== name) return false;
  if (word === undefined || attributeText === undefined) return true;
  // An entity may spell a part of the word.
  return attributeText.includes(word) || attributeText.includes("&");
}

/** The descendants of `scope` that match a CSS selector, in document order. */
export function selectBelow(scope: HtmlElement, selector: string): HtmlElement[] {
  const { clue, matches } = compiledFor(selector);
  const descendants = scope.page.elements.slice(scope.firstDescendant, scope.afterDescendants);
  currentScope = scope;
  const found = descendants.filter((element) => showsClue(element, clue) && matches(element));
  currentScope = undefined;
  return found;
}
