export { type Analysis, loadAnalysis } from "./analysis.ts";
export type { LocalDocument, LocalOptions, LocalSection } from "./documents.ts";
export type { LocalResult } from "./hits.ts";
export { local } from "./local.ts";
