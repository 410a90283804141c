import { load } from "cheerio";
import { treeScrapers } from "./tree-scrapers.mjs";

export const withCheerio = treeScrapers({
  open: (html) => load(html).root(),
  all(node, selector) {
    const found = node.find(selector);
    return Array.from(found, (_, i) => found.eq(i));
  },
  first: (node, selector) => node.find(selector).first(),
  text: (node) => node.text(),
  href: (node) => node.attr("href"),
});
