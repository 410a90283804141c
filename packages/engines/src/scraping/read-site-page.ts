import { type Hit, type MarkupNode, type Reply, SearchError } from "@fossick/core";
import {
  amendError,
  checkOption,
  cutShort,
  hasElement,
  isClosed,
  isOffTopic,
  isoDate,
  pageShows,
  readCount,
  readHit,
  readHtml,
  readSize,
  safeUrl,
  textAt,
  unrecognised,
} from "../kit/index.ts";
import { findNext, type Step } from "./find-next.ts";
import { baseOf, refuseWall } from "./page-links.ts";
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

export async function readSitePage(reply: Reply, site: ScrapeOptions, query: string): Promise<SitePage> {
  const page = await readHtml({ ...reply, text: mended(site, reply.text) });
  const base = baseOf(page, reply);
  const { noResults, end } = site;
  const found = page.select(site.result).map((result) => readResult(result, site));
  const hits = found.map((hit) => ({ ...hit, url: safeUrl(hit.url, base) }));
  // Loose selectors can match a wall's own markup.
  if (isOffTopic(found, query) || !hits[0]) refuseWall(page, reply);
  const total = site.total === undefined ? undefined : readCount(textAt(page, site.total), query);
  // A site may put its "no results" in a row of the list.
  const isEmpty = !hits.some(({ url }) => url) && (total === 0 || (!!noResults && pageShows(page, noResults)));
  if (!hits[0] && !isEmpty)
    throw amendError(unrecognised(), { remedy: "Check url, result and noResults against the page." });
  if (end !== false && !(end ? hasElement(page, end) : isClosed(reply)))
    throw amendError(cutShort(), { remedy: "Try again. If the site's pages always end so, set end." });
  if (isEmpty) return { hits: [], total: undefined, offered: undefined };
  return { hits, total, offered: site.next === undefined ? undefined : findNext(page, site.next, base, reply.url) };
}
