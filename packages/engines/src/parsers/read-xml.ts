import { type MarkupNode, SearchError } from "@fossick/core";
import { expandEntities } from "./expand-entities.ts";
import type { parseXml } from "./htmlparser2-xml.ts";
import { checkDepth, cutShort } from "./limits.ts";
import { type Markup, textParts } from "./text-parts.ts";
import { XmlElement } from "./xml-element.ts";

// The function, never the promise of it: Workers cancels a promise with the request that made it.
let loaded: typeof parseXml | undefined;

function fromDom(node: Element | Document, depth: number): XmlElement {
  checkDepth(depth);
  const attributes = "attributes" in node ? Array.from(node.attributes) : [];
  const children = Array.from(node.childNodes).flatMap((child): XmlElement["children"] =>
    child instanceof Element ? [fromDom(child, depth + 1)] : child instanceof Text ? [child.data] : [],
  );
  return new XmlElement(
    depth ? node.nodeName : "",
    attributes.map(({ name, value }) => [name, value]),
    children,
  );
}

/** `undefined` outside a browser, and for the small faults that real feeds have and only the other parser forgives. */
function parseInBrowser(parts: string[]): XmlElement | undefined {
  if (typeof DOMParser !== "function" || typeof Element !== "function") return undefined;
  const document = new DOMParser().parseFromString(parts.join(""), "text/xml");
  return document.querySelector("parsererror") ? undefined : fromDom(document, 0);
}

/** A lenient parser would pass off the first half of a feed as all of it. */
function checkWhole(parts: string[]): void {
  const [markup = ""] = parts;
  const [, root, empty] =
    /^\s*(?:<[?!][^>]*>\s*){0,20}<([^\s/>?!]+)(?:\s[^>]*?)?(\/?)>/.exec(markup.replace(/<!--.*?(-->|$)/gs, "")) ?? [];
  if (!root)
    throw markup.trim() && !/^\s*</.test(markup) ? new SearchError("parse", "the reply is not XML") : cutShort();
  if (!empty && !parts.slice(-2).join("").slice(-4096).includes(`</${root}`)) throw cutShort();
}

/** Parses a reply as XML: with the `parsers` option, a browser's `DOMParser`, or htmlparser2, loaded on first use. */
export async function readXml(reply: Markup): Promise<MarkupNode> {
  let parts = textParts(reply);
  // Only before the root element can entities be declared.
  if (!/^\s*(<\?[^>]*>\s*)?<\w[^<>]*>/.test(parts[0] as string)) parts = [expandEntities(reply.text)];
  checkWhole(parts);
  if (reply.parsers?.xml) return reply.parsers.xml(parts.join(""));
  const native = parseInBrowser(parts);
  if (native) return native;
  loaded ??= (await import("./htmlparser2-xml.ts")).parseXml;
  const document = loaded(parts, checkDepth);
  if (!document) throw new SearchError("parse", "the reply is not well-formed XML");
  return document;
}
