export { type Analysis, loadAnalysis } from "./analysis.ts";
export { type BuildIndexOptions, buildIndex } from "./built/build-index.ts";
export { isIndexFile } from "./built/format.ts";
export { type StaticIndexOptions, staticIndex } from "./built/static-index.ts";
export type { LocalDocument, LocalOptions, LocalSection } from "./documents.ts";
export type { LocalResult } from "./hits.ts";
export { local } from "./local.ts";
