import type { Hit, MarkupNode, Reply, Result } from "@fossick/core";
import { readXml } from "../parsers/read-xml.ts";
import { isoDate } from "./dates.ts";
import { htmlText, maybeHtml } from "./html-text.ts";
import { asNumber, unrecognised } from "./json.ts";
import { attributeAt, hasElement, textAt } from "./markup.ts";

/** An entry of an RSS or Atom feed. */
export interface FeedResult extends Result {
  authors?: string[];
  subjects?: string[];
}

/** What `readFeed` finds. */
export interface Feed {
  /** The `channel` or `feed` element. */
  head: MarkupNode;
  /** Each with its element, for a service's own extensions. */
  items: { hit: Hit<FeedResult>; node: MarkupNode }[];
  /** OpenSearch's count of all results. */
  total?: number;
  /** The link to the next page, as it is written. */
  next?: string;
}

/** Omega escapes its highlights once more than the text around them. */
const ESCAPED_HIGHLIGHT = /&lt;(b|strong|em|mark)&gt;(\S{1,100}?)&lt;\/\1&gt;/g;

/** Names match with any prefix, so of `title` and `media:title` the one without is preferred. */
function child(parent: MarkupNode, name: string): MarkupNode | undefined {
  const found = parent.select(name);
  if (found.length < 2) return found[0];
  return found.find((node) => node.outerHtml().startsWith(`<${name}`)) ?? found[0];
}

const links = (parent: MarkupNode, rel: string): MarkupNode[] =>
  parent.select("link").filter((link) => link.attribute("href") && (link.attribute("rel") ?? "alternate") === rel);

/** An RSS item's `guid` is its address too, unless it says otherwise. */
function permalink(item: MarkupNode): string | undefined {
  const guid = child(item, "guid");
  if (!guid || guid.attribute("isPermaLink") === "false") return undefined;
  return /^https?:\/\/\S+$/.test(guid.text()) ? guid.text() : undefined;
}

function addressOf(node: MarkupNode): string | undefined {
  const written = child(node, "link")?.text();
  if (written) return written;
  const alternates = links(node, "alternate");
  const page = alternates.find((link) => link.attribute("type")?.includes("html")) ?? alternates[0];
  return page?.attribute("href") ?? permalink(node);
}

/** Atom says whether text is markup. */
function atomText(node: MarkupNode | undefined): string | undefined {
  if (!node) return undefined;
  const type = node.attribute("type") ?? "";
  if (type.includes("xhtml")) return htmlText(node.outerHtml());
  return type.includes("html") ? htmlText(node.text()) : node.text();
}

/** RSS doesn't: a description is HTML by custom, and a title may be either. */
function rssText(node: MarkupNode | undefined, toPlain: (text: string) => string): string | undefined {
  return node && toPlain(node.text());
}

type Describe = (entry: MarkupNode) => string | undefined;

const atomSummary: Describe = (entry) => atomText(child(entry, "summary") ?? child(entry, "content"));

const rssDescription: Describe = (item) =>
  rssText(child(item, "description"), (html) => htmlText(html.replace(ESCAPED_HIGHLIGHT, "$2")));

function toHit(
  node: MarkupNode,
  isAtom: boolean,
  describe: Describe = isAtom ? atomSummary : rssDescription,
): Hit<FeedResult> {
  const date = (name: string): string | undefined => isoDate(textAt(node, name));
  const authors = [...node.select(isAtom ? "author/name" : "author"), ...node.select("creator")];
  const image = [...node.select("enclosure"), ...node.select("content")].find((media) =>
    (media.attribute("medium") ?? media.attribute("type"))?.startsWith("image"),
  );
  return {
    url: addressOf(node),
    title: isAtom ? atomText(child(node, "title")) : rssText(child(node, "title"), maybeHtml),
    description: describe(node),
    id: textAt(node, isAtom ? "id" : "guid"),
    published: date("pubDate") ?? date("published") ?? date("date"),
    changed: date("updated"),
    score: asNumber(textAt(node, "score")),
    authors: authors.map((author) => author.text()).filter(Boolean),
    subjects: node
      .select("category")
      .map((category) => category.attribute("term") ?? category.text())
      .filter(Boolean),
    imageUrl: image?.attribute("url"),
    thumbnailUrl: attributeAt(node, "//thumbnail", "url"),
    raw: () => node.outerHtml(),
  };
}

/** In an empty feed, only the logo and the search box have links of their own. Any other is an entry by a new name. */
function hasUnknownEntries(head: MarkupNode): boolean {
  const linksInside = (name: string): number => head.select(`${name}//link`).length;
  return linksInside("*") > linksInside("image") + linksInside("textInput");
}

/**
 * Reads RSS 1.0, RSS 2.0 or Atom, with OpenSearch's count. Anything else is `parse`, never an empty feed.
 * `describe` is for a service whose descriptions are not the usual ones.
 */
export async function readFeed(reply: Reply, describe?: (entry: MarkupNode) => string | undefined): Promise<Feed> {
  const document = await readXml(reply);
  const [atom] = document.select("feed");
  const head = atom ?? document.select("rss/channel")[0] ?? document.select("RDF/channel")[0];
  if (!head || !hasElement(head, "*")) throw unrecognised();
  const nodes = atom ? atom.select("entry") : [...head.select("item"), ...document.select("RDF/item")];
  if (nodes.length === 0 && hasUnknownEntries(head)) throw unrecognised();
  return {
    head,
    items: nodes.map((node) => ({ hit: toHit(node, atom !== undefined, describe), node })),
    total: asNumber(textAt(head, "totalResults")),
    next: links(head, "next")[0]?.attribute("href"),
  };
}
