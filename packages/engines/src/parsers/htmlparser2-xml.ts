import { decodeEntities } from "@fossick/core/text";
import { Parser } from "htmlparser2";
import { XmlElement } from "./xml-element.ts";

/** `undefined` if the root element is never closed. */
export function parseXml(parts: string[], checkDepth: (depth: number) => void): XmlElement | undefined {
  const document = new XmlElement("");
  const parents: XmlElement[] = [];
  let current = document;
  let isWhole = false;
  let inCdata = false;
  const parser = new Parser(
    {
      onopentagname(name) {
        parents.push(current);
        checkDepth(parents.length);
        const element = new XmlElement(name);
        current.children.push(element);
        current = element;
      },
      onattribute: (name, value) => current.attributes.push({ name, value: decodeEntities(value) }),
      ontext: (text) => current.children.push(inCdata ? text : decodeEntities(text)),
      oncdatastart() {
        inCdata = true;
      },
      oncdataend() {
        inCdata = false;
      },
      onclosetag() {
        current = parents.pop() ?? document;
        if (current === document) isWhole = true;
      },
    },
    // Its own decoding is slower, and lacks the HTML entities that real feeds use.
    { xmlMode: true, decodeEntities: false },
  );
  // Without `end()`, which would close what a stray comment or quote has left open.
  for (const part of parts) parser.write(part);
  return isWhole ? document : undefined;
}
