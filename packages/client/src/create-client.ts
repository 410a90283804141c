import type { Fetch } from "@fossick/core";
import { checkOption } from "@fossick/core/internal";
import { shortHash } from "@fossick/core/paging";
import { readSuggestions, writeFields } from "./calls.ts";
import { EndpointSearch } from "./client-search.ts";
import type { Client, ClientOf, EngineName } from "./client-types.ts";
import { type Connection, call } from "./connection.ts";

/** Which search endpoint a client calls, and which of its engines. */
export interface ClientOptions<Name extends string = string> {
  /** Where your `createSearchHandler` is served. In a browser it may be a path. */
  url: string;
  /** The server's engine, or several for it to merge. Default: all but those of images and videos, merged. */
  engine?: Name | readonly Name[];
  /** For the endpoint's `identify` or `authorize` hook. A function is called for each request, and may not be async. */
  headers?: Record<string, string> | (() => Record<string, string>);
  /** Default: the global `fetch`. */
  fetch?: Fetch;
}

/**
 * A small client of your search endpoint. Given the handler's type, it types results, filters and facets; given an
 * engine's name too, it types them for that engine alone.
 *
 * @example
 * const client = createClient<typeof handler>({ url: "/search" });
 * for await (const hit of client.search("sea otter", { where: { year: { gte: 2020 } } })) console.log(hit.title);
 */
export function createClient<Handler = unknown, Name extends EngineName<Handler> = EngineName<Handler>>(
  options: ClientOptions<Name>,
): ClientOf<Handler, Name> {
  checkOption(options?.url, "url", "your search endpoint's address");
  const { url, engine = [], headers = {}, fetch } = options;

  function readHeaders(): Record<string, string> {
    const current = typeof headers === "function" ? headers() : headers;
    checkOption(!(current instanceof Promise), "headers", "an object, or a function that returns one at once");
    return current;
  }

  const connection: Connection = { url, engine: [engine].flat() as string[], headers: readHeaders, fetch };
  const client: Client = {
    search: (query, searchOptions = {}) => new EndpointSearch(connection, query, { ...searchOptions }),
    async suggest(text, suggestOptions = {}) {
      const { limit, language, region, signal, timeout = 5000 } = suggestOptions;
      if (text.trim() === "" || limit === 0) return [];
      const form = {
        suggest: text,
        limit: limit && Math.min(limit, Number.MAX_SAFE_INTEGER),
        language,
        region,
        ...writeFields(suggestOptions),
      };
      let suggestions: string[] = [];
      for await (const body of call(connection, form, { signal, timeout, retries: 0 })) {
        suggestions = readSuggestions(body, form);
      }
      return suggestions;
    },
    get identity() {
      return shortHash(JSON.stringify([url, engine, readHeaders()]));
    },
  };
  return client as ClientOf<Handler, Name>;
}
