// What SerpApi and Serper share, since both pass on Google's parameters and results.
import type { Filters, Hit } from "@fossick/core";
import { asList, asRecord, asText, isoDate, unwrapLink } from "../kit/index.ts";
import { baseLanguage, isTraditionalChinese, relatedLinks } from "./common.ts";

/** Where Google's code for a language is not ISO's. */
const OWN_CODES: Record<string, string> = { fil: "tl", he: "iw", nb: "no", zh: "zh-CN" };
/** The languages to which Google can restrict its results. */
const LANGUAGES = `af ar be bg ca cs da de el en eo es et fa fi fr hi hr hu hy id is it iw ja ko lt lv nl no pl pt ro ru sk sl
  sr sv sw th tl tr uk vi zh-CN zh-TW`;
const REDIRECTOR = /^(https?:\/\/(www\.)?google\.[a-z.]{2,6})?\/(url|goto)\?/;

export function googleLanguage(code: string): string {
  if (isTraditionalChinese(code)) return "zh-TW";
  const base = baseLanguage(code);
  return OWN_CODES[base] ?? base;
}

export const isGoogleLanguage = (code: string): boolean => LANGUAGES.split(/\s+/).includes(googleLanguage(code));

function americanDate(day: string): string {
  const [year, month, date] = day.split("-").map(Number);
  return `${month}/${date}/${year}`;
}

/** The `tbs` parameter for a range of days. */
export function googleDates({ from, to }: Filters): string | undefined {
  if (!from && !to) return undefined;
  let range = "cdr:1";
  if (from) range += `,cd_min:${americanDate(from)}`;
  if (to) range += `,cd_max:${americanDate(to)}`;
  return range;
}

/** Google's own links sometimes leak through. `/url` holds its target; `/goto` is opaque, and so of no use. */
function destination(link: string | undefined): string | undefined {
  const target = unwrapLink(link, REDIRECTOR, "url") ?? unwrapLink(link, REDIRECTOR, "q");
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
