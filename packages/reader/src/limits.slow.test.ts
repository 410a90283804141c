import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { extractPage, passages } from "./index.ts";
import { randomPage } from "./random-page.fixture.ts";

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);

/** A page may be refused, but not by an accident such as a full stack. */
function read(html: string) {
  try {
    return extractPage(html, "https://example.org/");
  } catch (error) {
    expect(error).toMatchObject({ name: "SearchError", code: "too-large" });
    return { url: "https://example.org/", title: "", markdown: "" };
  }
}

function cpuTime(work: () => unknown) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

// A cost that grew with the square would be 256 times as high.
test("16 times a random page costs about 16 times as much, and its Markdown stays in bounds", {
  timeout: 120_000,
}, () => {
  for (const seed of seeds(40)) {
    const [small, large] = [randomPage(seed, 100), randomPage(seed, 1600)];
    const usual = Math.max(
      cpuTime(() => read(small)),
      25,
    );
    const time = cpuTime(() =>
      expect(read(large).markdown.length, `seed ${seed}`).toBeLessThan(2e6 + large.length * 8),
    );
    expect(time, `seed ${seed}`).toBeLessThan(usual * 80);
  }
});

test("no text of a random page becomes HTML, in its Markdown or in a passage", { timeout: 120_000 }, async () => {
  const renderer = new MarkdownIt({ html: true });
  for (const seed of seeds(300)) {
    const page = read(randomPage(seed, 12).replaceAll("kelp,", "kelp. Then &lt;\u202afake x>"));
    const parts = await passages([page], "fake", { maxCharacters: 30 + seed });
    for (const text of [page.markdown, ...parts.map((part) => part.text)]) {
      expect(renderer.render(text.replaceAll("\u202a", "")), `seed ${seed}`).not.toContain("<fake");
    }
  }
});
