import { parse } from "node-html-parser";
import { treeScrapers } from "./tree-scrapers.mjs";

export const withNodeHtmlParser = treeScrapers({
  open: parse,
  all: (node, selector) => node.querySelectorAll(selector),
  first: (node, selector) => node.querySelector(selector),
  text: (node) => node.text,
  href: (node) => node.getAttribute("href"),
});
