// What `onEvent` hears. Users switch over `type` exhaustively and engines make events of their own, so whatever is added
// must be an optional field.
import type { SearchError, SearchErrorCode } from "./search-error.ts";

/** The debug stream. Secrets are removed from it. Times are in milliseconds. */
export type SearchEvent = {
  engine: string;
  /** The same in all the events of one search, whichever of its engines they come from. */
  searchId?: string;
  /** The search's `context`. */
  context?: unknown;
} & (
  | {
      type: "request";
      method: string;
      url: string;
      /** Exactly one `response` follows with the same id. A retry is a new request. */
      requestId?: string;
    }
  | {
      type: "response";
      url: string;
      /** 0 if no whole reply came, or if the request was not HTTP. */
      status: number;
      bytes: number;
      time: number;
      requestId?: string;
      /** Why no whole reply came. */
      failure?: SearchErrorCode | "aborted";
    }
  | { type: "wait"; time: number }
  | { type: "retry"; error: SearchError; time: number }
  | {
      type: "page";
      number: number;
      count: number;
      total: number | undefined;
      time: number;
      /** It came from a cache, so nothing was sent for it. */
      cached?: boolean;
    }
);
