import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmTable } from "micromark-extension-gfm-table";
import { expect, test } from "vitest";
import { parsePage } from "../extract/parse-page.ts";
import { weigh } from "../extract/weigh.ts";
import { writeMarkdown } from "./write-markdown.ts";

function write(html: string) {
  const { root } = parsePage(html);
  weigh(root);
  return writeMarkdown(root, "https://example.org/a/page", html.length).markdown;
}

test.each([
  ["headings", "<h1>One</h1><h3><b>Three</b><br>more</h3><h2> </h2>", "# One\n\n### Three more"],
  ["spaces", "<p> a\n  b&nbsp;c <span> d</span> </p>", "a b c d"],
  ["marks", "<p><b>bold </b>and<em> slanted</em> <del>$9</del> $5</p>", "**bold** and *slanted* ~~$9~~ $5"],
  ["a mark inside a word", "<p><b>(un)</b>likely</p>", "(un)likely"],
  ["line breaks", "a<br>b<br> <br>c<br>", "a\\\nb\n\nc"],
  ["exponents", "<p>10<sup>3</sup> on the 1<sup>st</sup></p>", "10^3 on the 1st"],
  ["a formula", '<p>So <math alttext="x^2"><mi>x</mi><mn>2</mn></math>.</p>', "So `x^2`."],
  [
    "exponents that are no whole number",
    "<p>10<sup>0.5</sup>, x<sup>n</sup>, 2<sup>n+1</sup>, 1990<sup>1,2</sup>, Acme<sup>TM</sup></p>",
    "10^0.5, x^n, 2^(n+1), 1990^(1,2), AcmeTM",
  ],
  ["spaces around an exponent", "<p>a<sup> 2 </sup>b</p>", "a ^2 b"],
  ["subscripts", "<p>101<sub>2</sub> V<sub>max</sub></p>", "101₂ Vmax"],
  [
    "a formula without TeX",
    "<math><mfrac> <mn>1</mn> <mrow><mi>n</mi><mo>+</mo><mn>2</mn></mrow></mfrac><mo>=</mo><msup><mn>10</mn><msqrt><mn>3</mn></msqrt></msup></math>",
    "`1/(n+2)=10^(√3)`",
  ],
  ["a formula in a script", '<p>So <script type="math/tex; mode=display">a<b</script>.</p>', "So `a<b`."],
  ["an old price that touches the new one", "<p><del>100</del><ins>80</ins></p>", "~~100~~80"],
  ["tasks", "<ul><li><input type=checkbox disabled checked> a<li><input type=checkbox disabled>b</ul>", "- ☑ a\n- ☐ b"],
  ["a relative link", '<a href="../b?x=1&amp;y=2">b</a>', "[b](https://example.org/b?x=1&y=2)"],
  ["brackets in a link", '<a href="/Otter_(film)">[1]</a>', "[\\[1\\]](https://example.org/Otter_(film))"],
  ["an address as its own text", '<a href="/">https://example.org/</a>', "<https://example.org/>"],
  ["unsafe links", '<a href=" JavaScript:x()">a</a> <a href="data:,x">b</a> <a href="file:///c">c</a>', "a b c"],
  ["a link within the page", '<a href="#top">up</a>', "up"],
  [
    "a link around blocks",
    '<a href="/b"><h2>T</h2><p>D</p></a>',
    "## [T](https://example.org/b)\n\n[D](https://example.org/b)",
  ],
  [
    "pictures",
    '<img src="o.png" alt="An otter"><img src="dot.gif"><img src="e.png" alt="🦦">',
    "![An otter](https://example.org/a/o.png)🦦",
  ],
  ["nested lists", '<ol start="3"><li>a<ul><li>b<li>c</ul><li>d</ol>', "3. a\n   - b\n   - c\n4. d"],
  ["a list after its item", "<ul><li>a</li><ul><li>b</li></ul></ul>", "- a\n  - b"],
  ["items with their own numbers", '<ol><li>a<li><li>c<li value="9">d<li>e</ol>', "1. a\n3. c\n9. d\n10. e"],
  ["a list that counts down", "<ol reversed><li>a<li>b</ol>", "2. a\n1. b"],
  [
    "a list with letters",
    '<ol type="A" start="2"><li>x</ol><p>y</p><ol type="i" start="14"><li>z</ol>',
    "- B. x\n\ny\n\n- xiv. z",
  ],
  ["numbers too long for Markdown", '<ol start="999999999"><li>a<li>b</ol>', "- 999999999\\. a\n- 1000000000\\. b"],
  ["readings above words", "<ruby>川<rp>(</rp><rt>かわ</rt><rp>)</rp>獺<rt>うそ</rt></ruby>", "川(かわ)獺(うそ)"],
  ["tildes", "1~2 and 3~4", "1\\~2 and 3\\~4"],
  ["a sign of windows-1252 among the control characters", "it\x92s", "it’s"],
  [
    "a picture that is loaded late",
    '<img alt="Pup" src="0.gif" data-lazy-src="/p.jpg">',
    "![Pup](https://example.org/p.jpg)",
  ],
  [
    "a picture in several sizes",
    '<img alt="Pup" src="data:," srcset="/s.jpg, /l.jpg 2x">',
    "![Pup](https://example.org/s.jpg)",
  ],
  ["an empty line in a listing", "<pre><div>a</div><div></div><div>b</div></pre>", "```\na\n\nb\n```"],
  ["a quotation", "<blockquote><p>a<p>b</blockquote>", "> a\n>\n> b"],
  ["inline code", "<p>Use <code>a`b *c*</code>.</p>", "Use ``a`b *c*``."],
  [
    "a listing",
    '<pre><code class="language-js">\nif (a &lt; b) {\n\n  <b>go</b>();\n}\n</code></pre>',
    "```js\nif (a < b) {\n\n  go();\n}\n```",
  ],
  [
    "a listing in lines",
    '<div class="highlight-python"><pre><div>a</div><div>  b</div></pre></div>',
    "```python\na\n  b\n```",
  ],
  [
    "lines by their class",
    '<pre><span class="code-line">// a</span><span class="line">b</span>\n<span class="line">c</span></pre>',
    "```\n// a\nb\nc\n```",
  ],
  ["a fence in a listing", "<pre>```\na\n```</pre>", "````\n```\na\n```\n````"],
  [
    "a table",
    "<table><caption>C</caption><tr><th>a<th>b<tr><td>1|2<td><p>x<p><code>y|z</code></table>",
    "C\n\n| a | b |\n| - | - |\n| 1\\|2 | x `y\\|z` |",
  ],
  [
    "spans",
    '<table><tr><td colspan="2">a<td>b<tr><td rowspan="2">c<td>d<td>e<tr><td>f<td>g</table>',
    "| a | | b |\n| - | - | - |\n| c | d | e |\n| c | f | g |",
  ],
  ["a table for layout", "<table><tr><td><h1>T</h1><p>a<td>b<tr><td>c</table>", "# T\n\na\n\nb\n\nc"],
  [
    "text that looks like markup",
    "<p># a *b* &lt;script&gt; [c](d) snake_case</p>",
    "\\# a \\*b\\* \\<script> \\[c]\\(d) snake_case",
  ],
  [
    "scripts, styles and drawings",
    "a<script>if (1 <b) '</p>'</script><style>p{}</style><svg><svg/><text>x</text></svg>b",
    "ab",
  ],
  [
    "a script's tag in a comment or an attribute",
    '<!-- <script> --><p title="<style>">a</p><script>b</script>c',
    "a\n\nc",
  ],
  ["a drawing that is never closed", "<p><svg><path></p><p>a</p><svg></svg>", "a"],
])("%s", (_name, html, markdown) => {
  expect(write(html)).toBe(markdown);
});

