import type { MarkupNode } from "@fossick/core";
import { breaksWords, collapseSpaces } from "@fossick/core/internal";
import { checkDepth } from "./limits.ts";

function textOf(parent: Node): string {
  let text = "";
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === node.TEXT_NODE) text += node.nodeValue;
    else if (!/^(script|style)$/i.test(node.nodeName))
      text += breaksWords(node.nodeName) ? ` ${textOf(node)} ` : textOf(node);
  }
  return text;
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
