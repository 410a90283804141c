// What passes between an engine and its service.
import type { Parsers } from "../options.ts";

type Parameters = Record<string, string | number | boolean | undefined | readonly string[]>;

/** A request, as data. Parameters and headers that are `undefined` are left out. */
export interface EngineRequest {
  url: string;
  /** Default: POST if there is a `form` or `json`, otherwise GET. */
  method?: string;
  query?: Parameters;
  form?: Parameters;
  json?: Record<string, unknown>;
  headers?: Record<string, string | undefined>;
  /** Statuses outside 2xx that are answers all the same. A redirect with such a status is not followed. */
  answers?: number[];
  /** Not the search itself (a token, a description document), so the caller's `params` are not added. */
  auxiliary?: boolean;
  /** The engine has put `io.options.params` in itself, so that none can replace a filter. */
  includesParams?: boolean;
}

/** A request that a page has asked the relay to make. */
export interface RelayedRequest {
  url: URL;
  method: string;
  headers: Headers;
  body: string | undefined;
}

/** A response, read and decoded. */
export interface Reply {
  /** After redirects. */
  url: string;
  status: number;
  headers: Headers;
  readonly text: string;
  /** Throws `parse` if the body is not JSON. */
  json(): unknown;
  /** The caller's `parsers` option, for `readHtml` and `readXml`. */
  parsers?: Parsers;
}
