import type { Hit, MarkupNode } from "@fossick/core";
import { isoDate } from "./dates.ts";
import { textAt } from "./markup.ts";

/** Where the parts of a result are, as CSS selectors inside it. */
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

// The dot or dash between a label and the text after it belongs to neither.
const LEADING_SEPARATOR = /^\s?([·—-]\s)?/;
const TRAILING_SEPARATOR = /\s?[·—-]$/;

/** Parts `text` into the label that leads it, if `selector` finds one in the snippet, and the rest. */
function takeLabel(text: string, snippet: MarkupNode, selector: string | undefined): { label?: string; rest: string } {
  const label = selector ? textAt(snippet, selector) : undefined;
  if (!label || !text.startsWith(label)) return { rest: text };
  return {
    label: label.replace(TRAILING_SEPARATOR, ""),
    rest: text.slice(label.length).replace(LEADING_SEPARATOR, ""),
  };
}

function readSnippet(result: MarkupNode, { description, badge, date }: HitLayout): Hit {
  const snippet = description ? result.select(description)[0] : undefined;
  if (!snippet) return {};
  const afterBadge = takeLabel(snippet.text(), snippet, badge).rest;
  const { label, rest } = takeLabel(afterBadge, snippet, date);
  return { description: rest, published: isoDate(label) };
}

/**
 * Reads one result of an HTML page: its link, title, description and date.
 *
 * @example page.select("li.result").map((result) => readHit(result, { link: "h2 a", description: "p" }))
 */
export function readHit(result: MarkupNode, layout: HitLayout): Hit {
  const isLink = !layout.link && result.attribute("href") !== undefined;
  const link = isLink ? result : result.select(layout.link ?? "a[href]")[0];
  const { description, published } = readSnippet(result, layout);
  return {
    url: link?.attribute("href"),
    title: layout.title ? textAt(result, layout.title) : link?.text(),
    description,
    published,
    raw: () => result.outerHtml(),
  };
}
