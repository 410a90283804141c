import { expect, test } from "vitest";
import { toProse } from "./prose.ts";
import { readAsciidoc } from "./read-asciidoc.ts";
import { readHtml } from "./read-html.ts";
import { readMarkdown } from "./read-markdown.ts";
import { readRst } from "./read-rst.ts";

const markdown = (source: string) => toProse(readMarkdown(source).blocks, undefined);
const html = (source: string) => readHtml(source, "file:///a.html", false);
const flat = (text: string) => text.replace(/\s+/g, " ").trim();

test.each([
  ["# Guide\n\nText.\n\n# Use", "Guide"],
  ["## Guide\n\nText.\n\n### Use", "Guide"],
  ["[![CI](a.svg)](b)\n\n# Guide\n\n## Use", "Guide"],
  ["Text.\n\n## Example", ""],
  ["## Monday\n\nText.\n\n## Tuesday", ""],
  ["### Example\n\nText.", ""],
  ["Text.\n\n# Monday\n\n# Tuesday", ""],
])("the title of %j is %j", (source, title) => {
  expect(markdown(source).title).toBe(title);
});

test.each([
  ["::: warning Tides\nIt floods.\n:::", "Tides It floods."],
  [":::tip\n\nIt floods.\n\n:::", "It floods."],
  ["!!! note\n    It floods.", "It floods."],
  [
    '{% include a.html b="c" %}It {{ page.verb }}floods.{{< figure src="a_b_.png" >}}{{% note %}}\n{: .wide }',
    "It floods.",
  ],
  ["[[toc]]\n\n> [!info]- It ==floods==.%%a comment%% ^a1b2c3", "It floods."],
  ["<ruby>東京<rp>(</rp><rt>とうきょう</rt><rp>)</rp></ruby>都", "東京都"],
  [
    "`{{ a }}` at 50% or 60%, a == b, std::vector {x}\n\n```\n::: b\n```",
    "{{ a }} at 50% or 60%, a == b, std::vector {x} ::: b",
  ],
])("the text of %j is %j", (source, text) => {
  expect(flat(markdown(source).text)).toBe(text);
});

test("ruby readings and template tags leave a page's words whole", () => {
  const { blocks, hiddenText } = html("<p>{% raw %}<ruby>東<rt>とう<rp>)</rp></ruby>京 <code>{{ a }}</code>");
  expect([toProse(blocks, "").text, hiddenText]).toEqual(["東京 {{ a }}", ["とう"]]);
});

test.each([
  [
    "Markdown",
    readMarkdown("# T\n## What's `new`?\na\n## Use\n## Use\n## Über {#own}"),
    ["whats-new", "use", "use-1", "own"],
  ],
  ["reStructuredText", readRst("=\nTt\n==\n\n1. Café au lait\n----\n\nUse\n---"), ["cafe-au-lait", "use"]],
  ["AsciiDoc", readAsciidoc("= T\n\n== What is new?\n\n[#own]\n== Use"), ["_what_is_new", "own"]],
  [
    "HTML",
    html(
      '<h1>T</h1><h2 id="a">A</h2><h2><a name="b"></a>B</h2><a id="c"></a><h2>C</h2><div id="d"><h2>D</h2><h2>E</h2></div>',
    ),
    ["a", "b", "c", "d", undefined],
  ],
])("the sections of %s have their anchors, and start at their headings", (_kind, { blocks }, anchors) => {
  const { text, sections } = toProse(blocks, undefined);
  expect(sections.map(({ anchor }) => anchor)).toEqual(anchors);
  for (const { heading, start } of sections) expect(text.slice(start, start + heading.length)).toBe(heading);
});
