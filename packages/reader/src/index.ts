// `fossick/read`: a page as Markdown, and its passages.

export { extractPage } from "./extract/extract-page.ts";
export { type Passage, type PassagesOptions, passages } from "./passages/passages.ts";
export { type ReadPageOptions, readPage } from "./read-page.ts";
export type { WebPage } from "./web-page.ts";
