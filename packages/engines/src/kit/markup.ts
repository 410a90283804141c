// Questions about a page that `readHtml` or `readXml` has parsed.
import type { MarkupNode, Reply } from "@fossick/core";
import { cutShort } from "../parsers/limits.ts";
import { textEnd } from "../parsers/text-parts.ts";

/** The text of the first element that fits. */
export const textAt = (node: MarkupNode, selector: string): string | undefined => node.select(selector)[0]?.text();

/** The text of each element that fits. */
export const textsAt = (node: MarkupNode, selector: string): string[] =>
  node.select(selector).map((found) => found.text());

/** An attribute of the first element that fits. */
export const attributeAt = (node: MarkupNode, selector: string, name: string): string | undefined =>
  node.select(selector)[0]?.attribute(name);

/** Whether any element fits. */
export const hasElement = (node: MarkupNode, selector: string): boolean => node.select(selector).length > 0;

/** Whether the page has an element that fits a selector, or text that fits a pattern. */
export const pageShows = (page: MarkupNode, marker: string | RegExp): boolean =>
  typeof marker === "string" ? hasElement(page, marker) : page.text().search(marker) >= 0;

/** Whether a link or button is turned off, as "Next" may be on the last page. */
export function isDisabled(control: MarkupNode): boolean {
  const disabled = control.attribute("disabled");
  return (disabled !== undefined && disabled !== "false") || control.attribute("aria-disabled") === "true";
}

/** Whether an HTML page has its closing tags. They are optional, so on an unknown site their absence is no verdict. */
export const isClosed = (reply: Reply): boolean =>
  /<\/(html|body)\s*>/i.test(textEnd(reply, 2048)) || /<\/html\s*>/i.test(reply.text);

/**
 * Throws a passing `parse` error if an HTML page lacks its closing tags, for a service that always sends them. Half a
 * page parses well, and would pass for a short last one.
 */
export function checkClosed(reply: Reply): void {
  if (!isClosed(reply)) throw cutShort();
}
