import { defineEngine, type Hit, type MarkupNode, type NamedEngine, type Reply, SearchError } from "@fossick/core";
import {
  attributeAt,
  type CatalogueEntry,
  checkOption,
  containsWords,
  cutShort,
  isClosed,
  matchResult,
  percentDecode,
  readHtml,
  reportUnknownOptions,
  safeUrl,
} from "../kit/index.ts";
import { isWebAddress } from "./check-options.ts";
import { baseOf, refuseWall } from "./read-site-page.ts";

/** The options of `links`. */
export interface LinksOptions {
  /** The page whose links are searched. */
  url: string;
}

type Link = Hit & { url: string; title: string };

/** A link's text, or for want of any, what it is called for those who can't see it. */
function labelOf(link: MarkupNode): string {
  if (link.text()) return link.text();
  const labels = ["aria-label", "title", "alt"].map((name) => link.attribute(name));
  return labels.find(Boolean) ?? attributeAt(link, "img[alt]", "alt") ?? "";
}

async function readLinks(reply: Reply): Promise<Link[]> {
  const page = await readHtml(reply);
  refuseWall(page, reply);
  const base = baseOf(page, reply);
  const found = page.select("a[href], area[href]").flatMap((link) => {
    const href = link.attribute("href")?.trim();
    // A jump within the page, or a script, leads nowhere.
    const url = href?.startsWith("#") ? undefined : safeUrl(href, base);
    return url ? { url, title: labelOf(link), raw: () => link.outerHtml() } : [];
  });
  if (found.length === 0)
    throw new SearchError("parse", "the page has no links", {
      remedy: "Check the url. Links that a script adds can't be read.",
    });
  const endsInsideTag = reply.text.lastIndexOf("<") > reply.text.lastIndexOf(">");
  if (endsInsideTag && !isClosed(reply)) throw cutShort();
  return found;
}

/**
 * The links on one page whose text or address fits the query, in the page's order. An empty query gives every link.
 *
 * @example search(links({ url: "https://example.org/reports/" }), "filetype:pdf 2025")
 */
export function links(options: LinksOptions): NamedEngine<"links"> {
  reportUnknownOptions("links", options, ["url"]);
  checkOption(isWebAddress(options?.url), "url", "an http or https address");
  const { url } = options;
  return defineEngine({
    name: "links",
    url,
    dialect: {
      phrase: true,
      not: "-$",
      or: " OR ",
      brackets: true,
      fields: { site: "site:$", title: "title:$", filetype: "filetype:$" },
      prefix: true,
      allowsEmpty: true,
    },
    undated: true,
    interval: 1000,
    request: () => ({ url }),
    async parse(reply, { tree, text }) {
      const fitting = new Map<string, Link>();
      for (const link of await readLinks(reply)) {
        const shown = [link.title, percentDecode(link.url)];
        const fits = tree ? matchResult(tree, link, shown) !== false : containsWords(shown.join(" "), text);
        // A picture and a heading often lead to the same place; the first with a label stands for both.
        if (fits && !fitting.get(link.url)?.title) fitting.set(link.url, link);
      }
      const warnings = isClosed(reply) ? [] : ["the page has no closing tag, so it may have been cut short"];
      return { hits: [...fitting.values()], total: fitting.size, warnings };
    },
  });
}

export const linksEntry: CatalogueEntry = {
  name: "links",
  group: "any-site",
  summary: "The links on one page",
  needsUrl: true,
  terms: "The site's own terms apply. It reads one page, and runs no scripts.",
  evidence: { server: "MediaWiki 1.39" },
  knownQuery: "",
  create: ({ url = "" }) => links({ url }),
};
