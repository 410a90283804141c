export * from "@fossick/engines";
export { type LocalDocument, type LocalOptions, local } from "@fossick/text-index";
