// Text, markup and addresses. For the other workspaces only.

export { decodeAsBrowser, decodeEntities } from "./decode-entities.ts";
export { breaksWords, collapseSpaces, removeTags } from "./html.ts";
export { lazyPattern } from "./lazy-pattern.ts";
export { parseUrl, safeUrl } from "./urls.ts";
export { containsWords, foldText, hasWords, wordsOf } from "./words.ts";
