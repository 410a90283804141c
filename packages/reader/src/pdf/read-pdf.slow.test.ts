// The parser takes a second to load, and adds globals that the quick suite's files would share.
import { expect, test } from "vitest";
import { passages } from "../passages/passages.ts";
import { column, makePdf, twoColumnPaper } from "./pdf.fixture.ts";
import { readPdf } from "./read-pdf.ts";

const URL = "https://otters.example/paper.pdf";
const markdownOf = async (...pages) => (await readPdf(makePdf(pages), URL)).markdown;

test("columns are read in order, with their paragraphs and words rejoined, and a passage links to its page", async () => {
  const bytes = twoColumnPaper();
  const page = await readPdf(bytes, URL);
  expect(page.title).toBe("A winter among otters");
  expect(page.markdown.split("\n\n")).toEqual([
    "# A winter among otters",
    "This report was written for the harbour trust.",
    "## 2 Findings",
    "Sea otters have no blubber, and depend on their coats to keep warm. We followed forty animals through two winters along the coast.",
    "Each otter was weighed every month. The thickness of its coat was measured with a well-known method, and the densest fur that we counted had about 140,000 hairs in a square centimetre. Pups had fewer, and a coat that was well-known to float.",
    "Grooming took up a third of the day, in summer as in winter, whatever the state of the sea.",
  ]);
  expect((await passages([page], "How long is grooming?"))[0]).toMatchObject({
    url: `${URL}#page=2`,
    heading: "2 Findings",
  });
  expect(bytes).toEqual(twoColumnPaper());
});

test("a sentence goes on past a footnote, a page's number and a running head", async () => {
  const frame = (number) => [
    { text: "Otter Notes", x: 72, y: 50 },
    { text: `${number}`, x: 300, y: 750 },
  ];
  const first = [
    ...frame(1),
    ...column(["The rafts that we watched in the spring", "drifted slowly north-"]),
    { text: "1 By boat.", x: 72, y: 700, size: 7 },
  ];
  const { markdown, anchors } = await readPdf(
    makePdf([first, [...frame(2), ...column(["ward in the night. They came back", "by day."])]]),
    URL,
  );
  expect(markdown).toBe(
    "The rafts that we watched in the spring drifted slowly northward in the night. They came back by day.\n\n1 By boat.",
  );
  expect(anchors.map(({ id, offset }) => `${id} ${markdown.slice(offset, offset + 7).trim()}`)).toEqual([
    "page=1 The raf",
    "page=2 in the",
    "page=1 1 By bo",
  ]);
});

test("a table keeps its rows, an exponent stays apart, and text stays text", async () => {
  const table = [...column(["Ann", "Bo", "Cy"]), ...column(["31", "28", "40"], 200)].sort(
    (one, other) => one.y - other.y,
  );
  expect((await markdownOf(table)).replace(/\s+/g, " ")).toBe("Ann 31 Bo 28 Cy 40");
  expect(
    await markdownOf([
      { text: "10", x: 72, y: 100 },
      { text: "3", x: 83.2, y: 96, size: 7 },
    ]),
  ).toBe("10^3");
  expect(await markdownOf(column(["# <img src=x> [a](b)"]))).toBe("\\# \\<img src=x> \\[a]\\(b)");
});

const PICTURE = "0 0 99 99 re f";
const JAPANESE = "BT /J 10 Tf 72 700 Td <82a082a2> Tj ET";

test("text that could not be read is pointed out", async () => {
  expect(await markdownOf(column(["A cover."]), PICTURE, PICTURE)).toBe("A cover.\n\n(Pages 2 to 3 have no text.)");
  expect(await markdownOf(column(["A cover."]), JAPANESE)).toContain("text is missing here");
});

const key = `<${"ab".repeat(32)}>`;
test.each([
  ["scanned", "unsupported", makePdf([PICTURE])],
  ["East Asian font", "unsupported", makePdf([JAPANESE])],
  [
    "locked",
    "unsupported",
    makePdf([PICTURE], `/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`),
  ],
  ["truncated", "parse", twoColumnPaper().subarray(0, -10)],
  ["damaged", "parse", Buffer.from("%PDF-1.4\nnothing\n%%EOF")],
  ["not a PDF", "parse", Buffer.from("<html>")],
  ["over 2000 pages", "too-large", makePdf(Array(2001).fill(""))],
])("a file has its own error: %s", async (words, code, bytes) => {
  await expect(readPdf(bytes, URL)).rejects.toMatchObject({ code, reason: expect.stringContaining(words) });
});

test("an abort throws its reason", async () => {
  const reason = new Error("stop");
  await expect(readPdf(twoColumnPaper(), URL, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
});
