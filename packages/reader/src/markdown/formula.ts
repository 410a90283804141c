// Read as plain text, raised and lowered parts run into their neighbours: 10³ becomes 103, and ½ becomes 12.
import { checkTime } from "../limits.ts";
import {
  attribute,
  type Child,
  createElement,
  type Element,
  find,
  hasClass,
  isElement,
  names,
  shortTextOf,
  textOf,
} from "../tree.ts";

/** What stands between the parts of each MathML element that places them. */
const SIGNS = new Map([
  ["mfrac", ["/"]],
  ["msub", ["_"]],
  ["msup", ["^"]],
  ["msubsup", ["_", "^"]],
  ["munder", ["_"]],
  ["mover", ["^"]],
  ["munderover", ["_", "^"]],
]);

/** A number such as `−3` or `0.5`, or one letter or sign. */
const SINGLE_TERM = /^(?:[-−+]?\d+(?:\.\d+)?|.)$/u;
/** One letter, or a few terms with a digit or a sum among them. The ending of 1st is neither. */
const EXPONENT = /^(?:\p{L}|(?=-|.*[\d+−])[-\p{L}\d.,+−–/ ]{1,20})$/u;
/** Right after its base, nearly anything short is an exponent or an index, but for a note's mark such as `[1]` or `†`. */
const TERMS = /^[^[\]*†‡§¶®™©°][^[\]]{0,19}$/;
/** The endings of ordinals and abbreviations, and the marks of trade, which are read as part of their word. */
const RAISED_ENDINGS = names("st nd rd th er ers re res ère ème èmes eme es nde me lle gr os as ste de tm sm mc md");
/** As in Vmax, which is written and searched for as one word. */
const LOWERED_WORD = /^[a-z]{3,}$/i;
const IN_BRACKETS = /^\([^()]*\)$/;
const DRAWN_CHARACTER = /\bmjx-c([\dA-F]{2,5})\b/;
const LONGEST_RAISED = 100;
const LOWERED_DIGITS = "₀₁₂₃₄₅₆₇₈₉";

const grouped = (text: string): string => (SINGLE_TERM.test(text) ? text : `(${text})`);

function spellOut(node: Child): string {
  if (!isElement(node)) return node.trim();
  checkTime();
  const parts = node.children.map(spellOut).filter(Boolean);
  const { open = "(", close = ")", linethickness } = node.attributes;
  if (node.name === "mphantom") return "";
  if (node.name === "mfenced") return open + parts.join(", ") + close;
  if (node.name === "mfrac" && Number.parseFloat(linethickness ?? "") === 0) return parts.join(" choose ");
  const signs = SIGNS.get(node.name);
  if (signs) return parts.map((part, index) => `${signs[index - 1] ?? ""}${grouped(part)}`).join("");
  if (node.name === "msqrt") return `√${grouped(parts.join(""))}`;
  if (node.name === "mroot") return `root(${parts.join(", ")})`;
  if (node.name === "mtable") return parts.join("; ");
  return parts.join(node.name === "mtr" ? ", " : "");
}

/** The parts that KaTeX stacks, from the lowest up. */
function stackIn(element: Element): Element[] {
  const stack = find(element, (inner) => hasClass(inner, "vlist"));
  return stack?.children.filter(isElement).filter((part) => part.textLength > 0) ?? [];
}

function toMathMl(node: Child): Child {
  if (!isElement(node)) return node.replaceAll("\u200b", "");
  const joined = (name: string, parts: Child[]): Element => createElement(name, {}, parts.map(toMathMl));
  if (hasClass(node, "mfrac")) return joined("mfrac", stackIn(node).reverse());
  if (hasClass(node, "sqrt")) return joined("msqrt", stackIn(node));
  const scripts = node.children.filter(isElement).at(-1);
  if (!scripts || !hasClass(scripts, "msupsub")) return joined("mrow", node.children);
  const parts = [
    createElement(
      "span",
      {},
      node.children.filter((child) => child !== scripts),
    ),
    ...stackIn(scripts),
  ];
  if (parts.length > 2) return joined("msubsup", parts);
  // Only a stack that goes below the line has this class.
  const isLowered = scripts.children.some((child) => isElement(child) && hasClass(child, "vlist-t2"));
  return joined(isLowered ? "msub" : "msup", parts);
}

/** A `math` element for a formula that KaTeX has only drawn, with spans. */
export const mathOfKatex = (drawing: Element): Element => createElement("math", {}, drawing.children.map(toMathMl));

/** MathJax 3 draws a formula with elements that are named after MathML's, and puts each character in a class. */
export const isMathJax = ({ name }: Element): boolean => name === "mjx-math";

function fromMathJax(node: Child): Child {
  if (!isElement(node)) return node;
  const code = Number.parseInt(DRAWN_CHARACTER.exec(node.attributes.class ?? "")?.[1] ?? "", 16);
  if (code) return String.fromCodePoint(code).normalize("NFKC");
  const name = node.name.replace("mjx-", "");
  // A root has its sign drawn in it, and the parts of a fraction are in a wrapper.
  const parts = node.children.filter((child) => !isElement(child) || child.name !== "mjx-surd").map(fromMathJax);
  if (name === "mfrac" || name === "frac") return createElement(name === "frac" ? "mfrac" : "mrow", {}, parts);
  const [base = "", scripts] = parts;
  if (name !== "msubsup" || scripts === undefined || !isElement(scripts)) return createElement(name, {}, parts);
  // The upper script comes first.
  return createElement(name, {}, [base, ...scripts.children.reverse()]);
}

export const mathOfMathJax = (drawing: Element): Element =>
  createElement("math", {}, drawing.children.map(fromMathJax));

/** The TeX of a `math` element, or failing that its MathML on one line. */
export function formulaOf(math: Element): string {
  const annotation = find(math, (element) => element.name === "annotation");
  return attribute(math, "alttext") ?? (annotation ? textOf(annotation) : spellOut(math));
}

const isOffTheLine = ({ name }: Element): boolean => name === "sup" || name === "sub";

/** An exponent may have one of its own. */
function termsIn(node: Child): string {
  if (!isElement(node)) return node;
  return offTheLine(node, true) ?? node.children.map(termsIn).join("");
}

/** The text of a `sup` or `sub` element, if it has to be set apart. It `isAttached` if no space comes before it. */
export function offTheLine(element: Element, isAttached: boolean): string | undefined {
  if (!isOffTheLine(element)) return undefined;
  const plain = shortTextOf(element, LONGEST_RAISED);
  if (plain === undefined) return undefined;
  if (element.name === "sub" && /^\d+$/.test(plain)) {
    return plain.replace(/\d/g, (digit) => LOWERED_DIGITS.charAt(Number(digit)));
  }
  const letters = plain.trim();
  const isEnding = element.name === "sup" ? RAISED_ENDINGS.has(letters.toLowerCase()) : LOWERED_WORD.test(letters);
  const isAttachedTerm = isAttached && !isEnding && TERMS.test(letters) && !find(element, ({ name }) => name === "a");
  if (!EXPONENT.test(letters) && !isAttachedTerm) return undefined;
  const text = find(element, isOffTheLine) ? element.children.map(termsIn).join("") : plain;
  const terms = text.trim();
  const sign = element.name === "sup" ? "^" : "_";
  return text.replace(terms, () => sign + (IN_BRACKETS.test(terms) ? terms : grouped(terms)));
}
