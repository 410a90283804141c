// Read as plain text, raised and lowered parts run into their neighbours: 10³ becomes 103, and ½ becomes 12.
import { attribute, type Child, type Element, find, isElement, textOf } from "../tree.ts";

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
const LOWERED_DIGITS = "₀₁₂₃₄₅₆₇₈₉";

const grouped = (text: string): string => (SINGLE_TERM.test(text) ? text : `(${text})`);

function spellOut(node: Child): string {
  if (!isElement(node)) return node.trim();
  const parts = node.children.map(spellOut).filter(Boolean);
  const signs = SIGNS.get(node.name);
  if (signs) return parts.map((part, index) => `${signs[index - 1] ?? ""}${grouped(part)}`).join("");
  if (node.name === "msqrt") return `√${grouped(parts.join(""))}`;
  if (node.name === "mroot") return `root(${parts.join(", ")})`;
  if (node.name === "mtable") return parts.join("; ");
  return parts.join(node.name === "mtr" ? ", " : "");
}

/** The TeX of a `math` element, or failing that its MathML on one line. */
export function formulaOf(math: Element): string {
  const annotation = find(math, (element) => element.name === "annotation");
  return attribute(math, "alttext") ?? (annotation ? textOf(annotation) : spellOut(math));
}

/** The text of a `sup` or `sub` element, if it has to be set apart. */
export function offTheLine(element: Element): string | undefined {
  if (element.name !== "sup" && element.name !== "sub") return undefined;
  const text = textOf(element);
  const terms = text.trim();
  if (element.name === "sup") return EXPONENT.test(terms) ? text.replace(terms, `^${grouped(terms)}`) : undefined;
  return /^\d+$/.test(text) ? text.replace(/\d/g, (digit) => LOWERED_DIGITS.charAt(Number(digit))) : undefined;
}
