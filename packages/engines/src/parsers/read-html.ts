import type { MarkupNode } from "@fossick/core";
import { loadPart } from "@fossick/core/internal";
import { parseHtmlInBrowser } from "./dom-parser.ts";
import type { parseHtml } from "./htmlparser2.ts";
import { checkDepth } from "./limits.ts";
import { type Markup, partsOf } from "./text-parts.ts";
import { trimHtml } from "./trim-html.ts";

/** The options of `readHtml`. */
export interface ReadHtmlOptions {
  /**
   * Parses only from the tag in which this pattern first matches (or all, if it never does), and leaves out scripts,
   * styles and SVG. That is several times faster, but selectors can't then name the elements around that tag.
   */
  from?: RegExp;
}

// The function, never the promise of it: Workers cancels a promise with the request that made it.
let loaded: typeof parseHtml | undefined;

/** Parses a reply as HTML: with the `parsers` option, a browser's `DOMParser`, or htmlparser2, loaded on first use. */
export async function readHtml(reply: Markup, { from }: ReadHtmlOptions = {}): Promise<MarkupNode> {
  const markup = from ? trimHtml(partsOf(reply), from) : reply.text;
  if (reply.parsers?.html) return reply.parsers.html(markup);
  if (typeof DOMParser === "function") return parseHtmlInBrowser(markup);
  loaded ??= (await loadPart(import("./htmlparser2.ts"))).parseHtml;
  return loaded(markup, checkDepth);
}
