import { defineEngine, type Filters, type Hit, type NamedEngine, SearchError, stripTags } from "@fossick/core";
import {
  type Article,
  afterAndBefore,
  attributeAt,
  type CatalogueEntry,
  decodeEntities,
  type EngineOptions,
  type Feed,
  googleStyle,
  readFeed,
  reportUnknownOptions,
  textAt,
} from "../kit/index.ts";
import { chooseEdition, type Edition, editionTraits, readEditions } from "./editions.ts";

const EDITIONS = `ar-AE es-AR de-AT en-AU bn-BD nl-BE fr-BE bg-BG pt-BR en-BW en-CA fr-CA de-CH fr-CH es-CL zh-CN es-CO es-CU
  cs-CZ de-DE et-EE ar-EG es-ES en-ET fi-FI fr-FR en-GB en-GH el-GR zh-HK hu-HU id-ID en-ID en-IE he-IL en-IL en-IN hi-IN
  bn-IN gu-IN ml-IN mr-IN ta-IN te-IN it-IT ja-JP en-KE ko-KR ar-LB lt-LT lv-LV fr-MA es-MX ms-MY en-MY en-NA en-NG nl-NL
  nb-NO en-NZ es-PE en-PH en-PK pl-PL pt-PT ro-RO sr-RS ru-RU ar-SA sv-SE en-SG sl-SI sk-SK fr-SN th-TH tr-TR zh-TW en-TZ
  uk-UA ru-UA en-UG en-US es-US es-VE vi-VN en-ZA en-ZW`;
const DEFAULT_EDITION: Edition = { language: "en", region: "US" };
const CEILING = 100;

/** The link that leads a story in a description's list. */
const STORY_LINK = /^<a href="([^"]+)"[^<>]*>([^<]+)<\/a>/;
/** Where Google sends a client that it wants consent from, or takes for a robot. */
const CONSENT_OR_SORRY_PAGE = /^https:\/\/(consent\.|sorry\.|[^/]+\/sorry\/)/;

/** Google's two names for a language: that of the interface, and that in an edition's id. */
function languageNames(language: string, region: string): { hl: string; inId: string } {
  switch (language) {
    case "en":
      return { hl: `en-${region}`, inId: "en" };
    case "es":
      return region === "ES" ? { hl: "es", inId: "es" } : { hl: "es-419", inId: "es-419" };
    case "pt":
      return region === "BR" ? { hl: "pt-BR", inId: "pt-419" } : { hl: "pt-PT", inId: "pt-150" };
    case "zh":
      return { hl: `zh-${region}`, inId: region === "TW" || region === "HK" ? "zh-Hant" : "zh-Hans" };
    case "nb":
      return { hl: "no", inId: "no" };
    default:
      return { hl: language, inId: language };
  }
}

/** Google wants all three, and they must agree. */
function editionParameters({ language, region }: Edition): { hl: string; gl: string; ceid: string } {
  const { hl, inId } = languageNames(language, region);
  return { hl, gl: region, ceid: `${region}:${inId}` };
}

/** The description is no summary: it repeats the headline, and may list other papers' stories. */
function relatedStories(description: string, own: string | undefined): Article["related"] {
  return description.split("<li>").flatMap((story) => {
    const [, href, title] = STORY_LINK.exec(story) ?? [];
    if (!href || !title) return [];
    const url = decodeEntities(href);
    return url === own ? [] : { url, title: stripTags(title) };
  });
}

function toHit({ hit, node }: Feed["items"][number]): Hit<Article> {
  const publisher = textAt(node, "source");
  const suffix = ` - ${publisher}`;
  // Not a spread, which is slow when fields are added to it.
  return Object.assign(hit, {
    title: hit.title?.endsWith(suffix) ? hit.title.slice(0, -suffix.length) : hit.title,
    related: relatedStories(textAt(node, "description") ?? "", hit.url),
    publisher,
    publisherUrl: attributeAt(node, "source", "url"),
  });
}

/**
 * Google News, through its search feed: one page of up to 100 stories. Each `url` is Google's own link, which leads
 * to the story in a browser and can't be unwrapped; `publisherUrl` shows the site.
 */
export function googleNews(options: EngineOptions = {}): NamedEngine<"googleNews", Article> {
  reportUnknownOptions("googleNews", options, ["url"]);
  const { url = "https://news.google.com/rss/search" } = options;
  const editions = readEditions(EDITIONS);
  const edition = (filters: Filters): ReturnType<typeof editionParameters> =>
    editionParameters(chooseEdition(editions, filters) ?? DEFAULT_EDITION);
  return defineEngine<Article>({
    name: "googleNews",
    url,
    type: "news",
    dialect: googleStyle({
      brackets: true,
      fields: { site: "site:$", title: "intitle:$" },
      dates: afterAndBefore,
    }),
    ...editionTraits(editions),
    ceiling: CEILING,
    interval: 1000,
    diagnose(reply) {
      if (reply.status === 503 || CONSENT_OR_SORRY_PAGE.test(reply.url)) {
        throw new SearchError("blocked", "the service refused this client, or asked for consent", {
          remedy: "It refuses most data centres: try from another network, or use another engine.",
        });
      }
    },
    request: ({ text, filters }) => ({ url, query: { q: text, ...edition(filters) } }),
    async parse(reply, { filters }) {
      const { head, items } = await readFeed(reply, () => undefined);
      // If an edition has closed, Google redirects to one of its own choice.
      const [wanted, given] = [edition(filters).hl, textAt(head, "language")].map((tag) => tag?.split("-")[0]);
      const isOther = filters.language && given && given !== wanted;
      return {
        hits: items.map(toHit),
        // There is no second page; this has the core warn that a full feed is not everything.
        next: items.length >= CEILING ? 1 : undefined,
        warnings: isOther ? [`there is no edition for ${filters.language} there, so another was sent`] : [],
      };
    },
  });
}

export const googleNewsEntry: CatalogueEntry = {
  name: "googleNews",
  group: "news",
  types: ["news"],
  summary: "Google News",
  terms:
    "Its terms allow only personal, non-commercial use in a feed reader. There is only one page, and its links go through Google. It refuses most data centres. Excluded words and `title:` are sent, but not confirmed to work.",
  evidence: { recordings: "2022-07 and 2026-07" },
  knownQuery: "weather",
  create: ({ url }) => googleNews({ url }),
};
