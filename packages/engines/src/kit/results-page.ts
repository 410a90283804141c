// The parts from which `scrape` and the HTML engines read a page. Each stands alone, so a bundle takes only its own.
import { type Hit, type MarkupNode, SearchError } from "@fossick/core";
import { isoDate } from "./dates.ts";
import { unrecognised } from "./json.ts";
import { hasElement, textAt } from "./markup.ts";

export const challenged = (): SearchError => new SearchError("blocked", "the service sent a challenge for humans");

/** Where a result's parts are, as selectors. */
export interface HitLayout {
  /** Default: the result itself if it is a link, or else its first link. */
  link?: string;
  /** Default: the link. */
  title?: string;
  description?: string;
  /** A label that leads the description, and is no part of it. */
  badge?: string;
  /** A date that leads the description, after any badge. */
  date?: string;
}

export function readHit(result: MarkupNode, layout: HitLayout): Hit {
  const isLink = !layout.link && result.attribute("href") !== undefined;
  const link = isLink ? result : result.select(layout.link ?? "a[href]")[0];
  const snippet = layout.description ? result.select(layout.description)[0] : undefined;
  let description = snippet?.text();
  const takeLead = (selector: string | undefined): string | undefined => {
    const lead = snippet && selector && textAt(snippet, selector);
    if (!lead || !description?.startsWith(lead)) return undefined;
    description = description.slice(lead.length).replace(/^\s?([·—-]\s)?/, "");
    return lead.replace(/\s?[·—-]$/, "");
  };
  takeLead(layout.badge);
  const published = isoDate(takeLead(layout.date));
  return {
    url: link?.attribute("href"),
    title: layout.title ? textAt(result, layout.title) : link?.text(),
    description,
    published,
    raw: () => result.outerHtml(),
  };
}

/** Whether the page has an element that fits a selector, or text that fits a pattern. */
export const pageShows = (page: MarkupNode, marker: string | RegExp): boolean =>
  typeof marker === "string" ? hasElement(page, marker) : page.text().search(marker) >= 0;

/** A page without hits must show one of the service's markers for "no results". */
export function checkEmpty(page: MarkupNode, hits: Hit[], ...markers: (string | RegExp)[]): void {
  if (!hits[0] && !markers.some((marker) => pageShows(page, marker))) throw unrecognised();
}

export const isDisabled = (control: MarkupNode): boolean =>
  (control.attribute("disabled") ?? "false") !== "false" || control.attribute("aria-disabled") === "true";

/** The least value of `parameter` above `current` among paging links. Their labels are localised; this is not. */
export function nextNumber(links: MarkupNode[], parameter: string, current: number): number | undefined {
  return links
    .filter((link) => !isDisabled(link))
    .map((link) => Number(new URLSearchParams(link.attribute("href")?.split("?")[1]).get(parameter)))
    .filter((value) => Number.isSafeInteger(value) && value > current)
    .sort((a, b) => a - b)[0];
}

/** Part of an address, decoded. Unlike `decodeURIComponent`, it doesn't throw on bytes that are not UTF-8. */
export const percentDecode = (text: string): string =>
  new URLSearchParams(`=${text.replace(/[+&]/g, encodeURIComponent)}`).get("") as string;
