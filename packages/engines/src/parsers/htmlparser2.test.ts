// The shortcuts around htmlparser2 must change nothing: each is held to the long way on random input.
import type { MarkupNode } from "@fossick/core";
import { compile } from "css-select";
import fc from "fast-check";
import { parseDocument, Tokenizer } from "htmlparser2";
import { expect, test, vi } from "vitest";
import { readHtml } from "./read-html.ts";

const settings = { seed: Number(process.env.FOSSICK_SEED ?? 1), numRuns: 400 * Number(process.env.FOSSICK_RUNS ?? 1) };
const oneOf = (choices: string) => fc.constantFrom(...choices.split("|"));
const joined = (part: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(part, { maxLength, size: "max" }).map((parts) => parts.join(""));
const mostly = (usual: fc.Arbitrary<string>, odd: fc.Arbitrary<string>) =>
  fc.oneof({ arbitrary: usual, weight: 25 }, { arbitrary: odd, weight: 1 });

const name = mostly(
  oneOf("div|p|a|A|b|li|ul|br|img|form|table|tr|td|svg|input"),
  oneOf("script|TITLE|textarea|plaintext|image|math|x:y|é|a<b"),
);
const attribute = mostly(
  oneOf(` class="a b"| CLASS=b| class='&#97;'| id=a| id = "b"| id| title="1>2"| title='<p>'|\nid=a/| title=a=b| id=""`),
  oneOf(
    `id="a"| id=| =a| /id=a| id=a"b| id="a|\u00a0id=a| id=a\u00a0b| id=<| title=a'b c'| "| "id=a| 'a id=b'| a"id="b"`,
  ),
);
const tag = fc
  .tuple(oneOf("<|<|</"), name, joined(attribute, 2), mostly(oneOf(">|>|/>| >"), oneOf("|/ >")))
  .map(([open, name, attributes, close]) => open + name + (open === "</" && close !== " >" ? "" : attributes) + close);
const text = mostly(
  oneOf("otter| |a > b|&amp;|&rsaquo;|&copy=1|<!---->|<!--[-->|<!doctype html>|<script>a</script>"),
  oneOf("<|<!-->|<!--->|<!--a--!>|<!-- <p> -->|<![CDATA[a]]>|<?x>|</>|<!--"),
);
const markup = joined(fc.oneof(tag, tag, text), 25);

const ATTRIBUTES = ["class", "id", "title"];
const SELECTORS = ["*", ".a", "div .b", "p > #a", "a.b, li", "#b + *", "b ~ p:not(.a)", ".a:has(> b)", "[id=a]"];

const describeNode = (node: MarkupNode) => [node.select("*").length, ...ATTRIBUTES.map((each) => node.attribute(each))];

test("the same elements are found as in htmlparser2's own tree", async () => {
  const below = (node) => (node.children ?? []).flatMap((child) => (child.attribs ? [child, ...below(child)] : []));
  const describeOwn = (node) => [below(node).length, ...ATTRIBUTES.map((each) => node.attribs[each])];
  const property = fc.asyncProperty(markup, async (text) => {
    // Its own tree has no element for a tag that the input ends in.
    const closed = `${text}"'>-->"'>`;
    const [page, own] = [await readHtml({ text: closed }), below(parseDocument(closed))];
    fc.pre(page.select("*").length !== own.length + 1);
    for (const selector of SELECTORS) {
      expect(page.select(selector).map(describeNode), selector).toEqual(own.filter(compile(selector)).map(describeOwn));
    }
  });
  await fc.assert(property, settings);
});

test("ordinary markup gives the same text and outer HTML as htmlparser2's own tokenizer does", async () => {
  const textsOf = async (text: string) => {
    const page = await readHtml({ text });
    return [page.text(), ...page.select("*").map((node) => [node.text(), node.outerHtml()])];
  };
  const property = fc.asyncProperty(markup, async (text) => {
    expect(await textsOf(text)).toEqual(await textsOf(`<?odd>${text}`));
  });
  await fc.assert(property, settings);
});

test.each(["", "<?odd>"])("outer HTML is as it was written, after %j", async (start) => {
  const elements = ["<li id=1>a<!---->", '<li><a href="/?a&amp;b">b</a> <br/>', "<li>c"];
  const page = await readHtml({ text: `${start}<ul>${elements.join("")}</ul>` });
  expect(page.select("li").map((item) => item.outerHtml())).toEqual(elements);
  expect(page.select("a, br").map((node) => node.outerHtml())).toEqual(['<a href="/?a&amp;b">b</a>', "<br/>"]);
});

test("a long page is read whole, up to a tag that it ends in", async () => {
  const items = Array.from({ length: 300 }, (_, i) => `${i} &amp;`);
  const page = await readHtml({ text: `<ul>${items.map((item) => `<li id=a>${item}</li>`).join("")}</ul ` });
  expect(page.select("ul > #a")).toHaveLength(300);
  expect(page.text()).toBe(items.join(" ").replaceAll("&amp;", "&"));
});

test("htmlparser2's own tokenizer is given the markup from the first oddity on", async () => {
  const write = vi.spyOn(Tokenizer.prototype, "write");
  await readHtml({ text: '<!DOCTYPE html><li class="a">One <a href=/x>two</a><!----><br /></li> <?odd><p id=a>' });
  expect(write.mock.calls).toEqual([["<?odd><p id=a>"]]);
  write.mockRestore();
});
