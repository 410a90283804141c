import { defineEngine, type Engine, type Filters, type Hit, type MarkupNode, type Result } from "@fossick/core";
import {
  attributeAt,
  type CatalogueEntry,
  challenged,
  checkClosed,
  type EngineOptions,
  googleStyle,
  hasElement,
  hiddenFields,
  isoDate,
  readHtml,
  textAt,
  unrecognised,
  unwrapLink,
} from "../kit/index.ts";

export interface DuckduckgoOptions extends EngineOptions {
  /** Which of the two pages without JavaScript to ask. Either is read. Default: `"html"`. */
  layout?: "html" | "lite";
}

/** A region's code ends with its language. Where that is not English or the country's own code, it is listed. */
const LANGUAGES =
  "ar-es at-de be-fr br-pt ch-de cl-es cn-zh co-es cz-cs dk-da ee-et gr-el hk-tzh il-he kr-kr mx-es pe-es se-sv tw-tzh ua-uk ve-es vn-vi";
const IN_ENGLISH = /au|ca|id|ie|in|my|nz|ph|pk|sg|th|uk|us|za/;

function regionCode({ region }: Filters): string {
  const country = region?.toLowerCase().replace("gb", "uk") ?? "wt";
  return (
    LANGUAGES.split(" ").find((code) => code.startsWith(country)) ??
    `${country}-${IN_ENGLISH.test(country) ? "en" : country}`
  );
}

function toHit(
  link: MarkupNode | undefined,
  description: string | undefined,
  date: string | undefined,
  source: MarkupNode[],
): Hit {
  return {
    url: unwrapLink(link?.attribute("href"), /^((https?:)?\/\/(\w+\.)?duckduckgo\.com)?\/l\/\?/, "uddg"),
    title: link?.text(),
    description,
    published: isoDate(date),
    raw: () => source.map((node) => node.outerHtml()).join(""),
  };
}

const htmlHits = (page: MarkupNode): Hit[] =>
  page
    .select(".web-result:not(.result--ad):not(.result--no-result)")
    .map((result) =>
      toHit(
        result.select("a.result__a")[0],
        textAt(result, ".result__snippet"),
        textAt(result, ".result__extras__url > span:not([class])"),
        [result],
      ),
    );

/** In the lite layout a result is a run of table rows, the first of which holds its link. */
function liteHits(page: MarkupNode): Hit[] {
  const runs: MarkupNode[][] = [];
  for (const row of page.select("tr")) {
    if (hasElement(row, "a.result-link")) runs.push([]);
    runs.at(-1)?.push(row);
  }
  return runs
    .filter(([first]) => !first?.attribute("class")?.includes("result-sponsored"))
    .map((rows) => {
      const find = (selector: string): MarkupNode | undefined =>
        rows.map((row) => row.select(selector)[0]).find(Boolean);
      return toHit(find("a.result-link"), find(".result-snippet")?.text(), find(".timestamp")?.text(), rows);
    });
}

/** The web, from DuckDuckGo's pages without JavaScript. It needs no key, and challenges many programs. */
export function duckduckgo({
  layout = "html",
  url = `https://${layout === "lite" ? "lite" : "html"}.duckduckgo.com/${layout}/`,
}: DuckduckgoOptions = {}): Engine {
  return defineEngine<Result, string>({
    name: "duckduckgo",
    url,
    methods: ["POST"],
    index: "bing",
    dialect: googleStyle({ soft: true, maxLength: 499, strip: /(?<=\s)!(?=\w)/g }),
    filters: ["region", "safeSearch", "from", "to"],
    interval: 2000,
    coolDown: 900_000,
    // A position is the Next form's hidden fields, which can't be computed: they count ads and hold a token.
    start: "",
    request: ({ text, filters, position }) => ({
      url,
      form: {
        kl: regionCode(filters),
        kp: filters.safeSearch && { strict: 1, moderate: -1, off: -2 }[filters.safeSearch],
        df: (filters.from ?? filters.to) && `${filters.from ?? "1990-01-01"}..${filters.to ?? "2999-12-31"}`,
        ...(position ? Object.fromEntries(new URLSearchParams(position)) : { b: "" }),
        q: text,
      },
    }),
    async parse(reply) {
      const page = await readHtml(reply, {
        from: /<(?:table|div[^<>]+class=["']?(?:results?\b|nav-link)|form[^<>]+(?:challenge-form|next_form))/i,
      });
      if (reply.status === 202 || hasElement(page, "#challenge-form")) throw challenged();
      const found = htmlHits(page);
      if (!found[0]) found.push(...liteHits(page));
      const hits = found.filter((hit) => !/^(https?:)?\/\/duckduckgo\.com\/y\.js/.test(hit.url ?? ""));
      if (!hits[0] && !hasElement(page, ".no-results, .result--no-result")) throw unrecognised();
      checkClosed(reply);
      const form = page
        .select("form")
        .find((each) => attributeAt(each, "input[type=submit i]", "value")?.startsWith("Next"));
      return { hits, next: form && `${new URLSearchParams(hiddenFields(form).filter(([name]) => name !== "q"))}` };
    },
  });
}

export const duckduckgoEntry: CatalogueEntry = {
  name: "duckduckgo",
  group: "web",
  summary: "The web, from DuckDuckGo's pages",
  terms: "No official API; its URL settings are meant for individual use. It challenges many programs.",
  evidence: { recordings: "2026-04 to 2026-08" },
  knownQuery: "lighthouse",
  create: ({ url }) => duckduckgo({ url }),
};
