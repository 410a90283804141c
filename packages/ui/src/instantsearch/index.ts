export {
  type InstantSearchClient,
  type InstantSearchClientOptions,
  instantSearchClient,
} from "./instant-search-client.ts";
