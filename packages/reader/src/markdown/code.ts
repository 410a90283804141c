import type { Code } from "mdast";
import { BLOCKS, type Child, type Element, find, isElement } from "../tree.ts";

/** How highlighters name a language in a class: `language-js`, `lang-js`, `highlight-source-js` or `brush: js`. */
const LANGUAGE_CLASS = /(?:^|\s)(?:language-|lang-|highlight-(?:source-)?|brush:\s*)([\w+#-]+)/;
/** Such as `line`, `code-line` or `token-line`. */
const LINE_CLASS = /(?:^|\s|(?:code|token|cm|highlight)-)line(?:\s|$)/;
const LANGUAGE_NAME = /^[\w+#-]+$/;

export function languageOf({ attributes }: Element): string | undefined {
  const named = attributes["data-language"] ?? attributes["data-lang"];
  return named && LANGUAGE_NAME.test(named) ? named : LANGUAGE_CLASS.exec(attributes.class ?? "")?.[1];
}

/** Some highlighters make each line a block, by its tag or by its style, with no line end of its own. */
const isLine = (node: Child | undefined): boolean =>
  node !== undefined && isElement(node) && (BLOCKS.has(node.name) || LINE_CLASS.test(node.attributes.class ?? ""));

function codeOf(node: Child): string {
  if (!isElement(node)) return node;
  if (node.name === "br") return "\n";
  const parts = node.children.map(codeOf);
  const lacksEnd = (part: string, index: number): boolean =>
    isLine(node.children[index]) &&
    index + 1 < parts.length &&
    !part.endsWith("\n") &&
    !/^\r?\n/.test(parts[index + 1] ?? "");
  return parts.map((part, index) => (lacksEnd(part, index) ? `${part}\n` : part)).join("");
}

/** `outerLanguage` is the one that an element around the `pre` names. */
export function toCode(pre: Element, outerLanguage: string | undefined): Code[] {
  const value = codeOf(pre).replace(/\r\n?/g, "\n").replace(/^\n+/, "").trimEnd();
  if (value === "") return [];
  const inner = find(pre, (element) => element.name === "code") ?? pre;
  return [{ type: "code", lang: languageOf(inner) ?? languageOf(pre) ?? outerLanguage, value }];
}
