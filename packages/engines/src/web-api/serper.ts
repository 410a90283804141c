import { defineEngine, type Hit, type NamedEngine, type Reply, SearchError, type SearchType } from "@fossick/core";
import {
  asRecord,
  asText,
  type CatalogueEntry,
  cannotHonour,
  googleStyle,
  isCountry,
  type KeyedOptions,
  keyRefused,
  keyTraits,
  type ResultOfType,
  reportUnknownOptions,
  resultList,
  unrecognised,
} from "../kit/index.ts";
import { checkType, identityOf, isLanguage, SEARCH_TYPES } from "./common.ts";
import { googleDates, googleHit, googleLanguage } from "./google-results.ts";
import { toArticle, toImage, toVideo } from "./serper-results.ts";

/** The options of `serper`. A `url` that ends in `/search` is changed to fit the `type`. */
export interface SerperOptions<Type extends SearchType = SearchType> extends KeyedOptions {
  /** What to find, which also sets the type of the results. Default: `"web"`. */
  type?: Type;
}

const VARIABLE = "SERPER_API_KEY";
const ENDPOINT = "https://google.serper.dev/search";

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

function readHits(reply: Reply, type: SearchType): Hit[] {
  const body = asRecord(reply.json());
  if (type === "web") return resultList(body.organic).map(googleHit);
  // The answer to a web search may have a few images or videos too.
  if ((asRecord(body.searchParameters).type ?? type) !== type) throw unrecognised();
  const toHit = { images: toImage, videos: toVideo, news: toArticle }[type];
  return resultList(body[type]).map((entry) => toHit(entry));
}

/**
 * Google's pages, images, videos or news, through Serper. Each page costs a credit, and so does the empty one that shows the end.
 * The command reads the key from `SERPER_API_KEY`.
 *
 * @example search(serper({ apiKey }), "sea otters", { limit: 20 })
 */
export function serper<Type extends SearchType = "web">(
  options?: SerperOptions<Type>,
): NamedEngine<"serper", ResultOfType<Type>>;
/** Google's pages, through Serper. */
export function serper(options?: KeyedOptions): NamedEngine<"serper">;
export function serper(options: SerperOptions = {}): NamedEngine<"serper"> {
  reportUnknownOptions("serper", options, ["url", "apiKey", "type"]);
  const { apiKey, type = "web", url: given = ENDPOINT } = options;
  checkType(type);
  const url = type === "web" ? given : given.replace(/\/search$/, `/${type}`);
  return defineEngine({
    name: "serper",
    type,
    url,
    identity: identityOf(type),
    methods: ["POST"],
    headers: ["x-api-key"],
    index: "google",
    ...keyTraits(VARIABLE, apiKey),
    dialect: googleStyle(),
    filters: ["language", "region", "from", "to"],
    languages: isLanguage,
    regions: (region) => isCountry(region) || region === "UK",
    // Google at times ignores `tbs`. Dates can't go in the query, for which a free account may be refused.
    softDates: true,
    diagnose,
    page({ text: q, filters, position }, io) {
      const { language, region } = filters;
      const warnings = language ? cannotHonour("serper", `language ${language} as more than a preference`, io) : [];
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
        const hits = readHits(reply, type);
        // Nothing says whether there is more, and a short page is not the end.
        return { hits, warnings, next: hits.length > 0 ? position + 1 : undefined };
      });
    },
  });
}

export const serperEntry: CatalogueEntry = {
  name: "serper",
  group: "web-api",
  types: SEARCH_TYPES,
  summary: "Google's results, through Serper",
  terms:
    'Each page costs a credit, as does the empty one at the end. Free accounts may be refused quotes and operators. A language is only a preference, and there is no safe search. Dates are also checked locally, except those such as "2 days ago".',
  evidence: { recordings: "2024-05 to 2026 (none of videos)" },
  knownQuery: "javascript tutorial",
  create: ({ url, type, env }) => serper({ url, type, apiKey: env?.SERPER_API_KEY }),
};
