import type { MarkupNode, Reply } from "@fossick/core";
import { cutShort } from "../parsers/limits.ts";
import { textEnd } from "../parsers/text-parts.ts";

export const textAt = (node: MarkupNode, selector: string): string | undefined => node.select(selector)[0]?.text();

export const textsAt = (node: MarkupNode, selector: string): string[] =>
  node.select(selector).map((found) => found.text());

export const attributeAt = (node: MarkupNode, selector: string, name: string): string | undefined =>
  node.select(selector)[0]?.attribute(name);

export const hasElement = (node: MarkupNode, selector: string): boolean => node.select(selector).length > 0;

/** The names and values of a form's hidden fields. */
export function hiddenFields(form: MarkupNode): [string, string][] {
  return form
    .select("input[type=hidden i][name]")
    .map((input) => [input.attribute("name") ?? "", input.attribute("value") ?? ""]);
}

/** Closing tags are optional, so on a site that we don't know their absence is not yet a verdict. */
export const isClosed = (reply: Reply): boolean =>
  /<\/(html|body)\s*>/i.test(textEnd(reply, 2048)) || /<\/html\s*>/i.test(reply.text);

/** For a service that always closes its pages. Half a page parses well, and would pass for a short last one. */
export function checkClosed(reply: Reply): void {
  if (!isClosed(reply)) throw cutShort();
}
