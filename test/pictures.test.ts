import { remote } from "@fossick/client";
import { cached, defineEngine, type Engine, type Result, search } from "@fossick/core";
import { fallback, merge } from "@fossick/research";
import { createSearchHandler } from "@fossick/worker-adapter";
import { expect, test } from "vitest";

type Picture = Result & { media?: string };

const picture = (name: string, page = "https://gallery.example/otters") => ({
  media: "image",
  url: page,
  title: "Otters",
  imageUrl: `https://files.example/${name}`,
});

const gallery = (name: string, ...pages: Partial<Picture>[][]) =>
  defineEngine<Picture>({
    name,
    page: ({ position }) => ({ hits: pages[position], next: position + 1 < pages.length ? position + 1 : undefined }),
  });

const files = (results: Result[]) => results.map(({ imageUrl }) => imageUrl?.replace("https://files.example/", ""));

/** Five pictures, on pages that they share. One comes twice, under another page. */
const otters = () =>
  gallery(
    "otters",
    [picture("1"), picture("2")],
    [picture("3"), picture("1", "https://copy.example/#top")],
    [picture("4"), picture("5")],
  );

const handler = createSearchHandler({ engines: [otters()], origins: "*", rateLimit: false });
const fetch = (url: string, init: RequestInit) => handler(new Request(url, init));

test.each<[string, Engine]>([
  ["an engine", otters()],
  ["cached", cached(otters())],
  ["merge", merge([otters(), otters()])],
  ["fallback", fallback([otters()])],
  ["remote", remote({ url: "https://api.example/search" })],
])("%s gives each picture once, also through a cursor at every one", async (_name, engine) => {
  const whole = search(engine, "otter", { fetch });
  expect(files(await whole.all())).toEqual(["1", "2", "3", "4", "5"]);
  expect(whole.warnings).toEqual([]);

  const resumed: Result[] = [];
  let cursor: string | undefined;
  do {
    const one = search(engine, "otter", { fetch, cursor, limit: 1 });
    resumed.push(...(await one.all()));
    cursor = one.cursor;
  } while (cursor);
  expect(files(resumed)).toEqual(["1", "2", "3", "4", "5"]);
});

test("two replies that end on one page's pictures are not taken for a repeat", async () => {
  const three = (first: number) => [0, 1, 2].map((n) => picture(`${first + n}`));
  expect(await search(gallery("album", three(1), three(4)), "otter").all()).toHaveLength(6);
});

test("merge joins one picture from two pages, and keeps it apart from its page", async () => {
  const first = gallery("first", [picture("1?utm_source=feed")]);
  const second = gallery("second", [picture("1", "https://copy.example/")]);
  const pages = gallery("pages", [{ ...picture("1"), media: undefined }]);
  expect(await search(merge([first, second, pages]), "otter").all()).toMatchObject([
    { media: "image", sources: ["first", "second"], urls: ["https://copy.example/"] },
    { sources: ["pages"] },
  ]);
});

test("pages that share an illustration stay apart", async () => {
  const stories = ["a", "b"].map((path) => ({ ...picture("logo", `https://news.example/${path}`), media: undefined }));
  expect(await search(merge([gallery("news", stories)]), "otter").all()).toHaveLength(2);
});
