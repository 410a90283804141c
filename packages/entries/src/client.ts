export {
  type Client,
  type ClientOptions,
  type ClientPage,
  type ClientSearch,
  type ClientSearchOptions,
  createClient,
} from "@fossick/client";
export { SearchError } from "@fossick/core";
export * from "@fossick/ui/client";
