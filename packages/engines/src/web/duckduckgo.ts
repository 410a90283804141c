import { defineEngine, type Hit, type MarkupNode, type NamedEngine, type Result, type Suggester } from "@fossick/core";
import {
  asRecord,
  attributeAt,
  type CatalogueEntry,
  challenged,
  checkClosed,
  dayRange,
  type EngineOptions,
  googleStyle,
  hasElement,
  parseUrl,
  readHtml,
  readSuggestions,
  reportUnknownOptions,
  textAt,
  unrecognised,
  unwrapLink,
} from "../kit/index.ts";
import { BANG } from "./results-page.ts";

/** The options of `duckduckgo`. */
export interface DuckduckgoOptions extends EngineOptions {
  /** Which of the two pages without JavaScript to ask. Either is read. Default: `"html"`. */
  layout?: "html" | "lite";
}

/** The regions in the service's menu, each a country and a language. */
const REGIONS = `ar-es at-de au-en be-fr bg-bg br-pt ca-en ch-de cl-es cn-zh co-es cz-cs de-de dk-da ee-et es-es fi-fi fr-fr
  gr-el hk-tzh hr-hr hu-hu id-en ie-en il-en in-en is-is it-it jp-jp kr-kr lt-lt lv-lv mx-es my-en nl-nl no-no nz-en pe-es
  ph-en pk-en pl-pl pt-pt ro-ro ru-ru se-sv sg-en sk-sk th-en tr-tr tw-tzh ua-uk us-en vn-en za-en`;
/** Those whose code doesn't begin with the country's own. */
const ODD_REGIONS: Record<string, string> = { GB: "uk-en", UK: "uk-en", SA: "xa-ar", SI: "sl-sl" };

function regionCode(region: string): string | undefined {
  return ODD_REGIONS[region] ?? REGIONS.split(/\s+/).find((code) => code.startsWith(region.toLowerCase()));
}

