export { type Analysis, loadAnalysis } from "./analysis.ts";
export { type LocalDocument, type LocalOptions, local } from "./local.ts";
