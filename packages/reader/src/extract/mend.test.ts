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
])("%s is kept as it reads", (markup, expected) => {
  expect(extractPage(html(TEXT + markup + TEXT), "https://example.org/").markdown).toContain(expected);
});
