import { type MarkupNode, SearchError } from "@fossick/core";
import { loadPart } from "@fossick/core/internal";
import { expandEntities } from "./expand-entities.ts";
import type { parseXml } from "./htmlparser2-xml.ts";
import { checkDepth, cutShort, notWellFormed } from "./limits.ts";
import { type Markup, textEnd, textParts } from "./text-parts.ts";
import { type XmlChild, XmlElement } from "./xml-element.ts";

/** The root element comes first, or just after the XML declaration, so no document type can declare entities. */
const STARTS_WITH_ROOT = /^\s*(<\?[^>]*>\s*)?<\w[^<>]*>/;
/** After any declarations, the root's name, and a "/" if it is empty. */
const ROOT_TAG = /^\s*(?:<[?!][^>]*>\s*){0,20}<([^\s/>?!]+)(?:\s[^>]*?)?(\/?)>/;
const COMMENT = /<!--.*?(-->|$)/gs;
/** How much may follow the root's end tag, such as a cache's comment. */
const LONGEST_TRAILER = 4096;

// The function, never the promise of it: Workers cancels a promise with the request that made it.
let loaded: typeof parseXml | undefined;

function childrenFromDom(parent: Node, depth: number): XmlChild[] {
  checkDepth(depth);
  const children: XmlChild[] = [];
  for (const child of Array.from(parent.childNodes)) {
    if (child instanceof Text) children.push(child.data);
    if (child instanceof Element) {
      const attributes = Array.from(child.attributes, ({ name, value }) => ({ name, value }));
      children.push(new XmlElement(child.nodeName, attributes, childrenFromDom(child, depth + 1)));
    }
  }
  return children;
}

/** `undefined` outside a browser, and for the small faults that real feeds have and only the other parser forgives. */
function parseInBrowser(parts: string[]): XmlElement | undefined {
  if (typeof DOMParser !== "function" || typeof Element !== "function") return undefined;
  const document = new DOMParser().parseFromString(parts.join(""), "text/xml");
  if (document.querySelector("parsererror")) return undefined;
  return new XmlElement("", [], childrenFromDom(document, 0));
}

/** A lenient parser would pass off the first half of a feed as all of it. */
function checkWhole(firstPart: string, end: string): void {
  const start = firstPart.trimStart();
  if (start !== "" && !start.startsWith("<")) throw new SearchError("parse", "the reply is not XML");
  const [, root, slash] = ROOT_TAG.exec(start.replace(COMMENT, "")) ?? [];
  if (root === undefined) throw cutShort();
  if (slash === "" && !end.includes(`</${root}`)) throw cutShort();
}

function partsWithoutEntities(reply: Markup): string[] {
  const parts = textParts(reply);
  return STARTS_WITH_ROOT.test(parts[0] ?? "") ? parts : [expandEntities(reply.text)];
}

/** Parses a reply as XML: with the `parsers` option, a browser's `DOMParser`, or htmlparser2, loaded on first use. */
export async function readXml(reply: Markup): Promise<MarkupNode> {
  const parts = partsWithoutEntities(reply);
  checkWhole(parts[0] ?? "", textEnd(reply, LONGEST_TRAILER));
  if (reply.parsers?.xml) return reply.parsers.xml(parts.join(""));
  const native = parseInBrowser(parts);
  if (native) return native;
  loaded ??= (await loadPart(import("./htmlparser2-xml.ts"))).parseXml;
  const document = loaded(parts, checkDepth);
  if (!document) throw notWellFormed();
  return document;
}
