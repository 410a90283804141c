import type { MarkupNode } from "@fossick/core";
import { parseHtmlInBrowser } from "./dom-parser.ts";
import type { parseHtml } from "./htmlparser2.ts";
import { checkDepth } from "./limits.ts";
import { type Markup, textParts } from "./text-parts.ts";
import { trimHtml } from "./trim-html.ts";

export interface ReadHtmlOptions {
  /**
   * Parses only from the tag in which this pattern first matches (or all, if it never does), and leaves out scripts,
   * styles and SVG. That is several times faster, but selectors can't then name the elements round that tag.
   */
  from?: RegExp;
}

// The function, never the promise of it: Workers cancels a promise with the request that made it.
let loaded: typeof parseHtml | undefined;

/** Parses a reply as HTML: with the `parsers` option, a browser's `DOMParser`, or htmlparser2, loaded on first use. */
export async function readHtml(reply: Markup, { from }: ReadHtmlOptions = {}): Promise<MarkupNode> {
  const { parsers } = reply;
  const pieces = from ? trimHtml(textParts(reply), from) : [reply.text];
  if (parsers?.html) return parsers.html(pieces.join(""));
  if (typeof DOMParser === "function") return parseHtmlInBrowser(pieces.join(""));
  loaded ??= (await import("./htmlparser2.ts")).parseHtml;
  return loaded(pieces, checkDepth);
}
