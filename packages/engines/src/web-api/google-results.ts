// What SerpApi and Serper share, since both pass on Google's parameters and results.
import type { Filters, Hit } from "@fossick/core";
import { asList, asRecord, asText, isoDate, unwrapLink } from "../kit/index.ts";
import { baseLanguage, isTraditionalChinese } from "./languages.ts";
import { relatedLinks } from "./related-links.ts";

export function googleLanguage(code: string): string {
  if (isTraditionalChinese(code)) return "zh-TW";
  const base = baseLanguage(code);
  return { he: "iw", nb: "no", zh: "zh-CN" }[base] ?? base;
}

function usDate(day: string): string {
  const [year, month, date] = day.split("-").map(Number);
  return `${month}/${date}/${year}`;
}

/** The `tbs` parameter for a range of days. */
export const googleDates = ({ from, to }: Filters): string | undefined =>
  (from ?? to) && ["cdr:1", from && `cd_min:${usDate(from)}`, to && `cd_max:${usDate(to)}`].filter(Boolean).join(",");

/** Google's own links sometimes leak through. `/url` holds its target; `/goto` is opaque, and so of no use. */
function destination(link: string | undefined): string | undefined {
  const wrapper = /^(https?:\/\/(www\.)?google\.[a-z.]{2,6})?\/(url|goto)\?/;
  const target = unwrapLink(link, wrapper, "url") ?? unwrapLink(link, wrapper, "q");
  return target && /^https?:\/\//i.test(target) ? target : undefined;
}

export function googleHit(page: Record<string, unknown>): Hit {
  const { inline, expanded } = asRecord(page.sitelinks);
  return {
    url: destination(asText(page.link)),
    title: asText(page.title),
    description: asText(page.snippet),
    // "3 weeks ago" is left out: it names no day.
    published: isoDate(page.date),
    thumbnailUrl: asText(page.thumbnail ?? page.imageUrl),
    related: relatedLinks([page.sitelinks, inline, expanded].flatMap(asList), "link"),
    raw: page,
  };
}
