import type { BlockContent, Heading, List, ListItem } from "mdast";
import { isDataTable } from "../data-table.ts";
import { BLOCKS, type Child, type Element, HEADINGS, isElement, onceEach } from "../tree.ts";
import { languageOf, toCode } from "./code.ts";
import { addSpans, lineOf, type Setting, settingIn } from "./inline.ts";
import { type Span, toPhrasing } from "./spans.ts";
import { toTable } from "./table.ts";

interface BlockSetting extends Setting {
  codeLanguage?: string;
  /** How many lists and quotations are around the node. */
  nesting: number;
}

/** The blocks written so far, and the paragraph that is still open. */
interface Flow {
  blocks: BlockContent[];
  line: Span[];
}

/** Each level indents every line inside it, so deeper ones are written flat. */
const DEEPEST_NESTING = 8;

function endParagraph(flow: Flow): void {
  if (flow.line.length === 0) return;
  const children = toPhrasing(flow.line);
  if (children.length > 0) flow.blocks.push({ type: "paragraph", children });
  flow.line = [];
}

function toHeading(element: Element, setting: Setting): Heading[] {
  const children = toPhrasing(lineOf(element, setting).map((span) => ({ ...span, mark: undefined })));
  const depth = Number(element.name.slice(1)) as Heading["depth"];
  return children.length > 0 ? [{ type: "heading", depth, children }] : [];
}

function toList(element: Element, setting: BlockSetting): List[] {
  const items: ListItem[] = [];
  for (const child of element.children) {
    const blocks = toBlocks([child], setting);
    if (blocks.length === 0) continue;
    // Many pages put an inner list after its item, rather than inside it.
    const previous = blocks[0]?.type === "list" ? items.at(-1) : undefined;
    if (previous) previous.children.push(...blocks);
    else items.push({ type: "listItem", spread: false, children: blocks });
  }
  const start = Number.parseInt(element.attributes.start ?? "", 10);
  const list: List = { type: "list", ordered: element.name === "ol", spread: false, children: items };
  return items.length > 0 ? [start >= 0 ? { ...list, start } : list] : [];
}

function toQuotation(element: Element, setting: BlockSetting): BlockContent[] {
  const children = toBlocks(element.children, setting);
  return children.length > 0 ? [{ type: "blockquote", children }] : [];
}

/** The blocks for an element that Markdown has a form of its own for. */
function toOwnForm(element: Element, setting: BlockSetting): BlockContent[] | undefined {
  const { name } = element;
  if (HEADINGS.has(name)) return toHeading(element, setting);
  if (name === "pre") return toCode(element, setting.codeLanguage);
  if (name === "hr") return [{ type: "thematicBreak" }];
  if (isDataTable(element)) return toTable(element, setting);
  if (setting.nesting >= DEEPEST_NESTING) return undefined;
  if (name === "ul" || name === "ol") return toList(element, { ...setting, nesting: setting.nesting + 1 });
  if (name === "blockquote") return toQuotation(element, { ...setting, nesting: setting.nesting + 1 });
  return undefined;
}

function addBlock(flow: Flow, element: Element, setting: BlockSetting): void {
  endParagraph(flow);
  const blocks = toOwnForm(element, setting);
  if (blocks) {
    for (const block of blocks) flow.blocks.push(block);
    return;
  }
  const codeLanguage = languageOf(element);
  addAll(flow, element.children, codeLanguage ? { ...setting, codeLanguage } : setting);
  endParagraph(flow);
}

/** Two line breaks in a row are how many pages end a paragraph. */
function isSecondBreak(element: Element, { line }: Flow): boolean {
  return element.name === "br" && line.findLast((span) => span.text !== " ")?.kind === "break";
}

/** Whether an inline element has blocks or line breaks in it, as a link around a whole card does. */
const holdsLines: (element: Element) => boolean = onceEach(({ children }) =>
  children.some((child) => isElement(child) && (BLOCKS.has(child.name) || child.name === "br" || holdsLines(child))),
);

function addAll(flow: Flow, nodes: Child[], setting: BlockSetting): void {
  for (const node of nodes) {
    if (!isElement(node)) addSpans(flow.line, node, setting);
    else if (BLOCKS.has(node.name)) addBlock(flow, node, setting);
    else if (isSecondBreak(node, flow)) endParagraph(flow);
    else if (holdsLines(node)) {
      addAll(flow, node.children, { ...setting, ...settingIn(node, setting) });
    } else addSpans(flow.line, node, setting);
  }
}

export function toBlocks(nodes: Child[], setting: BlockSetting): BlockContent[] {
  const flow: Flow = { blocks: [], line: [] };
  addAll(flow, nodes, setting);
  endParagraph(flow);
  return flow.blocks;
}
