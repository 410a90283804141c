export {
  type Client,
  type ClientOf,
  type ClientOptions,
  type ClientPage,
  type ClientSearch,
  type ClientSearchOptions,
  createClient,
  type EngineName,
} from "@fossick/client";
export { SearchError } from "@fossick/core";
export * from "@fossick/ui/client";
