import { defineEngine, type Engine } from "../engine/engine.ts";
import type { Hit } from "../engine/page.ts";
import { SearchError, type SearchErrorCode } from "../search-error.ts";

/** The options of an engine that stands in for a real one in tests. */
export interface StandInOptions {
  /** The engine's name, which its results' URLs also carry. */
  name?: string;
}

/** An engine that gives `count` results for any query, ten to a page, without a request. */
export function countEngine(count: number, { name = "count" }: StandInOptions = {}): Engine {
  return defineEngine({
    name,
    identity: count,
    dialect: { allowsEmpty: true },
    pageSize: { default: 10, max: 1000, resizable: true },
    page({ position, pageSize }) {
      const end = Math.min(count, position + pageSize);
      const hits: Hit[] = [];
      for (let number = position + 1; number <= end; number++) {
        hits.push({ url: `https://example.org/${encodeURIComponent(name)}/${number}`, title: `Result ${number}` });
      }
      return { hits, total: count, next: end < count ? end : undefined };
    },
  });
}

/** An engine that finds nothing. */
export const emptyEngine = ({ name = "empty" }: StandInOptions = {}): Engine => countEngine(0, { name });

/** An engine whose every search fails with `code`. */
export function failingEngine(code: SearchErrorCode, { name = "failing" }: StandInOptions = {}): Engine {
  return defineEngine({
    name,
    dialect: { allowsEmpty: true },
    page() {
      throw new SearchError(code, "this engine is set up to fail");
    },
  });
}
