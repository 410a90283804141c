export { type RemoteOptions, remote } from "@fossick/client";
export * from "@fossick/core";
export {
  type BooleanQuery,
  booleanQuery,
  fallback,
  merge,
  type Watch,
  type WatchOptions,
  watch,
} from "@fossick/research";
