import {
  defineEngine,
  type EnginePage,
  type EngineRequest,
  type Hit,
  type Io,
  type NamedEngine,
  type Reply,
} from "@fossick/core";
import {
  type Article,
  type CatalogueEntry,
  type EngineOptions,
  type Feed,
  googleStyle,
  isCount,
  readFeed,
  reportUnknownOptions,
  shortHash,
  textAt,
  unwrapLink,
} from "../kit/index.ts";
import { chooseEdition, editionTraits, readEditions } from "./editions.ts";

const MARKETS = `es-AR de-AT en-AU nl-BE fr-BE pt-BR en-CA fr-CA de-CH fr-CH es-CL zh-CN de-DE da-DK es-ES fi-FI fr-FR en-GB
  zh-HK en-ID en-IE en-IN it-IT ja-JP ko-KR es-MX en-MY nl-NL nb-NO en-NZ en-PH pl-PL pt-PT ru-RU ar-SA sv-SE en-SG tr-TR
  zh-TW en-US es-US en-ZA`;
const STEP = 10;
const REDIRECTOR = /^https?:\/\/([\w-]+\.)?bing\.com\/news\/apiclick\.aspx\?/i;

/** The feed marks no end, and past it repeats a page. So the first and the latest page are remembered, as hashes. */
type Position = [offset: number, firstPage: string, latestPage: string];

const HOUR = 3_600_000;

/** The feed says GMT, but its clock is in US Pacific time. */
function inPacificTime(date: string | undefined): string | undefined {
  if (!date?.endsWith("Z")) return date;
  const roughly = new Date(Date.parse(date) + 8 * HOUR);
  const clock = roughly.toLocaleTimeString("en-US", {
    timeZone: "America/Los_Angeles",
    timeZoneName: "short",
  });
  return date.replace("Z", clock.endsWith("PDT") ? "-07:00" : "-08:00");
}

const toHit = ({ hit, node }: Feed["items"][number]): Hit<Article> => ({
  ...hit,
  url: unwrapLink(hit.url, REDIRECTOR, "url"),
  published: inPacificTime(hit.published),
  publisher: textAt(node, "Source"),
  thumbnailUrl: textAt(node, "Image"),
});

/** The order shares its parameter with the age of stories, so one in the caller's `params` joins it. */
function newestFirst(request: EngineRequest, io: Io): EngineRequest {
  const { qft = "", ...params } = io.options.params ?? {};
  // Auxiliary, since the params are already in.
  return { ...request, query: { ...request.query, ...params, qft: `${qft} sortbydate="1"`.trim() }, auxiliary: true };
}

async function readPage(reply: Reply, position: Position): Promise<EnginePage<Article, Position>> {
  const [offset, firstPage, latestPage] = position;
  // Its descriptions are plain text, unlike most feeds'.
  const hits = (await readFeed(reply, (item) => textAt(item, "description"))).items.map(toHit);
  const addresses = hits.map((hit) => hit.url).sort();
  const thisPage = shortHash(addresses.join());
  if (hits.length === 0 || thisPage === firstPage || thisPage === latestPage) return { hits: [] };
  return { hits, next: [offset + STEP, firstPage || thisPage, thisPage] };
}

/**
 * Bing News, through its search feed. Dates are checked locally, so for recent stories it is quicker to add
 * `params: { qft: 'interval="7"' }`: 4 is the past hour, 7 the day, 8 the week and 9 the month.
 */
export function bingNews(options: EngineOptions = {}): NamedEngine<"bingNews", Article> {
  reportUnknownOptions("bingNews", options, ["url"]);
  const { url = "https://www.bing.com/news/search" } = options;
  const markets = readEditions(MARKETS);
  return defineEngine<Article, Position>({
    name: "bingNews",
    url,
    type: "news",
    dialect: googleStyle({ fields: { site: "site:$" }, soft: true }),
    ...editionTraits(markets),
    interval: 1000,
    start: [0, "", ""],
    isPosition: (position) =>
      Array.isArray(position) && isCount(position[0]) && position.slice(1).every((seen) => typeof seen === "string"),
    sorts: ["newest"],
    page({ text, filters, sort, position }, io) {
      const [offset] = position;
      const edition = chooseEdition(markets, filters);
      const setmkt = edition && `${edition.language}-${edition.region}`;
      const request = { url, query: { q: text, format: "rss", first: offset + 1, setmkt } };
      return io.send(sort ? newestFirst(request, io) : request, (reply) => readPage(reply, position));
    },
  });
}

export const bingNewsEntry: CatalogueEntry = {
  name: "bingNews",
  group: "news",
  types: ["news"],
  summary: "Bing News",
  terms:
    "Its terms allow only personal, non-commercial use in a feed reader. Its times say GMT but are reported to be US Pacific, and are read as such. Only phrases are confirmed to work, so sites and exclusions are also checked locally. Its order by date is not confirmed.",
  evidence: { recordings: "2026-10" },
  knownQuery: "weather",
  create: ({ url }) => bingNews({ url }),
};
