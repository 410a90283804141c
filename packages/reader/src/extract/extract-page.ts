import { checkOption } from "@fossick/core/internal";
import { parseUrl } from "@fossick/core/text";
import { percentDecode } from "@fossick/engines/kit";
import { withoutUnseen } from "../limits.ts";
import { type Written, writeMarkdown } from "../markdown/write-markdown.ts";
import type { WebPage } from "../web-page.ts";
import { mainContent } from "./main-content.ts";
import { botWall, isBotWall, isShell, noText, onlyLeadsTo, scriptShell } from "./no-content.ts";
import { type PageFacts, pageFacts } from "./page-facts.ts";
import { parsePage } from "./parse-page.ts";
import { weigh } from "./weigh.ts";

/** A page with more characters than this is no mere signpost. */
const LONGEST_STUB = 300;

/** A title for a page that has none. */
export function nameIn(url: URL): string {
  return withoutUnseen(percentDecode(url.pathname.split("/").findLast(Boolean) ?? url.host));
}

/** For a page that seemed to be all clutter, such as a bare list of links. */
function wholePage(html: string, base: string): Written {
  const { root } = parsePage(html);
  weigh(root);
  return writeMarkdown(root, base, html.length);
}

function toWebPage(
  url: URL,
  { markdown, anchors }: Written,
  { title, author, published, language }: PageFacts,
): WebPage {
  const page: WebPage = { url: url.href, title: title ?? nameIn(url), markdown };
  if (author) page.author = author;
  if (published) page.published = published;
  if (language) page.language = language;
  if (anchors.length > 0) page.anchors = anchors;
  return page;
}

/** The page, or the address of the one that it only leads to. */
export function pageOrMove(html: string, url: URL): WebPage | URL {
  const page = parsePage(html);
  const facts = pageFacts(page, url);
  weigh(page.root);
  const isStub = page.root.textLength <= LONGEST_STUB;
  const story = facts.isStory && !facts.isDiscussion ? { url, published: facts.published } : undefined;
  const content = writeMarkdown(mainContent(page.root, facts.isDiscussion, story), facts.base, html.length);
  const { markdown } = content;
  if (isBotWall({ html, title: facts.title ?? "", markdown, hasScripts: page.hasScripts })) throw botWall();
  if (isStub && facts.movedTo && facts.movedTo.href !== url.href) return facts.movedTo;
  if (page.hasScripts && isShell(html, markdown)) throw scriptShell();
  const written = markdown ? content : wholePage(html, facts.base);
  if (written.markdown === "") throw noText();
  return toWebPage(url, written, facts);
}

/**
 * Finds the main content of a page that you already have, and writes it as Markdown. `url` is the page's address,
 * which makes its links absolute. It throws a `SearchError` for a bot wall, or a page with nothing to read.
 *
 * @example const { title, markdown } = extractPage(html, "https://example.org/otters");
 */
export function extractPage(html: string, url: string | URL): WebPage {
  checkOption(typeof html === "string", "html", "the page's markup, as a string");
  const address = parseUrl(`${url}`);
  checkOption(address, "url", "the page's whole address, such as https://example.org/page");
  const page = pageOrMove(html, address);
  if (page instanceof URL) throw onlyLeadsTo(page);
  return page;
}
