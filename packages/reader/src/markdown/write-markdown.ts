import type { Delete, Link, Text } from "mdast";
import type { Element } from "../tree.ts";
import { toBlocks } from "./blocks.ts";
import { defaultHandlers, gfmTableToMarkdown, type Handle, toMarkdown } from "./mdast-writer.ts";

/** Characters that may mean something anywhere, at the start of a line, or before a link. */
const MAY_BE_MARKUP = /[\\`*_[\]<&|#~]|^[-+=>:(\d]|!$/;

/** The writer tries some thirty patterns on each piece of text, and most pieces need no escape. */
const text: Handle = (node: Text, parent, state, info) =>
  MAY_BE_MARKUP.test(node.value) ? defaultHandlers.text(node, parent, state, info) : node.value;

/** What Markdown would misread in an address, once pairs of brackets are set aside. */
const UNSAFE_IN_ADDRESS = /[\s\\<>|()`]|&#?\w+;/;

/** The writer would escape each `&` and bracket of an address, which then can't be copied as it stands. */
const link: Handle = (node: Link, parent, state, info) => {
  const isPlain = !UNSAFE_IN_ADDRESS.test(node.url.replace(/\([\w%,.-]*\)/g, ""));
  if (!isPlain) return defaultHandlers.link(node, parent, state, info);
  const exit = state.enter("label");
  const label = state.containerPhrasing(node, { ...info, before: "[", after: "]" });
  exit();
  return label === node.url ? `<${label}>` : `[${label}](${node.url})`;
};

const struckOut: Handle = (node: Delete, _parent, state, info) =>
  `~~${state.containerPhrasing(node, { ...info, before: "~", after: "~" })}~~`;

/** Writes weighed content as GitHub's Markdown, with its links resolved against `base`. */
export function writeMarkdown(content: Element, base: string): string {
  const children = toBlocks([content], { base, nesting: 0 });
  const markdown = toMarkdown(
    { type: "root", children },
    {
      bullet: "-",
      rule: "-",
      handlers: { text, link, delete: struckOut },
      // Padding every cell to its column's width can double a table's length.
      extensions: [gfmTableToMarkdown({ tablePipeAlign: false })],
    },
  );
  return markdown.trimEnd();
}
