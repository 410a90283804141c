// `fossick/read`: a page as Markdown.

export { extractPage } from "./extract/extract-page.ts";
export { type ReadPageOptions, readPage } from "./read-page.ts";
export type { WebPage } from "./web-page.ts";
