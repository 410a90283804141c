// The build changes htmlparser2 and css-select, so the parsers are tested as they are shipped too.
import { expect, test } from "vitest";
import { readHtml, readXml } from "../../dist/engines.js";
import { parserCases } from "../../packages/engines/src/parsers/parser-cases.ts";

test.each(parserCases)("$name", async ({ kind, markup, read, expected }) => {
  const parse = kind === "html" ? readHtml : readXml;
  expect(await parse({ text: markup }).then(read, (error) => error.code)).toEqual(expected);
});

test.each([
  ["li:nth-child(2n+1)", "ac"],
  ["li + li", "bc"],
  ["li:first-of-type ~ :not(:last-child)", "b"],
  ["ul > li:has(> i)", "c"],
  ["li:is([id^=X i], :empty)", "a"],
])("selects %s", async (selector, expected) => {
  const page = await readHtml({ text: '<ul><li id="x1">a</li> <li>b</li> <li><i>c</i></li></ul>' });
  expect(page.select(selector).map((node) => node.text())).toEqual([...expected]);
});
