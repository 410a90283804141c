import { collapseSpaces } from "@fossick/core/text";
import {
  attribute,
  BLOCKS,
  type Element,
  find,
  HEADINGS,
  isClutterByKind,
  isElement,
  isOrnament,
  mainContent,
  type ParsedPage,
  pageFacts,
  parsePage,
  remove,
  textOf,
  weigh,
} from "@fossick/reader/internal";
import { type Block, type Outline, TEMPLATE_TAG } from "./prose.ts";

const isHeading = ({ name }: Element): boolean => HEADINGS.has(name);

function idOf(element: Element): string | undefined {
  return attribute(element, "id") ?? (element.name === "a" ? attribute(element, "name") : undefined);
}

/** Generators put the id on the heading, inside it, on an empty element before it, or on the section that it opens. */
function findAnchors(parent: Element, anchors = new Map<Element, string | undefined>()): typeof anchors {
  let opening = parent.name === "main" || parent.name === "body" ? undefined : idOf(parent);
  let marker: string | undefined;
  for (const child of parent.children) {
    if (isElement(child) && isHeading(child)) {
      const inner = find(child, (element) => idOf(element) !== undefined);
      anchors.set(child, idOf(child) ?? (inner && idOf(inner)) ?? opening ?? marker);
    } else if (isElement(child)) {
      findAnchors(child, anchors);
    }
    const isEmpty = isElement(child) ? child.children.length === 0 : child.trim() === "";
    if (!isEmpty) opening = marker = undefined;
    else if (isElement(child)) marker = idOf(child) ?? marker;
  }
  return anchors;
}

/** Takes the readings out of ruby text, where they would split its words. */
function takeReadings(root: Element): string[] {
  const readings: string[] = [];
  remove(root, (element) => {
    if (element.name === "rt") readings.push(textOf(element));
    return element.name === "rt" || element.name === "rp";
  });
  return readings;
}

function blocksIn(root: Element, anchors: Map<Element, string | undefined>): Block[] {
  const blocks: Block[] = [];
  let line = "";
  function endLine(): void {
    blocks.push({ text: collapseSpaces(line) });
    line = "";
  }
  function visit(element: Element, isCode: boolean): void {
    const isBlock = BLOCKS.has(element.name) || element.name === "br";
    if (isBlock) endLine();
    if (isHeading(element)) {
      const level = Number(element.name.slice(1));
      blocks.push({ text: collapseSpaces(textOf(element)), level, anchor: anchors.get(element) });
      return;
    }
    for (const child of element.children) {
      if (isElement(child)) visit(child, isCode || child.name === "code" || child.name === "pre");
      else line += isCode ? child : child.replace(TEMPLATE_TAG, "");
    }
    if (isBlock) endLine();
  }
  visit(root, false);
  endLine();
  return blocks;
}

/** A site that marks its main content is believed. Only otherwise is that guessed, which may lose a paragraph. */
function contentOf({ root }: ParsedPage, isDiscussion: boolean): Element {
  const marked = find(root, ({ name, attributes }) => name === "main" || attributes.role === "main");
  if (marked) {
    remove(marked, isClutterByKind);
    return marked;
  }
  weigh(root);
  return mainContent(root, isDiscussion);
}

const asksNotToBeListed = (meta: Element): boolean =>
  meta.attributes.name?.toLowerCase() === "robots" && /\b(noindex|none)\b/i.test(meta.attributes.content ?? "");

/** A page's text. As part of a site, it has only its main content, and is `undefined` if it is not to be listed. */
export function readHtml(markup: string, url: string, isOfSite: boolean): Outline | undefined {
  // The size of a file is limited already.
  const page = parsePage(markup, Infinity);
  const anchors = findAnchors(page.root);
  const hiddenText = takeReadings(page.root);
  remove(page.root, isOrnament);
  if (!isOfSite) {
    const heading = find(page.root, ({ name }) => name === "h1");
    const title = collapseSpaces((page.title ?? "").replace(TEMPLATE_TAG, "")) || (heading && textOf(heading));
    return { title, hiddenText, blocks: blocksIn(page.root, anchors) };
  }
  const { title, movedTo, isDiscussion } = pageFacts(page, new URL(url));
  if (movedTo || page.declarations.some(asksNotToBeListed)) return undefined;
  const blocks = blocksIn(contentOf(page, isDiscussion), anchors);
  // Many sites end every title with their own name, or give all their pages one title.
  const heading = blocks.find(({ level }) => level === 1);
  return { title: heading?.text || title, hiddenText, blocks: blocks.filter((block) => block !== heading) };
}
