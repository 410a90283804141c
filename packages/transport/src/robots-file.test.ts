import { expect, test } from "vitest";
import { consult, parseRobots } from "./robots-file.ts";

const ask = (lines: string, path = "/private") => consult(parseRobots(lines.replaceAll("|", "\n")), "Fossick", path);

test.each([
  ["User-agent: *|Sitemap: https://a.example/map.xml|User-agent: heron|Disallow: /private", false],
  ["User-agent: fossick|Unknown: line||# note|no colon|User-agent: heron|Disallow: /", false],
  ["User-agent: fossick|Crawl-delay: 1|User-agent: heron|Disallow: /", false],
  ["User-agent: fossick|Disallow: /a|Sitemap: /map.xml|Disallow: /private", false],
  ["User-agent: fossick|Disallow:|User-agent: heron|Disallow: /", true],
  ["User-agent: *|Disallow: /||User-agent: fossick", true],
  ["User-agent: fossick|Disallow: /a|User-agent: heron|Allow: /|User-agent: FOSSICK/2 (x)|Disallow: /p", false],
  ["User-agent: fossick-news|Disallow: /", true],
  ["Disallow: /|User-agent: *|Disallow: /a", true],
  ["\tuser-agent\t: * # all\rDISALLOW :/private # closed", false],
  ["User-agent: *|Disallow: /private|Allow: /private", true],
  ["User-agent: *|Allow: /private|Disallow: /private", true],
  ["User-agent: *|Disallow: /private|Allow: /p", false],
])("%j allows the page: %s", (lines, isAllowed) => expect(ask(lines).isAllowed).toBe(isAllowed));

test.each([
  ["/a-%2A", "/a-*", true],
  ["/a-%2a", "/a-%2A", true],
  ["/a-%2A", "/a-b", false],
  ["/a-%24", "/a-$", true],
  ["/a$b", "/a$b", true],
  ["/a$", "/a$", false],
  ["/a$", "/a", true],
  ["/*a*a$", "/a", false],
  ["/*.pdf$", "/a.pdf.pdf", true],
  ["/a*$", "/ab", true],
  ["/a%2Fb", "/a/b", false],
  ["/a b/ツ/🦦", "/a%20b/%e3%83%84/%F0%9F%A6%A6", true],
  ["/?q=it's[1]", "/?q=it%27s%5B1]", true],
  ["/go?to=https://a.example", "/go?to=https%3A%2F%2Fa.example", true],
  ["/go?to=https%3A%2F%2Fa.example", "/go?to=https://a.example", true],
  ["/*%2Fa", "/go?to=%2Fa", true],
  ["/Private", "/private", false],
  ["private", "/private", false],
])("the rule %s covers %s: %s", (pattern, path, covers) => {
  expect(ask(`User-agent: *|Disallow: ${pattern}`, path).isAllowed).toBe(!covers);
});

test.each([
  ["User-agent: *|Crawl-delay: 2|User-agent: heron|Crawl-delay: 60", 2],
  ["User-agent: heron|Crawl-delay: 60|User-agent: *|Disallow: /a", 0],
  ["User-agent: fossick|User-agent: heron|Disallow: /a|Crawl-delay: 0.5", 0.5],
  ["User-agent: *|Crawl-delay: soon", 0],
])("%j asks for %d s", (lines, delay) => expect(ask(lines).delay).toBe(delay));
