// What the web engines' pages have in common.
import type { Hit, MarkupNode } from "@fossick/core";
import { isDisabled, pageShows, unrecognised } from "../kit/index.ts";

/** A word such as `!w` would send the query on to another site. */
export const BANG: RegExp = /(?<=\s)!(?=\w)/g;

/** A page without hits must show one of the service's markers for "no results". */
export function checkEmpty(page: MarkupNode, hits: Hit[], ...markers: (string | RegExp)[]): void {
  if (hits.length === 0 && !markers.some((marker) => pageShows(page, marker))) throw unrecognised();
}

function numberIn(link: MarkupNode, parameter: string): number {
  const query = link.attribute("href")?.split("?")[1];
  return Number(new URLSearchParams(query).get(parameter));
}

/** The least value of `parameter` above `current` among paging links. Their labels are localised; this is not. */
export function nextNumber(links: MarkupNode[], parameter: string, current: number): number | undefined {
  const later = links
    .filter((link) => !isDisabled(link))
    .map((link) => numberIn(link, parameter))
    .filter((value) => Number.isSafeInteger(value) && value > current);
  return later.sort((a, b) => a - b)[0];
}
