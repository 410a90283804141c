import { defineEngine, type MarkupNode, type Reply, search } from "@fossick/core";
import { expect, test } from "vitest";
import { readHtml } from "./read-html.ts";
import { readXml } from "./read-xml.ts";
import { PART_BYTES, textParts } from "./text-parts.ts";

/** The reply that an engine is handed for this body. */
async function replyOf(body: string | Uint8Array, type = "text/html; charset=utf-8") {
  const replies: Reply[] = [];
  const engine = defineEngine({
    name: "parts",
    request: () => ({ url: "https://parts.example/" }),
    parse(reply) {
      replies.push(reply);
      return { hits: [] };
    },
  });
  const fetch = async () => new Response(body, { headers: { "content-type": type } });
  await search(engine, "otter", { fetch, pace: false }).all();
  return replies[0];
}

test.each([
  ["tags", "<p>é 🦦</p>".repeat(9000)],
  ["words alone", "é 🦦 ".repeat(9000)],
  ["one word", `<p>${"é".repeat(20_000)}</p>`],
  ["a byte order mark", `\ufeff${"<p>\ufeff</p>".repeat(9000)}`],
])("the parts of a page of %s make up its text", async (_name, body) => {
  const reply = await replyOf(body);
  expect(textParts(reply).length).toBeGreaterThan(1);
  expect(textParts(reply).join("")).toBe(reply.text);
});

test.each([
  ["another encoding", Buffer.from("<p>é</p>", "latin1"), "text/html; charset=windows-1252"],
  ["a byte order mark against the header", Buffer.from("\ufeff<p>é</p>", "utf16le"), undefined],
])("a page in %s is decoded as usual", async (_name, body, type) => {
  expect(textParts(await replyOf(body, type))).toEqual(["<p>é</p>"]);
});

test("a copy of a reply with another text is read by that text", async () => {
  expect(textParts({ ...(await replyOf("<p>old</p>")), text: "<p>new</p>" })).toEqual(["<p>new</p>"]);
});

const described = (page: MarkupNode, selector: string) =>
  page.select(selector).map((node) => [node.text(), node.attribute("title"), node.outerHtml()]);

test.each([
  [
    "HTML",
    (padding: string, markup: string) => `<p>${padding}</p>${markup}`,
    `<script>a = '<ol><li>no</li>' </script ><!-- <ol><li>no --><ol><li title="<b> <svg> &amp;">é &amp;
      <svg><svg></svg><text>no</text></svg>🦦</li><li>2</li></ol>`,
    async (reply: { text: string }) => described(await readHtml(reply, { from: /<ol><li/ }), "ol > li"),
  ],
  [
    "XML",
    (padding: string, markup: string) => `<r><p>${padding}</p>${markup}</r>`,
    '<e title="a &amp; b">é &amp; <![CDATA[<b> &amp; </b>]]><!-- <e>no</e> --> 🦦</e><e/>',
    async (reply: { text: string }) => described(await readXml(reply), "r/e"),
  ],
])("%s is read the same wherever a part ends", async (_name, page, markup, read) => {
  const expected = await read({ text: page("", markup) });
  expect(expected).toHaveLength(2);
  for (let shift = 0; shift < markup.length + 20; shift++) {
    expect(await read(await replyOf(page("x".repeat(PART_BYTES - shift), markup)))).toEqual(expected);
  }
});

test("a long script or text without tags is read the same in parts", async () => {
  const long = "é &amp; b -- ".repeat(5000);
  const reply = await replyOf(`<script>${long}</script><li title="${long}">${long}</li>`);
  const [item] = (await readHtml(reply, { from: /<li/ })).select("li");
  const expected = long.replaceAll("&amp;", "&");
  expect([item.text(), item.attribute("title")]).toEqual([expected.trim(), expected]);
});

test.each(["script", "STYLE"])("the end of a long %s is found wherever it falls", async (name) => {
  for (let shift = -12; shift < 12; shift++) {
    const code = "a<b </p> é".repeat(2000).padEnd(PART_BYTES * 4 + shift, "x");
    const reply = await replyOf(`<li>1</li><${name}>${code}<li>no</li></${name}><li>2</li>`);
    expect((await readHtml(reply, { from: /<li/ })).select("li").map((item) => item.text())).toEqual(["1", "2"]);
  }
});
