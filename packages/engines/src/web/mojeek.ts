import { defineEngine, type MarkupNode, type NamedEngine } from "@fossick/core";
import {
  addDays,
  type CatalogueEntry,
  challenged,
  checkClosed,
  type EngineOptions,
  googleStyle,
  hasElement,
  readCount,
  readHit,
  readHtml,
  reportUnknownOptions,
  textAt,
} from "../kit/index.ts";
import { checkEmpty, nextNumber } from "./results-page.ts";

const LAYOUT = { link: "h2 a", description: "p.s" };

const compactDay = (day: string, later = 0): string => addDays(day, later).replaceAll("-", "");

/** These are days of last change, and `before` leaves its own day out. */
function dates(from: string | undefined, to: string | undefined): string {
  const terms: string[] = [];
  if (from) terms.push(`since:${compactDay(from)}`);
  if (to) terms.push(`before:${compactDay(to, 1)}`);
  return terms.join(" ");
}

const readTotal = (page: MarkupNode): number | undefined =>
  readCount(textAt(page, ".results-count-container") ?? textAt(page, ".top-info:not(.spell)"));

/** The web, from Mojeek's pages and its own index. It needs no key, and often refuses programs. */
export function mojeek(options: EngineOptions = {}): NamedEngine<"mojeek"> {
  reportUnknownOptions("mojeek", options, ["url"]);
  const { url = "https://www.mojeek.com/search" } = options;
  return defineEngine({
    name: "mojeek",
    url,
    index: "mojeek",
    dialect: googleStyle({ or: undefined, fields: { site: "site:$", title: "intitle:$" }, dates }),
    // Its language and region settings only bias the ranking. `from` is a parameter for a native query alone.
    filters: ["safeSearch", "from"],
    undated: true,
    roughTotal: true,
    interval: 3000,
    coolDown: 900_000,
    start: 1,
    pageAt: (offset) => ({ position: offset + 1, offset }),
    // A parameter that says nothing, such as `s` on the first page, draws a refusal.
    request: ({ text, filters: { safeSearch = "off", from }, position }) => ({
      url,
      query: {
        q: text,
        s: position > 1 ? position : undefined,
        safe: safeSearch === "off" ? undefined : 1,
        since: from && compactDay(from),
      },
    }),
    async parse(reply, { position }) {
      const page = await readHtml(reply, { from: /top-info|results-standard|captcha-wrap|No pages found/ });
      const hits = page.select(".results-standard > li").map((result) => readHit(result, LAYOUT));
      if (hits.length === 0 && hasElement(page, ".captcha-wrap")) throw challenged();
      const isPastTheEnd = position > 1 && position > (readTotal(page) ?? Infinity);
      if (!isPastTheEnd) checkEmpty(page, hits, /No pages found/);
      checkClosed(reply);
      return {
        hits,
        total: hits.length > 0 ? readTotal(page) : undefined,
        next: nextNumber(page.select(".pagination a"), "s", position),
      };
    },
  });
}

export const mojeekEntry: CatalogueEntry = {
  name: "mojeek",
  group: "web",
  summary: "The web, from Mojeek's pages",
  terms: "It often refuses programs; its supported route is a paid API. No recording shows its empty page.",
  evidence: { recordings: "2026-04 to 2026-08" },
  knownQuery: "lighthouse",
  create: ({ url }) => mojeek({ url }),
};
