import { defineEngine, type Engine, type Reply, SearchError } from "@fossick/core";
import {
  asRecord,
  asText,
  type CatalogueEntry,
  cannotHonour,
  googleStyle,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  resultList,
} from "../kit/index.ts";
import { googleDates, googleHit, googleLanguage } from "./google-results.ts";

const VARIABLE = "SERPER_API_KEY";

/** Only the message tells an empty account from a bad request: both are 400. */
function diagnose(reply: Reply): void {
  const message = asText(asRecord(reply.json()).message) ?? "";
  if (/^unauthorized/i.test(message)) throw keyRefused(VARIABLE);
  if (/not enough credits/i.test(message))
    throw new SearchError("quota", "the account has no credits left", { remedy: "Buy more at serper.dev." });
  if (/not allowed for free accounts/i.test(message))
    throw new SearchError("invalid-query", "a free account may not send this query", {
      remedy: "Leave out quotes, operators and the num parameter, or use a paid account.",
    });
}

/**
 * Google's results, through Serper. Each page costs a credit, and so does the empty one that shows the end.
 * The command reads the key from `SERPER_API_KEY`.
 *
 * @example search(serper({ apiKey }), "sea otters", { limit: 20 })
 */
export function serper({ apiKey, url = "https://google.serper.dev/search" }: KeyedOptions = {}): Engine {
  return defineEngine({
    name: "serper",
    url,
    methods: ["POST"],
    headers: ["x-api-key"],
    index: "google",
    ...keyTraits(VARIABLE, apiKey),
    dialect: googleStyle(),
    filters: ["language", "region", "from", "to"],
    diagnose,
    page({ text: q, filters, position }, io) {
      const { language, region } = filters;
      const warnings = cannotHonour("serper", language && `language ${language} as more than a preference`, io);
      // No `num`: free accounts are refused for it.
      const json = {
        q,
        page: position + 1,
        hl: language && googleLanguage(language).toLowerCase(),
        gl: region?.toLowerCase(),
        tbs: googleDates(filters),
        autocorrect: false,
      };
      return io.send({ url, json, headers: { "x-api-key": apiKey } }, (reply) => {
        const hits = resultList(asRecord(reply.json()).organic).map(googleHit);
        // Nothing says whether there is more, and a short page is not the end.
        return { hits, warnings, next: hits[0] && position + 1 };
      });
    },
  });
}

export const serperEntry: CatalogueEntry = {
  name: "serper",
  group: "web-api",
  summary: "Google's results, through Serper",
  terms:
    "Each page costs a credit, as does the empty one at the end. Free accounts may be refused quotes and operators. A language is only a preference.",
  evidence: { recordings: "2024-05" },
  knownQuery: "javascript tutorial",
  create: ({ url, env }) => serper({ url, apiKey: env?.SERPER_API_KEY }),
};
