// These patterns are put together at run time, so the test of every pattern in the source doesn't see them.
import { expect, test } from "vitest";
import { readHtml } from "./read-html.ts";

async function cpuTimeOf(text: string) {
  const before = process.cpuUsage();
  for (const page of [await readHtml({ text }), await readHtml({ text }, { from: /<p/ })]) {
    for (const element of page.select("*")) element.attribute("missing");
    page.text();
  }
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

test.each([
  ["text with no tag after it", "", "a", ""],
  ["spaces in an unfinished tag", "<p", " ", ""],
  ["spaces after a name", "<p a", " ", "b>"],
  ["spaces after an equals sign", "<p a=", " ", '"'],
  ["a name that never ends", "<p ", "a", ""],
  ["a value that never ends", "<p a=", "b", ""],
  ["attributes in an unfinished tag", "<p", " a = b", ""],
  ["attributes without spaces", "<p ", 'a="b"', ""],
  ["stray quotes", "<p ", 'a"', "="],
  ["bare values that look like attributes", "<p ", "a= a=", '"'],
  ["comments", "", "<!---->", "<"],
  ["a comment that never ends", "<!--", "-", ""],
  ["ampersands", "<p>", "&a", ""],
  ["tags", "", "<br a=b>", ""],
])("300 KB of %s is read in linear time", async (_name, start, unit, end) => {
  // In quadratic time it would take minutes.
  expect(await cpuTimeOf(start + unit.repeat(300_000 / unit.length) + end)).toBeLessThan(5000);
});
