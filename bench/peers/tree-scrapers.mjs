// Scrapers for the five HTML engines, as a user of a library that builds a tree would write them.
import { LAYOUTS } from "./layouts.mjs";

/** Takes the library's five operations, and gives a function from HTML to results for each engine. */
export function treeScrapers({ open, all, first, text, href }) {
  const plain = (node) => (node ? text(node).replace(/\s+/g, " ").trim() : "");

  function textWithout(node, selector) {
    let rest = plain(node);
    if (!node || !selector) return rest;
    for (const lead of all(node, selector).map(plain)) {
      if (rest.startsWith(lead)) rest = rest.slice(lead.length).replace(/^ ?([·—-] )?/, "");
    }
    return rest;
  }

  const read = (page, { result, link, title, crumb, description, lead, target = (url) => url }) =>
    all(page, result).map((node) => {
      const anchor = first(node, link);
      return {
        url: target(href(anchor)),
        title: textWithout(title ? first(node, title) : anchor, crumb),
        description: textWithout(first(node, description), lead),
      };
    });

  /** DuckDuckGo's lite layout has no element round a result. */
  function readLite(page) {
    const descriptions = all(page, ".result-snippet");
    return all(page, "a.result-link").map((anchor, i) => ({
      url: LAYOUTS.duckduckgo.target(href(anchor)),
      title: plain(anchor),
      description: plain(descriptions[i]),
    }));
  }

  const scraper = (layout) => (html) => {
    const page = open(html);
    const results = read(page, layout);
    return results.length > 0 ? results : readLite(page);
  };
  return Object.fromEntries(Object.entries(LAYOUTS).map(([engine, layout]) => [engine, scraper(layout)]));
}
