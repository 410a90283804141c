import type { Code } from "mdast";
import { BLOCKS, type Child, type Element, find, isElement } from "../tree.ts";

/** How highlighters name a language in a class: `language-js`, `lang-js`, `highlight-source-js` or `brush: js`. */
const LANGUAGE_CLASS = /(?:^|\s)(?:language-|lang-|highlight-(?:source-)?|brush:\s*)([\w+#-]+)/;
const LANGUAGE_NAME = /^[\w+#-]+$/;

export function languageOf({ attributes }: Element): string | undefined {
  const named = attributes["data-language"] ?? attributes["data-lang"];
  return named && LANGUAGE_NAME.test(named) ? named : LANGUAGE_CLASS.exec(attributes.class ?? "")?.[1];
}

/** Some highlighters write each line as a block, with no line end of its own. */
function codeOf(node: Child): string {
  if (!isElement(node)) return node;
  if (node.name === "br") return "\n";
  const code = node.children.map(codeOf).join("");
  return BLOCKS.has(node.name) && !code.endsWith("\n") ? `${code}\n` : code;
}

/** `outerLanguage` is the one that an element round the `pre` names. */
export function toCode(pre: Element, outerLanguage: string | undefined): Code[] {
  const value = codeOf(pre).replace(/\r\n?/g, "\n").replace(/^\n+/, "").trimEnd();
  if (value === "") return [];
  const inner = find(pre, (element) => element.name === "code") ?? pre;
  return [{ type: "code", lang: languageOf(inner) ?? languageOf(pre) ?? outerLanguage, value }];
}
