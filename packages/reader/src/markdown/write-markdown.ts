import type { BlockContent, Delete, Image, Link, List, ListItem, Nodes, Text } from "mdast";
import { allowanceFor, checkTime, type Spend } from "../limits.ts";
import type { Element } from "../tree.ts";
import type { Anchor } from "../web-page.ts";
import { type Draft, toDraft } from "./blocks.ts";
import { numberOf } from "./list.ts";
import { defaultHandlers, gfmTableToMarkdown, type Handle, toMarkdown } from "./mdast-writer.ts";

/** Markdown, and where in it the ids of its source are. */
export interface Written {
  markdown: string;
  anchors: Anchor[];
}

/** Characters that may mean something anywhere, at the start of a line, or before a link. */
const MAY_BE_MARKUP = /[\\`*_[\]<&|#~]|^[-+=>:(\d]|!$/;
/** The writer keeps an object for each character that it escapes, so it is given a long text in pieces. */
const LONGEST_PIECE = 4096;

/** The writer tries some thirty patterns on each piece of text, and most pieces need no escape. */
const text: Handle = ({ value }: Text, _parent, state, info) => {
  if (!MAY_BE_MARKUP.test(value)) return value;
  let escaped = "";
  for (let start = 0; start < value.length; start += LONGEST_PIECE) {
    checkTime();
    const end = start + LONGEST_PIECE;
    const around = { ...info, before: value[start - 1] ?? info.before, after: value[end] ?? info.after };
    escaped += state.safe(value.slice(start, end), around);
  }
  return escaped;
};

/** What Markdown would misread in an address. A pair of brackets, which it would not, is captured. */
const UNSAFE_IN_ADDRESS = /(\([\w%,.-]*\))|[\\<>|()`]|&(?=#?\w+;)/g;

/** The writer would escape each `&` and bracket of an address, which then can't be copied as it stands. */
const writeAddress = (url: string): string =>
  url.replace(UNSAFE_IN_ADDRESS, (found, pair) => pair ?? `\\${found}`).replaceAll(" ", "%20");

const link: Handle = (node: Link, _parent, state, info) => {
  const exit = state.enter("label");
  const label = state.containerPhrasing(node, { ...info, before: "[", after: "]" });
  exit();
  const address = writeAddress(node.url);
  return label === node.url && label === address ? `<${label}>` : `[${label}](${address})`;
};

const image: Handle = ({ url, alt }: Image, parent, state, info) => {
  const exit = state.enter("label");
  const label = text({ type: "text", value: alt ?? "" }, parent, state, { ...info, before: "[", after: "]" });
  exit();
  return `![${label}](${writeAddress(url)})`;
};

const struckOut: Handle = (node: Delete, _parent, state, info) =>
  `~~${state.containerPhrasing(node, { ...info, before: "~", after: "~" })}~~`;

/** The writer can only count up by one, and finds each item's number by a search through its list. */
const listItem: Handle = (item: ListItem, list, state, info) =>
  defaultHandlers.listItem(item, { ...(list as List), start: numberOf(item), children: [item] }, state, info);

/** The most that one level of a list or a quotation puts before each line. */
const indentOf = (node: Nodes): number => {
  if (node.type === "listItem") return `${numberOf(node) ?? ""}. `.length;
  return node.type === "blockquote" ? "> ".length : 0;
};

function countLines(value: string): number {
  let count = 1;
  for (let at = value.indexOf("\n"); at >= 0; at = value.indexOf("\n", at + 1)) count++;
  return count;
}

/** Spends about as many characters as the node will take, before any of them is written. */
function spendOn(node: Nodes, indent: number, spend: Spend): void {
  if ("url" in node) spend(node.url.length);
  if (node.type === "image") spend(node.alt?.length ?? 0);
  if (node.type === "code") spend(countLines(node.value) * indent);
  spend("value" in node ? node.value.length : indent + 1);
  if (!("children" in node)) return;
  const inner = indent + indentOf(node);
  for (const child of node.children) spendOn(child, inner, spend);
}

function writeBlocks(children: BlockContent[]): string {
  checkTime();
  const markdown = toMarkdown(
    { type: "root", children },
    {
      bullet: "-",
      rule: "-",
      handlers: { text, link, image, listItem, delete: struckOut },
      unsafe: [
        // In GitHub's Markdown, two of them strike out what is between.
        { character: "~", inConstruct: "phrasing" },
        // It would open a tag if another program took out the invisible character after it.
        { character: "<", after: "[^\\0-\\x7f]", inConstruct: "phrasing" },
      ],
      // Padding every cell to its column's width can double a table's length.
      extensions: [gfmTableToMarkdown({ tablePipeAlign: false })],
    },
  );
  return markdown.trimEnd();
}

/** One line of plain text, as Markdown. */
export const escapeText = (value: string): string =>
  writeBlocks([{ type: "paragraph", children: [{ type: "text", value }] }]);

/** Writes the blocks from one id to the next at a time, which tells where each id is. */
function writeDraft({ blocks, ids }: Draft): Written {
  const anchors: Anchor[] = [];
  let markdown = "";
  let written = 0;
  for (const { id, block } of ids) {
    if (block >= blocks.length) break;
    if (block > written) markdown += `${writeBlocks(blocks.slice(written, block))}\n\n`;
    written = block;
    anchors.push({ id, offset: markdown.length });
  }
  return { markdown: markdown + writeBlocks(blocks.slice(written)), anchors };
}

/** Writes weighed content as GitHub's Markdown, with its links resolved against `base`. */
export function writeMarkdown(content: Element, base: string, markupLength: number): Written {
  const draft = toDraft(content, { base, spend: allowanceFor(markupLength) });
  spendOn({ type: "root", children: draft.blocks }, 0, allowanceFor(markupLength));
  return writeDraft(draft);
}
