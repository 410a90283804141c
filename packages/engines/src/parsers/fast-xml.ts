import { type MarkupNode, SearchError } from "@fossick/core";
import { decodeEntities } from "@fossick/core/text";
import { type X2jOptions, XMLParser } from "fast-xml-parser";
import { checkDepth, notWellFormed } from "./limits.ts";
import { XmlElement } from "./xml-element.ts";

/** An element as `{ [name]: children, ":@": attributes }`, or one of the two kinds of text. */
type ParsedNode = Record<string | symbol, unknown>;

const TEXT = "#text";
const CDATA = "#cdata";
const ATTRIBUTES = ":@";
const ATTRIBUTE_PREFIX = "@";

const OPTIONS: X2jOptions = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: ATTRIBUTE_PREFIX,
  cdataPropName: CDATA,
  ignorePiTags: true,
  // Otherwise the ISBN 0152038655 would become a number, and "a <i>b</i>" would lose its space.
  parseTagValue: false,
  trimValues: false,
  // Declared entities are expanded beforehand, within a budget, and the others as the default parser does.
  processEntities: false,
  // Where each element ends, to check its end tag.
  captureMetaData: true,
  // Names are only ever read as data, so <toString> needs no disguise.
  onDangerousProperty: (name) => name,
  // The depth is checked here instead, for the same limit and error as with any parser.
  maxNestedTags: Infinity,
  jPath: false,
  updateTag(name, path) {
    if (typeof path !== "string") checkDepth(path.getDepth());
    return name;
  },
};

/** The parser lets any end tag close any element. After an unclosed `<br>`, later results would be silently lost. */
function checkEndTag(node: ParsedNode, name: string, markup: string): void {
  const { endIndex } = node[XMLParser.getMetaDataSymbol() as symbol] as { endIndex?: number };
  if (endIndex === undefined) throw notWellFormed();
  const lastTag = markup.slice(markup.lastIndexOf("<", endIndex - 1), endIndex);
  const isEmptyElement = lastTag.endsWith("/>");
  if (!isEmptyElement && lastTag.slice("</".length, -1).trim() !== name) throw notWellFormed();
}

function toChild(node: ParsedNode, markup: string): XmlElement | string {
  const name = Object.keys(node).find((key) => key !== ATTRIBUTES) ?? TEXT;
  if (name === TEXT) return decodeEntities(`${node[TEXT]}`);
  const inside = node[name] as ParsedNode[];
  if (name === CDATA) return inside.map((part) => part[TEXT]).join("");

  checkEndTag(node, name, markup);
  const attributes = Object.entries(node[ATTRIBUTES] ?? {}).map(([key, value]) => ({
    name: key.slice(ATTRIBUTE_PREFIX.length),
    value: decodeEntities(`${value}`),
  }));
  const children = inside.map((child) => toChild(child, markup));
  return new XmlElement(name, attributes, children);
}

function parse(markup: string): ParsedNode[] {
  try {
    return new XMLParser(OPTIONS).parse(markup);
  } catch (error) {
    // Its own messages quote the reply, which may hold a secret.
    throw error instanceof SearchError ? error : notWellFormed();
  }
}

/**
 * Reads XML with fast-xml-parser, for the `parsers` option. It gives the same results as the default parser, which is
 * faster, but refuses a document whose tags don't match rather than mending it.
 *
 * @example search(arxiv(), "sea otter", { parsers: { xml: fastXml } });
 */
export function fastXml(markup: string): MarkupNode {
  const children = parse(markup).map((node) => toChild(node, markup));
  if (!children.some((child) => child instanceof XmlElement)) throw notWellFormed();
  return new XmlElement("", [], children);
}
