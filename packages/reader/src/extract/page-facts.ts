import { collapseSpaces, parseUrl } from "@fossick/core/text";
import { asText, isoDate } from "@fossick/engines/kit";
import { decodeHTML } from "entities/decode";
import { withoutUnseen } from "../limits.ts";
import { attribute, type Element, find, textOf } from "../tree.ts";
import { authorsOf, hasType, type Thing, thingsIn } from "./linked-data.ts";
import type { ParsedPage } from "./parse-page.ts";

/** What a page states about itself. */
export interface PageFacts {
  title: string | undefined;
  author: string | undefined;
  published: string | undefined;
  language: string | undefined;
  /** The address that its links are relative to. */
  base: string;
  /** Where a `meta` refresh sends the reader. */
  movedTo: URL | undefined;
  isDiscussion: boolean;
  /** It calls itself a news story or a blog's post. */
  isStory: boolean;
}

/** The values of a page's `meta` elements, by their names in lower case. */
type Metas = Map<string, string[]>;

const AUTHOR_METAS = ["citation_author", "author", "dc.creator", "dcterms.creator", "article:author"];
const DATE_METAS = [
  "article:published_time",
  "citation_publication_date",
  "citation_date",
  "datepublished",
  "dcterms.issued",
  "dc.date.issued",
  "dc.date",
  "pubdate",
  "date",
];

