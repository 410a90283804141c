import type { SearchError } from "./search-error.ts";

/** A value that survives `JSON.stringify`. */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** One search result: a plain object. Engines add typed fields of their own. An empty field or list is absent. */
export interface Result {
  /** Absolute, unwrapped from the service's redirector, and never `javascript:` or `data:`. */
  url: string;
  /** Plain text. */
  title: string;
  /** The engine that found it. */
  engine: string;
  /** From 1. It counts on across a cursor. */
  rank: number;
  /** 0–1000, comparable between engines: from the service's rank before local checks, or a `merge`'s fused score. */
  normalizedScore: number;
  /** The service's own identifier. */
  id?: string;
  /** Plain text. */
  description?: string;
  /** The service's own score, on its own scale. */
  score?: number;
  /** Other addresses of the same document. */
  urls?: string[];
  related?: { url: string; title: string }[];
  /** The engines that found it, in a `merge` or a metasearch service. */
  sources?: string[];
  /** ISO 8601, as precise as the source. So are `changed` and `indexed`. */
  published?: string;
  changed?: string;
  indexed?: string;
  /** In bytes. */
  size?: number;
  imageUrl?: string;
  thumbnailUrl?: string;
  /** Under `orderBy`, the value that gave it its place. A date is in milliseconds. */
  orderValue?: string | number | boolean;
  /** The words of `title` and `description` that matched, as they stand there, if the engine can say. For `highlight`. */
  matchedWords?: string[];
  /** The source markup or record, under the `raw` option. */
  raw?: unknown;
}

/** What `Search.pages()` yields. */
export interface Page<R extends Result = Result> {
  /** From 1. */
  number: number;
  results: R[];
  total: number | undefined;
  hasMore: boolean;
}

/** Something that the reader should know about a search that still worked. */
export interface Warning {
  /**
   * - `unsupported`: part of the query, or an option, was not honoured.
   * - `skipped`: entries that could not be read were left out.
   * - `partial`: the service said that its answer is incomplete.
   * - `ceiling`: the service gives no results past this point.
   * - `ended-early`: the service promised more, and sent nothing new.
   * - `stalled`: many pages in a row had nothing to deliver; the cursor goes on from there.
   * - `engine-failed`: one engine of a `merge` or `fallback` failed.
   * - `degraded`: the runtime or a shared store lacks something, and the search went on without it.
   */
  code: "unsupported" | "skipped" | "partial" | "ceiling" | "ended-early" | "stalled" | "engine-failed" | "degraded";
  engine: string;
  message: string;
  /** The failure behind an `engine-failed` warning. */
  error?: SearchError;
}

/** The address of the picture, if the result is one. A page may show many, so this is what tells them apart. */
export function pictureOf(result: Pick<Result, "url" | "imageUrl"> & { media?: unknown }): string | undefined {
  return result.media === "image" ? result.imageUrl : undefined;
}
