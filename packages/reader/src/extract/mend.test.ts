import { expect, test } from "vitest";
import { html, SENTENCES } from "../site.fixture.ts";
import { extractPage } from "./extract-page.ts";

const TEXT = `<p>${SENTENCES}</p>`.repeat(3);
const CODE = "```\nif wet:\n  wait()\n```";

test.each([
  ['<h2 class="social-title">Social life</h2><p>Rafts.</p>', "## Social life"],
  ['<div class="member-signature">static int MAX</div><div class="doc-comment">The most</div>', "MAX\n\nThe most"],
  ['<a href="#a" data-toggle="collapse">Dogs</a><p>Rules.</p><div id="a" hidden>On a lead.</div>', "On a lead."],
  ['<div class="tab-pane" style="display:none"><pre>yarn add</pre></div>', "yarn add"],
  ['<p>If <mjx-math aria-hidden="true"><mjx-mn><mjx-c class="mjx-c37"></mjx-c></mjx-mn></mjx-math></p>', "If `7`"],
  ['<p>If <span class="MathJax_Preview">n</span><script type="math/tex">n</script></p>', "If `n`"],
  ['<p>If <svg role="img"><title>n = 7</title></svg></p>', "If n = 7"],
  ["<p>It is <m:math><m:mfrac><m:mn>1</m:mn><m:mn>2</m:mn></m:mfrac></m:math></p>", "`1/2`"],
  ["<p>Take x<sub>i</sub> and e<sup>-x</sup></p>", "x_i and e^(-x)"],
  ['<div style="white-space:pre">if wet:\n  wait()</div>', CODE],
  ['<pre><a href="#L1">1</a>if wet:\n<a href="#L2">2</a>&nbsp; wait()</pre>', CODE],
  [
    '<table><tr><td class="gutter">1<td class="code">if wet:<tr><td class="gutter">2<td class="code">  wait()</table>',
    CODE,
  ],
  ['<ol style="list-style-type:lower-alpha"><li>One<li class="share">Two</ol>', "- a. One\n- b. Two"],
  ['<picture><source srcset="/heron.jpg"><img alt="A heron" src="data:,"></picture>', "/heron.jpg)"],
  ['<div><noscript><img alt="A heron" src="/heron.jpg"></noscript></div>', "/heron.jpg)"],
  ["<p>&lt;\u200bimg src=x></p>", "\\<\u200bimg"],
  [
    '<h2 class="ad-section">Ad hoc rafts</h2><ul><li>They form at dusk, and they break up again at dawn.</ul>',
    "## Ad hoc",
  ],
  ['<section><h2 class="promo">Prices</h2><h3>Fish</h3><p>Low.</p></section>', "## Prices\n\n### Fish"],
  ['<div class="toc-heading"><h2><a href="#diet">Diet</a></h2></div>', "## Diet"],
  ['<div class="toc"><table><tr><th>Site<th>Carbon<tr><td><a href="/bay">The bay</a><td>3</table></div>', "| 3"],
  [`<div class="toc-content"><h2>Diet</h2><p>${SENTENCES}</div>`, "## Diet"],
  ["<textarea>if wet:\n  wait()</textarea>", CODE],
  ["<form><textarea>a &lt; <b>b</b></textarea><button>Run</button></form>", "```\na < <b>b</b>\n```"],
  [
    "<p>2<sup>nk</sup>, a<sub>ij</sub>, 2<sup>2<sup>n</sup></sup>, 2<sup>(n·k)</sup>",
    "2^(nk), a\\_(ij), 2^(2^n), 2^(n·k)",
  ],
  ["<p>The 2<sup>nd</sup>, M<sup>me</sup> Roy<sup>†</sup> <sup>in small</sup>", "The 2nd, Mme Roy† in small"],
  ['<pre><span class="num">9</span>if wet:\n<span class="num">10</span>  wait()</pre>', CODE],
  ['<pre><div><i class="num">1</i>if wet:</div><div><i class="num">2</i>  wait()</div></pre>', CODE],
  ['<table><tr><td class="num">1<td class="code">if wet:<tr><td class="num">2<td class="code">  wait()</table>', CODE],
  ['<pre>a = [\n<span class="num">1</span>,\n<span class="num">2</span>]</pre>', "a = [\n1,\n2]"],
  ['<pre><span class="num">1</span> + a\n<span class="num">5</span> + b</pre>', "1 + a\n5 + b"],
])("%s is kept as it reads", (markup, expected) => {
  expect(extractPage(html(TEXT + markup + TEXT), "https://example.org/").markdown).toContain(expected);
});

test.each([
  '<h2 class="toc-title">Clutter</h2><ul class="toc"><li><a href="#a">Clutter</a></ul>',
  '<table class="toc"><tr><td>1<td><a href="#a">Clutter</a><tr><td>2<td><a href="#b">Clutter</a></table>',
  `<h2 class="promo-title">Clutter</h2><p class="promo-text">Clutter. ${SENTENCES}</p>`,
  "<textarea>Clutter goes here (optional)</textarea>",
  '<textarea hidden>{"Clutter": 1}</textarea>',
])("%s is left out", (markup) => {
  expect(extractPage(html(TEXT + markup + TEXT), "https://example.org/").markdown).not.toContain("Clutter");
});
