import { expect, test } from "vitest";
import { extractPage } from "../extract/extract-page.ts";
import { passages } from "./passages.ts";

const URL = "https://otters.example/page";
const FILLER = Array.from({ length: 30 }, (_, i) => `The tide came in on day ${i}.`).join(" ");
const page = (markdown: string, more = {}) => ({ url: URL, title: "Otters", markdown, ...more });
const textsOf = async (markdown: string, question: string, maxCharacters: number) =>
  (await passages([page(markdown)], question, { maxCharacters })).map(({ text }) => text);

test("the best passage of several pages comes first, with its heading and its anchor", async () => {
  const html = `<title>Otters</title><p>${FILLER}<h2 id="café (1)">Staying <i>dry</i></h2><p>Dense fur keeps them warm.<h2>Food</h2><p>Warm clams.`;
  const found = await passages([page(FILLER), extractPage(html, `${URL}#top`)], "What is keeping an otter warm?");
  expect(found).toEqual([
    { url: `${URL}#caf%C3%A9%20%281%29`, title: "Otters", heading: "Staying dry", text: "Dense fur keeps them warm." },
    { url: URL, title: "Otters", heading: "Food", text: "Warm clams." },
  ]);
});

test("a Markdown file's headings have their usual anchors, and a PDF's sentences their pages", async () => {
  const file = page("## Fur & skin\n\nNone.\n\n## Fur & skin\n\nDense hair.", { mediaType: "text/markdown" });
  expect((await passages([file], "hair"))[0].url).toBe(`${URL}#fur--skin-1`);
  const anchors = [
    { id: "page=1", offset: 0 },
    { id: "page=2", offset: 10 },
  ];
  const found = await passages([page("Fur is so dense. Fur floats.", { anchors })], "dense fur");
  expect(found.map(({ url, text }) => [url, text])).toEqual([
    [`${URL}#page=1`, "Fur is so dense."],
    [`${URL}#page=2`, "Fur floats."],
  ]);
});

test("neighbours join a sentence as far as there is room, and no abbreviation ends one", async () => {
  const answer = "Dr. Lee saw e.g. Fig. 2 of the urchins.";
  const markdown = `${FILLER} ${answer} ${FILLER}`;
  expect(await textsOf(markdown, "urchin", 45)).toEqual([answer]);
  for (const room of [5, 80, 200]) {
    const texts = await textsOf(markdown, "urchin", room);
    expect(texts.join("").length).toBeLessThanOrEqual(room);
    expect(texts.length > 0 || room === 5).toBe(true);
    for (const text of texts) expect(markdown).toContain(text);
  }
});

test("a row comes with its table's header, part of a listing with its fences, and inline code whole", async () => {
  const rows = Array.from({ length: 20 }, (_, i) => `| n${i} | ${i} |`).join("\n");
  expect(await textsOf(`| Name | Kg |\n| - | - |\n${rows}`, "n15", 40)).toEqual([
    "| n15 | 15 |",
    "| Name | Kg |\n| - | - |",
  ]);
  const code = `\`\`\`html\n${"<p>filler</p>\n".repeat(9)}# not a heading\n<b>kelp</b> and more words\n${"<p>filler</p>\n".repeat(9)}\`\`\``;
  expect(await passages([page(code)], "kelp", { maxCharacters: 45 })).toMatchObject([
    { heading: "", text: "```html\n<b>kelp</b> and more words\n```" },
  ]);
  expect(await textsOf("Use `a. B <kelp>` here. Not there.", "kelp", 25)).toEqual(["Use `a. B <kelp>` here."]);
});

test("links' addresses are not searched, a copied sentence is given once, and common words count if there are no others", async () => {
  expect(await textsOf("See [this](https://kelp.example/kelp).", "kelp", 100)).toEqual([]);
  expect(await passages([page("Kelp grows fast."), page("Kelp grows fast.")], "kelp")).toHaveLength(1);
  expect(await textsOf(`${FILLER} To be or not to be.`, "to be or not", 20)).toEqual(["To be or not to be."]);
});

test("bad arguments are named", async () => {
  await expect(passages(page("a") as never, "a")).rejects.toThrow("pages is not valid");
  await expect(passages([], " ? ")).rejects.toThrow("no word to look for");
  await expect(passages([], "a", { maxCharacters: 0 })).rejects.toThrow("maxCharacters is not valid");
});

test("a line of code that is longer than the room gives the piece that matches, in its fences", async () => {
  const markdown = `\`\`\`\n${"var a=1;".repeat(900)} otter\n\`\`\``;
  const [best] = await passages([{ url: "https://example.org/", title: "Code", markdown }], "otter");
  expect(best?.text).toMatch(/^```\n.*otter\n```$/);
});

test("a heading speaks for the sections under it, though less than for its own text", async () => {
  const markdown =
    "# Otters\n\n## Diet\n\n### Summer\n\nClams.\n\n#### Rarely\n\nBirds.\n\n## Sleep\n\n### Day\n\nRafts.";
  expect(await textsOf(markdown, "diet", 100)).toEqual(["Clams.", "Birds."]);
  expect(await textsOf(markdown, "summer diet", 6)).toEqual(["Clams."]);
});

test.each(["\n", "\r\n"])("underlined headings count, unlike front matter and rules: %j", async (lineEnd) => {
  const markdown = "---\ntag: kelp\n---\n\nDiet\n====\nIn summer\n---\nClams.\n\nSleep\n=\n\n- Rafts\n---\nDens.";
  const file = page(markdown.replaceAll("\n", lineEnd), { mediaType: "text/markdown" });
  expect(await passages([file], "diet")).toMatchObject([
    { url: `${URL}#in-summer`, heading: "In summer", text: "Clams." },
  ]);
  expect(await passages([file], "dens")).toMatchObject([{ url: `${URL}#sleep`, heading: "Sleep" }]);
  expect(await passages([file], "kelp")).toMatchObject([{ url: URL, heading: "" }]);
});
