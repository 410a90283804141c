import type { Reply } from "@fossick/core";
import { expect, test } from "vitest";
import { readFeed } from "./feed.ts";

const read = (text: string) => readFeed({ text } as Reply);
const rss = (inside: string) => `<rss><channel><title>Finds</title>${inside}</channel></rss>`;
const firstHit = async (text: string) => (await read(text)).items[0].hit;

test("reads Atom", async () => {
  const feed = await read(`<a:feed xmlns:a="http://www.w3.org/2005/Atom"><os:totalResults>7</os:totalResults>
    <a:link rel="self" href="/1"/><a:link rel="next" href="/2"/>
    <a:entry><a:id>tag:1</a:id><a:title type="html">&lt;b>Otters&lt;/b> &amp;amp; seals</a:title>
      <a:link rel="edit" href="/edit"/><a:link type="application/pdf" href="/1.pdf"/><a:link type="text/html" href="/1"/>
      <a:summary>The &lt;b>tag&lt;/b></a:summary><a:updated>2026-01-02T03:04:05Z</a:updated>
      <a:author><a:name>Zoë</a:name></a:author><a:category term="rivers"/><relevance:score>0.5</relevance:score></a:entry>
    <a:entry><a:content type="xhtml"><div><p>One</p><p>two &amp; three</p></div></a:content></a:entry></a:feed>`);
  expect(feed).toMatchObject({ total: 7, next: "/2" });
  expect(feed.items.map(({ hit }) => hit)).toMatchObject([
    {
      url: "/1",
      id: "tag:1",
      title: "Otters & seals",
      description: "The <b>tag</b>",
      changed: "2026-01-02T03:04:05Z",
      authors: ["Zoë"],
      subjects: ["rivers"],
      score: 0.5,
    },
    { url: undefined, description: "One two & three" },
  ]);
});

test("reads RSS 2.0, and prefers its own elements to an extension's", async () => {
  const item = `<item><media:title>Photo</media:title><title>vector&lt;int></title><atom:link rel="self" href="/self"/>
    <link>https://example.org/1</link><description><![CDATA[<p>Otters &amp; seals</p>]]></description>
    <dc:creator>Zoë</dc:creator><enclosure type="image/png" url="/1.png"/><media:thumbnail url="/t.png"/></item>`;
  expect(await firstHit(rss(item))).toMatchObject({
    url: "https://example.org/1",
    title: "vector<int>",
    description: "Otters & seals",
    authors: ["Zoë"],
    imageUrl: "/1.png",
    thumbnailUrl: "/t.png",
  });
});

test("reads RSS 1.0, whose items stand outside the channel", async () => {
  const item = "<item><title>Otter</title><link>https://example.org/</link><dc:date>2026-01</dc:date></item>";
  expect(await firstHit(`<rdf:RDF><channel><title>Finds</title></channel>${item}</rdf:RDF>`)).toMatchObject({
    title: "Otter",
    published: "2026-01",
  });
});

test.each([
  ["<guid>https://example.org/1</guid>", "https://example.org/1"],
  ['<guid isPermaLink="false">https://example.org/1</guid>', undefined],
  ["<guid>1234</guid>", undefined],
])("without a link, %s gives the address %s", async (guid, url) => {
  expect((await firstHit(rss(`<item>${guid}</item>`))).url).toBe(url);
});

test("removes highlights that are escaped twice, but not a tag that is only mentioned", async () => {
  const description = "A &amp;lt;strong&amp;gt;river&amp;lt;/strong&amp;gt; &amp;amp; the &amp;lt;b&amp;gt; tag";
  const hit = await firstHit(rss(`<item><description>${description}</description></item>`));
  expect(hit.description).toBe("A river & the <b> tag");
});

test.each([
  "<html><body/></html>",
  "<rss/>",
  "<rss><channel/></rss>",
  rss("<story><link>https://example.org/</link></story>"),
  rss("<item><title>Half</title></item>").slice(0, -8),
])("does not take %s for an empty feed", async (text) => {
  await expect(read(text)).rejects.toMatchObject({ code: "parse" });
});
