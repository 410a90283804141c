// Shared with the tools for models and the command, and no part of the published package.

export { readAllowance } from "./address/allowance.ts";
export { isClutterByKind } from "./extract/clutter.ts";
export { isOrnament } from "./extract/listings.ts";
export { mainContent } from "./extract/main-content.ts";
export { pageFacts } from "./extract/page-facts.ts";
export { type ParsedPage, parsePage } from "./extract/parse-page.ts";
export { weigh } from "./extract/weigh.ts";
export { type Deadline, within } from "./limits.ts";
export { escapeText } from "./markdown/write-markdown.ts";
export { passagesWithin } from "./passages/passages.ts";
export { offsetOf } from "./passages/places.ts";
export { attribute, BLOCKS, type Element, find, HEADINGS, isElement, remove, textOf } from "./tree.ts";
