import { expect, test } from "vitest";
import { fastXml } from "../parsers/index.ts";
import { asCleanText, asPlainText, maybeHtml, readHtml, readXml } from "./index.ts";

test.each([
  ["TNF-&alpha; at &ge;5 &minus;C, &lsqb;Ca&rsqb; &rightarrow; &Zcaron;", "TNF-α at ≥5 −C, [Ca] → Ž"],
  ["<jats:p>&lt;p&gt;Herons &lt;em&gt;wade&lt;/em&gt;.&lt;/p&gt;</jats:p>", "Herons wade."],
  ["<jats:title>Aim</jats:title><jats:p>H<jats:sub>2</jats:sub>O</jats:p>", "Aim H2O"],
  ["&lt;I&gt;E. coli&lt;/I&gt; &amp;amp; &amp;beta;-cells", "E. coli & β-cells"],
  ['<p>One<p>Two<BR>three <a href="/x">four <i>cut sho', "One Two three four cut sho"],
  ["<p>A <scp>DNA</scp> List<T>, with p &lt; 0.05 and Set&lt;B&gt;</p>", "A DNA List<T>, with p < 0.05 and Set<B>"],
  ["<!-- a hint -->Text<style>p { color: red }</style>", "Text"],
  [
    "<jats:p>&amp;lt;p&amp;gt;Sea&amp;amp;#160;ice, p &amp;amp;lt; 0.05&amp;lt;/p&amp;gt;</jats:p>",
    "Sea ice, p < 0.05",
  ],
  ["<![CDATA[<B>Lontras</B> do Brasil]]>", "Lontras do Brasil"],
  ["<b>Fast</b> List<B> and Pair<I> of <i>E. coli</i>, <B>mixed</b>", "Fast List<B> and Pair<I> of E. coli, mixed"],
  ["<P>One<P>Two <img src=a.png>of List<P>", "One Two of List<P>"],
  ['See the <a href="https://a.exam', "See the"],
])("asCleanText(%j)", (value, text) => expect(asCleanText(value)).toBe(text));

test.each([
  "p < 0.05 and n > 30, or p<0.05 and n>30",
  "List<T>, Map<K, V>, vector<int> and Pair<A,B>",
  "a<b and c>d, x<i and j>y",
  "The <p> element, <div> and <script>",
  "AT&T, R&D; ?a=1&copy=2 &otter; <jane@example.org> <https://example.org/>",
])("%j is text", (text) => expect([asCleanText(text), maybeHtml(text)]).toEqual([text, text]));

test("in what is known to be HTML, escaped markup is text", () => {
  const html = "<p>Use &lt;b&gt;&alpha;&lt;/b&gt; and &amp;amp;</p>";
  expect([asPlainText(html), maybeHtml(html)]).toEqual(Array(2).fill("Use <b>α</b> and &amp;"));
});

test("other types are nothing", () => expect([asCleanText(7), asPlainText(null)]).toEqual([undefined, undefined]));

test.each([
  ["10<sup>3</sup> cells", "10^3 cells"],
  ["<jats:p>10<jats:sup>−5</jats:sup></jats:p>", "10^−5"],
  ["2&lt;sup&gt;32&lt;/sup&gt;", "2^32"],
  ["the 21<sup>st</sup> m<sup>2</sup>", "the 21st m2"],
])("a power in %s does not become another number", (given, text) => {
  expect(asCleanText(given)).toBe(text);
});

test("every reader of markup knows the rare entities", async () => {
  const text = '<p title="&ge;5">TNF-&alpha;</p>';
  for (const read of [readHtml({ text }), readXml({ text }), readXml({ text, parsers: { xml: fastXml } })]) {
    const [element] = (await read).select("p");
    expect([element.text(), element.attribute("title")]).toEqual(["TNF-α", "≥5"]);
  }
});
