export { type CommonsOptions, commons } from "./commons.ts";
export type { CommonsFile } from "./commons-files.ts";
export { type MediawikiOptions, mediawiki } from "./mediawiki.ts";
export type { WikiPage } from "./wiki-search.ts";
export { type WikipediaOptions, wikipedia } from "./wikipedia.ts";
