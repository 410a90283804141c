import type { Code } from "mdast";
import { withoutUnseen } from "../limits.ts";
import { BLOCKS, type Child, type Element, find, isElement } from "../tree.ts";

/** How highlighters name a language in a class: `language-js`, `lang-js`, `highlight-source-js` or `brush: js`. */
const LANGUAGE_CLASS = /(?:^|\s)(?:language-|lang-|highlight-(?:source-)?|brush:\s*)([\w+#-]{1,30})/;
/** Such as `line`, `code-line` or `token-line`. */
const LINE_CLASS = /(?:^|\s|(?:code|token|cm|highlight)-)line(?:\s|$)/;
const LANGUAGE_NAME = /^[\w+#-]{1,30}$/;

export function languageOf({ attributes }: Element): string | undefined {
  const named = attributes["data-language"] ?? attributes["data-lang"];
  return named && LANGUAGE_NAME.test(named) ? named : LANGUAGE_CLASS.exec(attributes.class ?? "")?.[1];
}

/** Some highlighters make each line a block, by its tag or by its style, with no line end of its own. */
export const isLine = ({ name, attributes }: Element): boolean =>
  BLOCKS.has(name) || LINE_CLASS.test(attributes.class ?? "");

function codeOf(pre: Element): string {
  const parts: string[] = [];
  let owesLineEnd = false;
  function addText(text: string): void {
    if (text === "") return;
    if (owesLineEnd && !/^\r?\n/.test(text)) parts.push("\n");
    owesLineEnd = false;
    parts.push(text);
  }
  function add(node: Child): void {
    if (!isElement(node)) addText(node);
    else if (node.name === "br") addText("\n");
    else {
      if (isLine(node) && owesLineEnd) addText("\n");
      const start = parts.length;
      node.children.forEach(add);
      if (isLine(node)) owesLineEnd = parts.length === start || !parts.at(-1)?.endsWith("\n");
    }
  }
  add(pre);
  return parts.join("");
}

/** `outerLanguage` is the one that an element around the `pre` names. */
export function toCode(pre: Element, outerLanguage: string | undefined): Code[] {
  const value = withoutUnseen(codeOf(pre))
    .replace(/\r\n?|[\f\u2028\u2029]/g, "\n")
    .replaceAll("\u00a0", " ")
    .replace(/^\n+/, "")
    .trimEnd();
  if (value === "") return [];
  const inner = find(pre, (element) => element.name === "code") ?? pre;
  return [{ type: "code", lang: languageOf(inner) ?? languageOf(pre) ?? outerLanguage, value }];
}
