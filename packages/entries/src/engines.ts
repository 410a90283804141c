export * from "@fossick/engines";
export {
  type LocalDocument,
  type LocalOptions,
  type LocalResult,
  type LocalSection,
  local,
  type StaticIndexOptions,
  staticIndex,
} from "@fossick/text-index";
