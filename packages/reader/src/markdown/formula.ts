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
const EXPONENT = /^(?:\p{L}|(?=.*[\d+−])[-\p{L}\d.,+−–/ ]{1,20})$/u;
const LONGEST_RAISED = 100;
const LOWERED_DIGITS = "₀₁₂₃₄₅₆₇₈₉";

const grouped = (text: string): string => (SINGLE_TERM.test(text) ? text : `(${text})`);

function spellOut(node: Child): string {
  if (!isElement(node)) return node.trim();
  checkTime();
  const parts = node.children.map(spellOut).filter(Boolean);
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

/** The TeX of a `math` element, or failing that its MathML on one line. */
export function formulaOf(math: Element): string {
  const annotation = find(math, (element) => element.name === "annotation");
  return attribute(math, "alttext") ?? (annotation ? textOf(annotation) : spellOut(math));
}

/** The text of a `sup` or `sub` element, if it has to be set apart. */
export function offTheLine(element: Element): string | undefined {
  if (element.name !== "sup" && element.name !== "sub") return undefined;
  const text = shortTextOf(element, LONGEST_RAISED);
  if (text === undefined) return undefined;
  const terms = text.trim();
  if (element.name === "sup") return EXPONENT.test(terms) ? text.replace(terms, `^${grouped(terms)}`) : undefined;
  return /^\d+$/.test(text) ? text.replace(/\d/g, (digit) => LOWERED_DIGITS.charAt(Number(digit))) : undefined;
}