type Node = { type: string; value?: string; children?: Node[] };
const nodesIn = (node: Node): Node[] => [node, ...(node.children ?? []).flatMap(nodesIn)];

test("a page's text stays text, whatever it holds", () => {
  const piece = fc.constantFrom(..."\\`*_[]()<>&|#!-+=:. 1a", "&amp;", "<b>", "](", "1. ", "---", "http://a.b");
  const text = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(""));
  const part = fc.tuple(fc.constantFrom("span", "b", "i", 'a href="/x"'), text);
  const block = fc.constantFrom("<p>", "<h2>", "<ul><li>", "<table><tr><td>h<td>h<tr><td>");
  const escaped = (words: string) => words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const property = fc.property(block, fc.array(part, { maxLength: 4 }), (opener, parts) => {
    const html = parts.map(([tag, words]) => `<${tag}>${escaped(words)}</${tag.split(" ")[0]}>`).join("");
    const tree = fromMarkdown(write(opener + html), {
      extensions: [gfmTable()],
      mdastExtensions: [gfmTableFromMarkdown()],
    });
    const read = nodesIn(tree).map((node) => (node.type === "text" ? node.value : ""));
    const written = (opener.includes("table") ? "hh" : "") + parts.map(([, words]) => words).join("");
    expect(read.join("").replaceAll(" ", "")).toBe(written.replaceAll(" ", ""));
  });
  fc.assert(property, { numRuns: 300 });
});

test("no text becomes HTML, in code, a picture's description or a cell, even once unseen characters are taken out", () => {
  const piece = fc.constantFrom(
    "&lt;x>",
    "&lt;\u202ax>",
    "&lt;\0x>",
    "`",
    "`\u2028`",
    "\\",
    "|",
    "~",
    "]",
    "*",
    " ",
    "\n",
    "a",
  );
  const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
  const forms = ["%", "<code>%</code>", "<b>%</b>", "<del><code>%</code></del>", "<a href=x><code>%</code></a>"];
  const form = fc.constantFrom(...forms, '<img src=x alt="%%">', '<a href="mailto:%">m</a>', "<pre>%</pre>", "<br>");
  const block = fc.constantFrom("<p>", "<h2>", "<ol start=7><li>", "<table><tr><td>h<td>h<tr><td>");
  const property = fc.property(block, fc.array(fc.tuple(form, text), { maxLength: 4 }), (opener, parts) => {
    const markdown = write(opener + parts.map(([shape, words]) => shape.replaceAll("%", words)).join(""));
    const shown = markdown.replace(/[\0\u202a\u2028]/g, "");
    const tree = fromMarkdown(shown, { extensions: [gfmTable()], mdastExtensions: [gfmTableFromMarkdown()] });
    expect(
      nodesIn(tree).map(({ type }) => type),
      markdown,
    ).not.toContain("html");
  });
  fc.assert(property, { numRuns: 400 });
});
