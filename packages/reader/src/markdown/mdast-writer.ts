// Built into the package as one chunk. See scripts/built-in-chunks.mjs for why.
export { gfmTableToMarkdown } from "mdast-util-gfm-table";
export { defaultHandlers, type Handle, toMarkdown } from "mdast-util-to-markdown";