const SAFE_SEARCH = { strict: 1, moderate: -1, off: -2 };
const REDIRECTOR = /^((https?:)?\/\/(\w+\.)?duckduckgo\.com)?\/l\/\?/;
/** Its dates are always in ISO 8601, so a page's bundle is spared `isoDate`, which reads written ones too. */
const TIMESTAMP = /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d)?/;
const AD_LINK = /^(https?:)?\/\/duckduckgo\.com\/y\.js/;
/** Nothing before the results, a correction, the paging forms or a challenge needs to be parsed. */
const START_OF_ANSWER =
  /<(?:table|div[^<>]+(?:class=["']?(?:results?\b|nav-link)|did_you_mean)|form[^<>]+(?:challenge-form|next_form))/i;

/** Where a layout keeps the parts of a result. */
interface Selectors {
  link: string;
  description: string;
  date: string;
}

const HTML: Selectors = {
  link: "a.result__a",
  description: ".result__snippet",
  date: ".result__extras__url > span:not([class])",
};
const LITE: Selectors = { link: "a.result-link", description: ".result-snippet", date: ".timestamp" };

/** Reads the elements that together make one result. */
function toHit(elements: MarkupNode[], selectors: Selectors): Hit {
  const find = (selector: string): MarkupNode | undefined => elements.flatMap((element) => element.select(selector))[0];
  const link = find(selectors.link);
  return {
    url: unwrapLink(link?.attribute("href"), REDIRECTOR, "uddg"),
    title: link?.text(),
    description: find(selectors.description)?.text(),
    published: TIMESTAMP.exec(find(selectors.date)?.text() ?? "")?.[0],
    raw: () => elements.map((element) => element.outerHtml()).join(""),
  };
}

const htmlHits = (page: MarkupNode): Hit[] =>
  page.select(".web-result:not(.result--ad):not(.result--no-result)").map((result) => toHit([result], HTML));

/** In the lite layout a result is a run of table rows, the first of which holds its link. */
function liteHits(page: MarkupNode): Hit[] {
  const runs: MarkupNode[][] = [];
  for (const row of page.select("tr")) {
    if (hasElement(row, LITE.link)) runs.push([]);
    runs.at(-1)?.push(row);
  }
  return runs
    .filter(([first]) => !first?.attribute("class")?.includes("result-sponsored"))
    .map((rows) => toHit(rows, LITE));
}

function readHits(page: MarkupNode): Hit[] {
  const inHtml = htmlHits(page);
  const found = inHtml.length > 0 ? inHtml : liteHits(page);
  return found.filter((hit) => !AD_LINK.test(hit.url ?? ""));
}

/** The Next form's hidden fields, which can't be computed: they count ads and hold a token. */
function nextPosition(page: MarkupNode): string | undefined {
  const form = page
    .select("form")
    .find((each) => attributeAt(each, "input[type=submit i]", "value")?.startsWith("Next"));
  if (!form) return undefined;
  const fields = new URLSearchParams();
  for (const input of form.select("input[type=hidden i][name]")) {
    fields.append(input.attribute("name") ?? "", input.attribute("value") ?? "");
  }
  fields.delete("q");
  return fields.toString();
}

/** They are on the main site, or else on whichever host stands in for the service. */
function suggestionsBeside(url: string): Suggester {
  const isOwnHost = parseUrl(url)?.hostname.endsWith(".duckduckgo.com");
  const endpoint = isOwnHost ? "https://duckduckgo.com/ac/" : `${parseUrl("/ac/", url)}`;
  return {
    endpoint,
    complete({ text, filters }, io) {
      const query = { q: text, type: "list", kl: (filters.region && regionCode(filters.region)) || "wt-wt" };
      return io.send({ url: endpoint, query }, (reply) => {
        if (reply.status === 202) throw challenged();
        const body = reply.json();
        // What it gives if it takes no notice of `type`.
        const isPhrases = Array.isArray(body) && body.every((entry) => asRecord(entry).phrase);
        return readSuggestions(isPhrases ? [text, body.map(({ phrase }) => phrase)] : body);
      });
    },
  };
}

/** The web, from DuckDuckGo's pages without JavaScript. It needs no key, and challenges many programs. */
export function duckduckgo(options: DuckduckgoOptions = {}): NamedEngine<"duckduckgo"> {
  reportUnknownOptions("duckduckgo", options, ["url", "layout"]);
  const { layout = "html", url = `https://${layout === "lite" ? "lite" : "html"}.duckduckgo.com/${layout}/` } = options;
  return defineEngine<Result, string>({
    name: "duckduckgo",
    url,
    methods: ["POST"],
    index: "bing",
    dialect: googleStyle({ soft: true, maxLength: 499, strip: BANG }),
    filters: ["region", "safeSearch", "from", "to"],
    regions: (region) => regionCode(region) !== undefined,
    // Its own form offers only preset periods.
    softDates: true,
    interval: 2000,
    coolDown: 900_000,
    start: "",
    request: ({ text, filters, position }) => ({
      url,
      form: {
        kl: filters.region ? regionCode(filters.region) : "wt-wt",
        kp: filters.safeSearch && SAFE_SEARCH[filters.safeSearch],
        df: dayRange(filters, ".."),
        ...(position ? Object.fromEntries(new URLSearchParams(position)) : { b: "" }),
        q: text,
      },
    }),
    async parse(reply) {
      const page = await readHtml(reply, { from: START_OF_ANSWER });
      if (reply.status === 202 || hasElement(page, "#challenge-form")) throw challenged();
      const hits = readHits(page);
      if (hits.length === 0 && !hasElement(page, ".no-results, .result--no-result")) throw unrecognised();
      checkClosed(reply);
      return { hits, next: nextPosition(page), correction: textAt(page, "#did_you_mean a") };
    },
    suggestions: suggestionsBeside(url),
  });
}

export const duckduckgoEntry: CatalogueEntry = {
  name: "duckduckgo",
  group: "web",
  summary: "The web, from DuckDuckGo's pages",
  terms:
    "It has no official API, and its URL settings are meant for individual use. It sends a bot check to many programs. It may ignore a range of dates, so dates are also checked locally.",
  evidence: { recordings: "2026-01 to 2026-08" },
  knownQuery: "lighthouse",
  create: ({ url }) => duckduckgo({ url }),
};
