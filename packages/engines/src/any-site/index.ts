export type { FeedResult } from "../kit/feed.ts";
export { type ElasticsearchOptions, elasticsearch } from "./elasticsearch.ts";
export type { IndexOptions, ResultFields, SearchFields } from "./index-options.ts";
export { jsonApi } from "./json-api.ts";
export type { JsonApiFields, JsonApiOptions } from "./json-api-options.ts";
export { type MeilisearchOptions, meilisearch } from "./meilisearch.ts";
export { type OpenSearchOptions, openSearch } from "./open-search.ts";
export { solr } from "./solr.ts";
