import { describe, expect, test } from "vitest";
import { html, SENTENCES } from "../site.fixture.ts";
import { extractPage } from "./extract-page.ts";

const URL = "https://example.org/otters/sleep";
const paragraphs = (count: number, word = "Text") =>
  Array.from({ length: count }, (_, i) => `<p>${word} ${i}. ${SENTENCES}</p>`).join("");
const read = (body: string, head = "", url = URL) => extractPage(html(body, head), url);
const linkedData = (value: unknown) => `<script type="application/ld+json">${JSON.stringify(value)}</script>`;
const MENU = '<a href="/a">Clutter one</a> <a href="/b">Clutter two</a>';

describe("the content", () => {
  test.each([
    ["navigation", `<nav>${MENU}</nav>`],
    ["an unnamed menu", `<div>${MENU}</div>`],
    ["a footer", `<footer>${paragraphs(1, "Clutter")}</footer>`],
    ["a box named in camel case", `<div class="shareButtons">${paragraphs(1, "Clutter")}</div>`],
    ["hidden text", '<p style="display: none">Clutter</p><p hidden>Clutter</p><p class="sr-only">Clutter</p>'],
    ["a sales pitch", `<div class="newsletter">${paragraphs(1, "Clutter")}</div>${paragraphs(1)}`],
    ["a menu that a button opens", `<button aria-expanded="false"></button><div hidden>${MENU}</div>`],
    ["the signature under a post", '<div class="signature">Clutter, since 1999</div>'],
    ["a form", "<form><label>Clutter</label><select><option>Clutter</select></form>"],
    ["comments that outweigh it", `<div id="comments">${paragraphs(40, "Clutter")}</div>`],
    ["a notice on cookies that outweighs it", `<div class="cookie-box">${paragraphs(90, "Clutter")}</div>`],
  ])("leaves out %s", (_name, clutter) => {
    const { markdown } = read(`<div><h1>Sleep</h1>${paragraphs(15)}${clutter}</div>`);
    expect(markdown).toMatch(/^# Sleep\n\nText 0\..*Text 14\./s);
    expect(markdown).not.toContain("Clutter");
  });

  test.each([
    ["a comment in code", '<pre><span class="hljs-comment hljs-meta">// Kept</span></pre>'],
    ["a cell, whatever its class", '<table><tr><th>a<th>b<tr><td class="tags">Kept<td>c</table>'],
    [
      "a chapter on cookies",
      '<section id="sharing-cookies"><h2 id="sharing">Sharing cookies</h2><p>Kept</p></section>',
    ],
    ["a word in a sentence", '<p>It is <span class="tooltip">Kept</span> here.</p>'],
    ["a warning", '<aside class="admonition warning">Kept</aside>'],
    ["a closed tab", '<div role="tabpanel" hidden>Kept</div>'],
    ["the title of a fold", "<h3><button>Kept</button></h3>"],
    ["what wide screens show", '<p class="hidden md:block">Kept</p>'],
    ["what React streams", '<div hidden id="S:1"><p>Kept</p></div>'],
    ["a formula for screen readers", '<span style="display:none"><math alttext="Kept"></math></span>'],
    ["a list of links in the text", '<ul><li><a href="/a">Kept</a><li><a href="/b">Other</a></ul>'],
    ["a box with a topic's class", '<div class="tag-social has-sidebar">Kept</div>'],
    ["code in a box that is named as clutter", '<div class="share-example"><pre>Kept()</pre></div>'],
    ["prose in such a box", '<div class="social-behaviour"><p>Kept in rafts, they rest together.</p></div>'],
    ["a recipe for cookies", '<div class="cookie-recipe"><p>Kept cold, the dough lasts a week.</p></div>'],
    ["a chapter whose id is its title", '<div id="related-work"><h2>Related work</h2><p>Kept for later</p></div>'],
    ["a function's signature", '<div class="signature">Kept(pups: number): void</div>'],
    ["a closed fold", '<button aria-expanded="false">Fees</button><div style="display:none">Kept free</div>'],
    ["the button of that fold", '<button aria-expanded="false">Kept</button><div hidden>They are free</div>'],
    ["the answer to a question", '<dl><dt>Why?</dt><dd class="hidden">Kept warm</dd></dl>'],
  ])("keeps %s", (_name, part) => {
    expect(read(`<main>${paragraphs(6)}${part}${paragraphs(6)}</main>`).markdown).toContain("Kept");
  });

  const ROW = "<tr><td>1<td>2";
  test.each([
    ["buttons that sort it", `<table><tr><th><button>a</button><th><div><button>b</button></div>${ROW}</table>`],
    ["a title for screen readers", `<table><tr><th class="sr-only">a<th>b${ROW}</table>`],
    ["an icon", '<table><tr><th>a<th>b<tr><td>1<td><span><svg aria-label="2"><path/></svg></span></table>'],
    ["an icon with a title", "<table><tr><th>a<th>b<tr><td>1<td><svg><title>2</title></svg></table>"],
    [
      "a sign and its word",
      '<table><tr><th>a<th>b<tr><td><i title="1"></i><td><b aria-hidden="true">✓</b><b class="sr-only">2</b></table>',
    ],
    ["its foot first", `<table><tfoot>${ROW}</tfoot><tbody><tr><td>a<td>b</tbody></table>`],
    [
      "roles in place of tags",
      `<div role="table"><div role="row"><span role="columnheader">a</span><span role="columnheader">b</span></div>
      <div role="row"><span role="cell">1</span><span role="cell">2</span></div></div>`,
    ],
  ])("has every cell in its place, in a table with %s", (_name, table) => {
    expect(read(paragraphs(3) + table).markdown).toContain("| a | b |\n| - | - |\n| 1 | 2 |");
  });

  test("is found inside markup that calls it clutter", () => {
    const { markdown } = read(`<form><div class="sidebar-layout" aria-hidden="true">${paragraphs(3)}</div></form>`);
    expect(markdown).toContain("Text 2.");
  });

  test("has the short chapters beside a long one, and the question before its answers", () => {
    const chapters = `<section>${paragraphs(30)}</section><section>${paragraphs(1, "Last")}</section>`;
    expect(read(chapters).markdown).toContain("Last 0.");
    const thread = `<div class="question">${paragraphs(3, "Asked")}</div><div class="answers">${paragraphs(30)}</div>`;
    expect(read(thread).markdown).toMatch(/^Asked 0\..*Text 29\./s);
  });

  test("of a discussion has its comments", () => {
    const body = `<div>${paragraphs(4)}</div><div class="comment">${paragraphs(3, "Reply")}</div>`;
    expect(read(body).markdown).not.toContain("Reply");
    expect(read(body, linkedData({ "@type": "DiscussionForumPosting" })).markdown).toContain("Reply 2.");
    expect(read(body, "", "https://example.org/forum/1").markdown).toContain("Reply 2.");
  });

  test("of an index is its links", () => {
    const links = Array.from({ length: 40 }, (_, i) => `<li><a href="${i}">Chapter ${i} of the book</a>`).join("");
    expect(read(`<div>${paragraphs(1)}</div><div><ul>${links}</ul></div>`).markdown).toContain("Chapter 39");
    expect(read(`${paragraphs(1)}<div class="toc"><ul>${links}</ul></div>`).markdown).toContain("Chapter 39");
    expect(read('<nav><a href="/a">Only</a></nav>').markdown).toBe("[Only](https://example.org/a)");
  });

  test("holds a box once, though the page has it for two sizes of screen", () => {
    const box = `<div><div>${paragraphs(3)}</div></div>`;
    expect(read(box + box).markdown.match(/Text 0\./g)).toHaveLength(1);
  });

  test("has no line numbers, and no signs beside headings", () => {
    const listing = '<table><tr><td class="linenos"><pre>1\n2</pre><td><pre>a\nb</pre></table>';
    expect(read(`<h2>Use<a href="#use">¶</a></h2>${listing}`).markdown).toBe("## Use\n\n```\na\nb\n```");
  });

  test("has no line numbers that can't be selected, and keeps the lines of code outside a listing", () => {
    expect(read('<pre><span class="select-none">1</span>a\n<span aria-hidden="true">2</span>b</pre>').markdown).toBe(
      "```\na\nb\n```",
    );
    expect(read("<div><code>if a:<br>  b</code></div>").markdown).toBe("```\nif a:\n  b\n```");
    expect(read("<p>Run <code>a\nb</code> now</p>").markdown).toBe("Run `a b` now");
  });

  test("has a formula that is only drawn", () => {
    const stack = (classes, ...parts) =>
      `<span class="vlist-t ${classes}"><span class="vlist">${parts.map((part) => `<span>${part}</span>`).join("")}</span></span>`;
    const power = `<span class="mord"><span>x</span><span class="msupsub">${stack("", 2)}</span></span>`;
    const half = `<span class="mfrac">${stack("vlist-t2", 2, "", 1)}</span>`;
    expect(
      read(`<p>So <span class="katex"><span class="katex-html" aria-hidden="true">${power}=${half}</span></span></p>`)
        .markdown,
    ).toBe("So `x^2=1/2`");
  });

  test("has a short text before its long references", () => {
    expect(
      read(`<div>${paragraphs(1)}</div><div class="references">${paragraphs(20, "Source")}</div>`).markdown,
    ).toMatch(/^Text 0/);
  });

  test("has the same words twice where they describe two things", () => {
    const entry = (name) => `<dt>${name}</dt><dd><div>${paragraphs(3)}</div></dd>`;
    expect(read(`<dl>${entry("a")}${entry("b")}</dl>`).markdown.match(/Text 0\./g)).toHaveLength(2);
  });

  test("has its anchors, wherever a heading keeps its id", () => {
    const { markdown, anchors } = read(`<p>a</p><h2 id="own">One</h2><section id="outer"><h2>Two</h2></section>
      <h2><span id="inner">Three</span></h2><h2>Four <a href="#sign">¶</a></h2><a name="old"></a><p>Five</p>`);
    const found = anchors.map(({ id, offset }) => `${id}: ${markdown.slice(offset).split("\n")[0]}`);
    expect(found).toEqual(["own: ## One", "outer: ## Two", "inner: ## Three", "sign: ## Four", "old: Five"]);
  });

  test.each([
    ["a long base", `<base href="/${"d".repeat(5000)}/">${"<p><a href=a>x</a>".repeat(500)}`],
    ["a long link around many blocks", `<a href="/${"d".repeat(5000)}">${"<div>x</div>".repeat(500)}`],
    ["one wide row among many", `<table><tr>${"<th colspan=20>x".repeat(100)}${"<tr><td>x".repeat(500)}`],
    ["deeply indented lines", `${'<ol start="99999999"><li>'.repeat(8)}<pre>${"x\n".repeat(20_000)}`],
  ])("is refused if it would be many times the page's size, through %s", (_name, body) => {
    expect(() => read(body)).toThrow("many times as long");
  });

  test("has links relative to the page's base", () => {
    expect(read('<p><a href="b">b</a></p>', '<base href="/docs/">').markdown).toBe("[b](https://example.org/docs/b)");
  });

  test("outlasts tags that are never closed, up to a limit", () => {
    expect(read(`${"<font>word ".repeat(1500)}end`).markdown).toBe(`${"word ".repeat(1500)}end`);
    expect(() => read("<div>".repeat(100_000))).toThrow("nested over");
  });
});

describe("a story", () => {
  const STORY = '<meta property="og:type" content="article"><meta name="date" content="2024-03-05">';
  const headline = (site = "") => `<a href="${site}/news/seals">Clutter: seals return to the bay</a>`;
  const story = (middle, end = "", start = "") =>
    `<div><h1>Sleep</h1>${start}${paragraphs(4)}${middle}${paragraphs(4)}${end}</div>`;

  test.each([
    ["a teaser", story(`<p>Related: ${headline()}</p>`)],
    [
      "a row of teasers, and its heading",
      story("", `<h2>Clutter</h2><ul>${`<li><h3>${headline()}</h3>A blurb.`.repeat(3)}</ul>`),
    ],
    ["a closing appeal", story("", '<p>Clutter. <a href="/join">Subscribe</a> for more.</p>')],
    [
      "a picture's credit",
      story('<figure><figcaption>A pup <span class="credit">Clutter</span></figcaption></figure>'),
    ],
    ["a date line", story("", "", "<div>Clutter 5 March 2024, 10:30</div>")],
    ["what follows its marked body", `<div itemprop="articleBody">${paragraphs(4)}</div>${paragraphs(3, "Clutter")}`],
  ])("leaves out %s, which another page keeps", (_name, body) => {
    expect(read(body, STORY).markdown).toContain("Text 3.");
    expect(read(body, STORY).markdown).not.toContain("Clutter");
    expect(read(body).markdown).toContain("Clutter");
  });

  test.each([
    ["a link to a source", story(`<p>${headline("https://seals.example")}</p>`)],
    ["a link in a sentence", story(`<p>As we reported on Monday, ${headline()}.</p>`)],
    ["a manual's links", story("<pre>run()</pre>", `<ul><li>${headline()}</ul>`)],
  ])("keeps %s", (_name, body) => {
    expect(read(body, STORY).markdown).toContain("seals return");
  });
});

describe("the facts", () => {
  test("are left out where the page states none", () => {
    expect(extractPage("<p>Hello</p>", "https://example.org/caf%C3%A9/")).toStrictEqual({
      url: "https://example.org/caf%C3%A9/",
      title: "café",
      markdown: "Hello",
    });
  });

  test("come from JSON-LD, whose authors may be described apart", () => {
    const article = { "@type": ["NewsArticle"], datePublished: "2024-03-05T10:00:00+01:00" };
    const graph = [
      { "@type": "Review", author: "A Customer" },
      { ...article, author: [{ "@id": "#ann" }, { name: "Bo O&#39;Neil" }] },
      { "@type": "Person", "@id": "#ann", name: "Ann Lee" },
    ];
    const head = `<script type="application/ld+json">{broken</script>${linkedData({ "@graph": graph })}`;
    expect(read("Hello", head)).toMatchObject({ author: "Ann Lee; Bo O'Neil", published: article.datePublished });
  });

  test("come from JSON-LD in a CDATA section", () => {
    const script =
      '<script type="application/ld+json">/*<![CDATA[*/[{"@type":"Article","author":"Ann"}];/*]]>*/</script>';
    expect(read("Hello", script).author).toBe("Ann");
  });

  test("come from meta elements, or from microdata", () => {
    const metas = `<meta name="Author" content="Ann &amp; Bo"><meta name="citation_date" content="2024/03/05">
      <meta property="og:locale" content="pt_BR">`;
    expect(read("Hello", metas)).toMatchObject({ author: "Ann & Bo", published: "2024-03-05", language: "pt-BR" });
    const marked =
      '<html lang="de"><a rel="author">Ann</a><time itemprop="datePublished" datetime="2024-03">März</time>';
    expect(extractPage(marked, URL)).toMatchObject({ author: "Ann", published: "2024-03", language: "de" });
  });

  test("have the date in the header of the page's own article, and the language of JSON-LD", () => {
    const times = '<time class="updated" datetime="2025-01-01">x</time><time datetime="2021-05-06">May</time>';
    const headed = (heading) => read(`<article><header>${heading}${times}</header>${paragraphs(2)}</article>`);
    expect(headed("<h1>Otters</h1>").published).toBe("2021-05-06");
    expect(headed("<h2>A teaser</h2>").published).toBeUndefined();
    expect(extractPage(`${linkedData({ "@type": "Article", inLanguage: "fr" })}Salut`, URL).language).toBe("fr");
  });

  test("hold no profile's address, and no date that can't be read", () => {
    const metas =
      '<meta property="article:author" content="https://a.example/ann"><meta name="date" content="03/05/24">';
    expect(Object.keys(read("Hello", metas))).toEqual(["url", "title", "markdown"]);
  });

  test.each([
    ["<title>Sleep | Otter News</title><h1>Sleep</h1>", "Sleep"],
    ["<title>Sleep | Otter News</title><h1>Otter News</h1>", "Sleep | Otter News"],
    ['<title>A - B - News</title><meta property="og:site_name" content="News">x', "A - B"],
    ["<svg><title>Icon</title></svg><h1>Fish &amp; <b>kelp</b></h1>", "Fish & kelp"],
  ])("give the title of %s", (page, title) => {
    expect(extractPage(page, URL).title).toBe(title);
  });
});

describe("a page with nothing to read", () => {
  const SCRIPT = '<script src="/app.js"></script>';
  const CAPTCHA = '<div class="g-recaptcha"></div>';

  test.each([
    ["an empty shell", `<div id="root"></div>${SCRIPT}`, "unsupported"],
    [
      "a shell with a notice",
      `<noscript>You need to enable JavaScript to run this app.</noscript>${SCRIPT}`,
      "unsupported",
    ],
    ["a shell with a menu", `<nav>${MENU}</nav><div>Loading…</div>${SCRIPT}`, "unsupported"],
    [
      "a shell in its frame",
      `<header><h1>Shop</h1></header><main></main><footer>© Shop</footer>${SCRIPT}`,
      "unsupported",
    ],
    ["a shell with a German notice", `<noscript>Bitte JavaScript einschalten.</noscript>${SCRIPT}`, "unsupported"],
    ["a wall without scripts", "<h1>Are you a robot?</h1><form><input name=answer></form>", "blocked"],
    ["a firewall's refusal", "<h1>Access Denied</h1><p>Reference #18.2d351ab8.1557333295</p>", "blocked"],
    ["a refusal with a footer", "<h1>Sorry, you have been blocked</h1><footer>Ray ID: 8a1f09c2d</footer>", "blocked"],
    ["a captcha", `<form>Bitte bestätigen${CAPTCHA}</form>`, "blocked"],
    ["a wall in unknown markup", `<h1>Please verify you are a human</h1>${SCRIPT}`, "blocked"],
    ["a blank page", " ", "parse"],
  ])("is an error: %s", (_name, body, code) => {
    expect(() => read(body)).toThrow(expect.objectContaining({ name: "SearchError", code }));
  });

  test("is told from a short page whose form for messages has a captcha", () => {
    const page = (field: string) => read(`<p>Call 555 1234.</p><form>${field}${CAPTCHA}</form>${SCRIPT}`);
    expect(page('<input type="email">').markdown).toBe("Call 555 1234.");
    expect(page("<textarea></textarea>").markdown).toBe("Call 555 1234.");
    expect(() => page('<textarea name="g-recaptcha-response"></textarea>')).toThrow("challenge");
  });

  test("is told from XHTML with empty elements", () => {
    const page = '<?xml version="1.0"?><html><head><title/><script src="a.js"/></head><body><p>Hi</p></body></html>';
    expect(extractPage(page, URL).markdown).toBe("Hi");
  });

  test("is told from a short page, one about walls, and one with a captcha under it", () => {
    expect(read(`<p>Closed today.</p>${SCRIPT}`).markdown).toBe("Closed today.");
    expect(read(`<header><h1>Ann</h1><p>Potter</p></header>${SCRIPT}`).markdown).toContain("Potter");
    expect(read("<h1>Access denied</h1><p>See the reference manual.</p>").markdown).toContain("manual");
    expect(read(`<p>Walls say "verify you are human".</p>${paragraphs(4)}${SCRIPT}`).markdown).toContain("Walls say");
    expect(read(`${paragraphs(4)}<form>${CAPTCHA}</form>${SCRIPT}`).markdown).toContain("Text 3.");
    expect(read(`<noscript>${paragraphs(4)}</noscript>${SCRIPT}`).markdown).toContain("Text 3.");
  });
});

test("bad arguments are named", () => {
  expect(() => extractPage("<p>a", "/page")).toThrow("url is not valid");
  expect(() => extractPage(new Uint8Array() as never, URL)).toThrow("html is not valid");
});
