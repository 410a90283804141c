import type { BlockContent, Heading } from "mdast";
import { isDataTable } from "../data-table.ts";
import { attribute, BLOCKS, type Child, type Element, everyElement, HEADINGS, isElement, onceEach } from "../tree.ts";
import { languageOf, toCode } from "./code.ts";
import { addSpans, lineOf, type Setting, settingIn } from "./inline.ts";
import { toList } from "./list.ts";
import { type Span, toPhrasing } from "./spans.ts";
import { toTable } from "./table.ts";

interface BlockSetting extends Setting {
  codeLanguage?: string;
  /** How many lists and quotations are around the node. */
  nesting: number;
}

/** Blocks that are ready to be written, and for each id the number of the block that it leads to. */
export interface Draft {
  blocks: BlockContent[];
  ids: { id: string; block: number }[];
}

/** The blocks written so far, and the paragraph that is still open. */
interface Flow {
  blocks: BlockContent[];
  line: Span[];
  /** Absent inside a list or a quotation, whose ids lead to its start. */
  ids?: Draft["ids"];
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
  if (name !== "ul" && name !== "ol" && name !== "blockquote") return undefined;
  const inner = { ...setting, nesting: setting.nesting + 1 };
  return name === "blockquote" ? toQuotation(element, inner) : toList(element, (child) => toBlocks([child], inner));
}

/** Links seldom lead to the ids of words and other links, of which a page may have thousands. */
function noteId({ ids, blocks }: Flow, element: Element): void {
  const { name, attributes, textLength } = element;
  const isTarget = BLOCKS.has(name) || (name === "a" && !attributes.href) || (name === "span" && textLength === 0);
  if (!ids || !isTarget) return;
  const id = attribute(element, name === "a" && !attributes.id ? "name" : "id");
  if (id) ids.push({ id, block: blocks.length });
}

function addBlock(flow: Flow, element: Element, setting: BlockSetting): void {
  endParagraph(flow);
  const blocks = toOwnForm(element, setting);
  if (blocks && flow.ids) everyElement(element, (inner) => noteId(flow, inner));
  // Of the ids that lead to a heading, its own comes last.
  noteId(flow, element);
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

function addInline(flow: Flow, element: Element, setting: BlockSetting): void {
  noteId(flow, element);
  if (holdsLines(element)) addAll(flow, element.children, { ...setting, ...settingIn(element, setting) });
  else addSpans(flow.line, element, setting);
}

function addAll(flow: Flow, nodes: Child[], setting: BlockSetting): void {
  for (const node of nodes) {
    if (!isElement(node)) addSpans(flow.line, node, setting);
    else if (BLOCKS.has(node.name)) addBlock(flow, node, setting);
    else if (isSecondBreak(node, flow)) endParagraph(flow);
    else addInline(flow, node, setting);
  }
}

function toBlocks(nodes: Child[], setting: BlockSetting): BlockContent[] {
  const flow: Flow = { blocks: [], line: [] };
  addAll(flow, nodes, setting);
  endParagraph(flow);
  return flow.blocks;
}

export function toDraft(content: Element, setting: Setting): Draft {
  const ids: Draft["ids"] = [];
  const flow: Flow = { blocks: [], line: [], ids };
  addAll(flow, [content], { ...setting, nesting: 0 });
  endParagraph(flow);
  return { blocks: flow.blocks, ids };
}
