import type { MarkupNode } from "@fossick/core";
import { collapseSpaces } from "@fossick/core/text";

export interface XmlAttribute {
  name: string;
  value: string;
}

export type XmlChild = XmlElement | string;

/** One step of a path: the elements of a name, among a parent's children or at any depth below it. */
interface Step {
  name: string;
  atAnyDepth: boolean;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

function collect(parent: XmlElement, step: Step, found: XmlElement[]): void {
  for (const child of parent.children) {
    if (typeof child === "string") continue;
    if (child.localName === step.name || child.name === step.name || step.name === "*") found.push(child);
    if (step.atAnyDepth) collect(child, step, found);
  }
}

function textOf(parent: XmlElement): string {
  let text = "";
  for (const child of parent.children) text += typeof child === "string" ? child : textOf(child);
  return text;
}

const escapeXml = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/** What every XML parser builds. Names keep their prefixes, and entities are decoded. The document's name is empty. */
export class XmlElement implements MarkupNode {
  declare readonly name: string;
  declare readonly localName: string;
  declare readonly attributes: XmlAttribute[];
  declare readonly children: XmlChild[];

  constructor(name: string, attributes: XmlAttribute[] = [], children: XmlChild[] = []) {
    this.name = name;
    this.localName = withoutPrefix(name);
    this.attributes = attributes;
    this.children = children;
  }

  /** `path` is such as `feed/entry` or `//title`. */
  select(path: string): MarkupNode[] {
    let parents: XmlElement[] = [this];
    let atAnyDepth = false;
    for (const name of path.split("/")) {
      if (name !== "") {
        const found: XmlElement[] = [];
        for (const parent of parents) collect(parent, { name, atAnyDepth }, found);
        parents = found;
      }
      // An empty name is the gap in "//".
      atAnyDepth = name === "";
    }
    return path === "" ? [] : parents;
  }

  text(): string {
    return collapseSpaces(textOf(this));
  }

  attribute(name: string): string | undefined {
    const exact = this.attributes.find((each) => each.name === name);
    return (exact ?? this.attributes.find((each) => withoutPrefix(each.name) === name))?.value;
  }

  outerHtml(): string {
    const inside = this.children.map((child) => (typeof child === "string" ? escapeXml(child) : child.outerHtml()));
    if (this.name === "") return inside.join("");
    const attributes = this.attributes.map(({ name, value }) => ` ${name}="${escapeXml(value)}"`);
    return `<${this.name}${attributes.join("")}>${inside.join("")}</${this.name}>`;
  }
}
