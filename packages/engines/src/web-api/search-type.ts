import type { SearchType } from "@fossick/core";
import { checkOption } from "../kit/index.ts";

/** What the services that stand for a whole search engine can find. */
export const SEARCH_TYPES: SearchType[] = ["web", "images", "videos", "news"];

export function checkType(type: SearchType): void {
  checkOption(SEARCH_TYPES.includes(type), "type", '"web", "images", "videos" or "news"');
}

/** An engine's `identity`. A web search has none, since its stored cursors are bound to none. */
export const identityOf = (type: SearchType): SearchType | undefined => (type === "web" ? undefined : type);