/** Types that describe what a page says, unlike those of its site, its publisher or a review on it. */
const WORK_TYPE = /Article|Posting|Report|Recipe|Question|HowTo/;
const PAGE_TYPE = /Page$/;
const STORY_TYPE = /NewsArticle|BlogPosting/;
const DISCUSSION_TYPE = /DiscussionForumPosting|QAPage/;
const DISCUSSION_PATH = /\/(?:comments|discussions?|forums?|issues|questions|threads?)\//;
/** Such as `de` or `pt-BR`. */
const LANGUAGE_TAG = /^[a-z]{2,3}(?:-[a-z\d]{2,8})*$/i;
/** The address in `0; url='next.html'`. */
const REFRESH_TARGET = /^\s*[\d.]+\s*[;,]\s*(?:url\s*=\s*)?["']?([^"']+)/i;
/** What stands between a page's own title and its site's name. */
const TITLE_SEPARATOR = / [|·•»–—-] | :: /;
/** The class of the date of a change, unless it is the date of publication too. */
const LATER_DATE_CLASS = /^(?!.*published).*(?:modified|updated)/;
const LONGEST_FACT = 300;

function tidy(text: string | undefined): string | undefined {
  return collapseSpaces(withoutUnseen(text ?? "")).slice(0, LONGEST_FACT) || undefined;
}

function metasOf({ declarations }: ParsedPage): Metas {
  const metas: Metas = new Map();
  for (const meta of declarations) {
    const { name, property, itemprop, "http-equiv": header } = meta.attributes;
    const key = (property ?? name ?? itemprop ?? header)?.toLowerCase();
    const content = attribute(meta, "content")?.trim();
    if (!key || !content) continue;
    const values = metas.get(key) ?? [];
    values.push(content);
    metas.set(key, values);
  }
  return metas;
}

function withoutSiteName(title: string, siteName: string | undefined): string {
  const last = title.split(TITLE_SEPARATOR).at(-1);
  if (last === title || last !== siteName || !last) return title;
  return title.slice(0, -last.length).replace(/ \S+ $/, "");
}

/** A heading that the page's `title` starts with is that title without the site's name. */
function titleOf(page: ParsedPage, metas: Metas): string | undefined {
  const heading = find(page.root, (element) => element.name === "h1");
  const headline = heading && tidy(textOf(heading));
  const title = tidy(page.title);
  const first = title?.split(TITLE_SEPARATOR)[0];
  if (headline && first && title?.startsWith(headline) && headline.startsWith(first)) return headline;
  const stated = tidy(metas.get("og:title")?.[0]) ?? title ?? headline;
  return stated && withoutSiteName(stated, metas.get("og:site_name")?.[0]);
}

function markedAuthor(root: Element): string[] {
  const marked = find(root, ({ attributes }) => attributes.rel === "author" || attributes.itemprop === "author");
  if (!marked) return [];
  const name = find(marked, ({ attributes }) => attributes.itemprop === "name") ?? marked;
  return [textOf(name)];
}

function authorOf(works: Thing[], things: Thing[], metas: Metas, root: Element): string | undefined {
  // Some pages give the address of a profile where a name belongs.
  const isName = (text: string): boolean => text.trim() !== "" && !/^https?:/.test(text);
  const stated = [
    ...works.map((work) => authorsOf(work, things).map((name) => decodeHTML(name))),
    ...AUTHOR_METAS.map((name) => metas.get(name) ?? []),
  ];
  const authors = stated.find((candidates) => candidates.some(isName)) ?? markedAuthor(root);
  return tidy([...new Set(authors.filter(isName))].join("; "));
}

/** The date in the header of the article that has the page's title. Other articles may be teasers or comments. */
function timeUnderTitle(root: Element): Element | undefined {
  const article = find(root, ({ name }) => name === "article");
  const header = article && find(article, ({ name }) => name === "header");
  if (!header || !find(header, ({ name }) => name === "h1")) return undefined;
  return find(header, ({ name, attributes }) => name === "time" && !LATER_DATE_CLASS.test(attributes.class ?? ""));
}

function markedDate(root: Element): string | undefined {
  const isMarked = ({ attributes }: Element): boolean =>
    attributes.itemprop === "datePublished" || "pubdate" in attributes;
  const marked = find(root, isMarked) ?? timeUnderTitle(root);
  return marked && (attribute(marked, "datetime") ?? attribute(marked, "content") ?? textOf(marked));
}

/** Citations write dates as 2024/03/05. */
const readDate = (text: string | undefined): string | undefined => isoDate(text?.replaceAll("/", "-"));

function dateOf(works: Thing[], metas: Metas, root: Element): string | undefined {
  const stated = [
    ...works.map((work) => asText(work.datePublished)),
    ...DATE_METAS.map((name) => metas.get(name)?.[0]),
  ];
  return stated.map(readDate).find(Boolean) ?? readDate(markedDate(root));
}

function languageOf(works: Thing[], metas: Metas, root: Element): string | undefined {
  const html = find(root, (element) => element.name === "html")?.attributes;
  const stated = [
    html?.lang,
    html?.["xml:lang"],
    metas.get("content-language")?.[0],
    metas.get("og:locale")?.[0],
    ...works.map((work) => asText(work.inLanguage)),
  ];
  return stated.map((tag) => tag?.trim().replace("_", "-")).find((tag) => tag && LANGUAGE_TAG.test(tag));
}

function baseOf({ declarations }: ParsedPage, url: URL): string {
  const base = declarations.find(({ name, attributes }) => name === "base" && attributes.href);
  const stated = base && parseUrl(attribute(base, "href") ?? "", url.href);
  return stated?.protocol.startsWith("http") ? stated.href : url.href;
}

function isDiscussion(root: Element, things: Thing[], url: URL): boolean {
  if (DISCUSSION_PATH.test(url.pathname) || things.some((thing) => hasType(thing, DISCUSSION_TYPE))) return true;
  return (
    find(root, ({ attributes }) => !!attributes.itemtype && DISCUSSION_TYPE.test(attributes.itemtype)) !== undefined
  );
}

/** Reads the facts from JSON-LD, `meta` elements and microdata. Nothing is guessed from the text. */
export function pageFacts(page: ParsedPage, url: URL): PageFacts {
  const metas = metasOf(page);
  const things = thingsIn(page.linkedData);
  const works = [WORK_TYPE, PAGE_TYPE].flatMap((type) => things.filter((thing) => hasType(thing, type))).slice(0, 10);
  const base = baseOf(page, url);
  const target = REFRESH_TARGET.exec(metas.get("refresh")?.[0] ?? "")?.[1];
  return {
    title: titleOf(page, metas),
    author: authorOf(works, things, metas, page.root),
    published: dateOf(works, metas, page.root),
    language: languageOf(works, metas, page.root),
    base,
    movedTo: target ? parseUrl(target, base) : undefined,
    isDiscussion: isDiscussion(page.root, things, url),
    isStory: metas.get("og:type")?.[0]?.toLowerCase() === "article" || works.some((work) => hasType(work, STORY_TYPE)),
  };
}
