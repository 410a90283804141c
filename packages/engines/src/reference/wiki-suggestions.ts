import type { Io, SuggestAsk } from "@fossick/core";
import { readSuggestions } from "../kit/index.ts";

const MOST_TITLES = 500;

/** The `endpoint` of the suggestions of the wiki whose api.php is at `url`. */
export const suggestionsEndpoint = (url: string): string => `${url.split("?")[0]}?action=opensearch`;

/** The titles of the articles that begin with the text. */
export function completeTitle(url: string, anonymous: boolean | undefined, ask: SuggestAsk, io: Io): Promise<string[]> {
  const query = {
    action: "opensearch",
    format: "json",
    search: ask.text,
    limit: Math.min(ask.limit, MOST_TITLES),
    origin: anonymous ? "*" : undefined,
  };
  return io.send({ url, query }, (reply) => readSuggestions(reply.json()));
}
