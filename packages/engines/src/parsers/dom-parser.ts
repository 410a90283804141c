import type { MarkupNode } from "@fossick/core";
import { breaksWords, collapseSpaces } from "@fossick/core/text";
import { checkDepth } from "./limits.ts";

const HIDDEN_ELEMENTS = ["script", "style"];

function textOf(parent: Node): string {
  let text = "";
  for (let node = parent.firstChild; node; node = node.nextSibling) text += textAsChild(node);
  return text;
}

function textAsChild(node: Node): string {
  if (node.nodeType === node.TEXT_NODE) return node.nodeValue ?? "";
  if (HIDDEN_ELEMENTS.includes(node.nodeName.toLowerCase())) return "";
  return breaksWords(node.nodeName) ? ` ${textOf(node)} ` : textOf(node);
}

const wrap = (element: Element, scope: ParentNode = element): MarkupNode => ({
  select: (selector) => Array.from(scope.querySelectorAll(selector), (found) => wrap(found)),
  text: () => collapseSpaces(textOf(element)),
  attribute: (name) => element.getAttribute(name) ?? undefined,
  outerHtml: () => element.outerHTML,
});

function checkNesting(parent: ParentNode, depth: number): void {
  checkDepth(depth);
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling) checkNesting(child, depth + 1);
}

/** The browser's own parser. It runs no script and loads nothing. */
export function parseHtmlInBrowser(markup: string): MarkupNode {
  // The comment keeps Chromium off its fast path for fragments, which reads `&copy=` in a link as ©.
  const document = new DOMParser().parseFromString(`<!---->${markup}`, "text/html");
  checkNesting(document, 0);
  return wrap(document.documentElement, document);
}
