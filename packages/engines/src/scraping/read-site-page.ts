import { type Hit, type MarkupNode, type Reply, SearchError } from "@fossick/core";
import {
  amendError,
  attributeAt,
  challenged,
  checkOption,
  cutShort,
  hasElement,
  isClosed,
  isoDate,
  isWall,
  judgeTopic,
  pageShows,
  readCount,
  readHit,
  readHtml,
  safeUrl,
  textAt,
  unrecognised,
} from "../kit/index.ts";
import { findNext, type Step } from "./find-next.ts";
import type { ScrapeOptions } from "./scrape-options.ts";

export interface SitePage {
  hits: Hit[];
  total: number | undefined;
  /** Where the page says that the next one is, not yet vetted. */
  offered: Step | undefined;
}

function mended({ mend }: ScrapeOptions, html: string): string {
  let text: unknown;
  try {
    text = mend ? mend(html) : html;
  } catch (cause) {
    throw new SearchError("parse", "mend failed on this page", { cause, remedy: "See the error's cause." });
  }
  checkOption(typeof text === "string", "mend", "a function that returns a string");
  return text as string;
}

function readResult(result: MarkupNode, { link, title, description, published, size }: ScrapeOptions): Hit {
  const date = published ? result.select(published)[0] : undefined;
  return {
    ...readHit(result, { link, title, description }),
    published: isoDate(date?.attribute("datetime") ?? date?.text()),
    size: size ? readSize(textAt(result, size)) : undefined,
  };
}

function saysNoResults(page: MarkupNode, { noResults }: ScrapeOptions, total: number | undefined): boolean {
  return total === 0 || (noResults !== undefined && pageShows(page, noResults));
}

function checkWhole(page: MarkupNode, reply: Reply, { end }: ScrapeOptions): void {
  if (end === false) return;
  const isWhole = end ? hasElement(page, end) : isClosed(reply);
  if (!isWhole) throw amendError(cutShort(), { remedy: "Try again. If the site's pages always end so, set end." });
}

/** Reads one of the site's pages of results, or throws if it is something else. */
export async function readSitePage(reply: Reply, site: ScrapeOptions, query: string): Promise<SitePage> {
  const page = await readHtml({ ...reply, text: mended(site, reply.text) });
  const base = baseOf(page, reply);
  const found = page.select(site.result).map((result) => readResult(result, site));
  // Loose selectors can match a wall's own markup.
  if (found.length === 0 || judgeTopic(found, query) !== "on-topic") refuseWall(page, reply);

  const hits = found.map((hit) => ({ ...hit, url: safeUrl(hit.url, base) }));
  const total = site.total ? readCount(textAt(page, site.total), query) : undefined;
  // A site may put its "no results" in a row of the list.
  const isEmpty = !hits.some(({ url }) => url) && saysNoResults(page, site, total);
  if (hits.length === 0 && !isEmpty) {
    throw amendError(unrecognised(), { remedy: "Check url, result and noResults against the page." });
  }
  checkWhole(page, reply, site);
  if (isEmpty) return { hits: [], total: undefined, offered: undefined };
  return { hits, total, offered: site.next ? findNext(page, site.next, { base, url: reply.url }) : undefined };
}

/** What a page's relative links are resolved against. */
export const baseOf = (page: MarkupNode, { url }: Reply): string =>
  safeUrl(attributeAt(page, "base[href]", "href"), url) ?? url;

/** A wall has links too. A good page may have a captcha in a form of its own, but then it has more besides. */
export function refuseWall(page: MarkupNode, reply: Reply): void {
  if (isWall(reply) && page.select("a[href]").length < 8 && page.text().length < 2000) throw challenged();
}

/** A number, which may have commas between its thousands and a fraction; then bytes, or a multiple such as K or MiB. */
const SIZE =
  /(?<![\d.,])(?<whole>\d{1,3}(?:,\d{3}){1,4}|\d{1,15})(?:[.,](?<fraction>\d{1,9}))?\s?(?:(?<multiple>[kmgt])(?:i?b|bytes?)?|b|bytes?)\b/i;

const MULTIPLES = ["", "k", "m", "g", "t"];

/** The bytes in a size such as "18.4K" or "2 MB", in which a K is 1,024. A number alone is bytes. */
export function readSize(text = ""): number | undefined {
  const withUnit = /^[\d,]+$/.test(text) ? `${text} bytes` : text;
  const { whole, fraction = "0", multiple = "" } = SIZE.exec(withUnit)?.groups ?? {};
  if (!whole) return undefined;
  const amount = Number(`${whole.replaceAll(",", "")}.${fraction}`);
  return Math.round(amount * 1024 ** MULTIPLES.indexOf(multiple.toLowerCase()));
}
