import { type Fixture, json, numbers, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { serper } from "./serper.ts";

const result = (n: number) => ({
  title: `Otter café ${n}`,
  link: `https://example.org/otters/${n}`,
  snippet: "Otters & rivers",
  date: "Mar 4, 2025",
  sitelinks: [{ title: "Diet", link: "https://example.org/diet" }],
  position: n,
});

const pages =
  (total: number): Service =>
  ({ json: body }) =>
    json({ searchParameters: body, organic: numbers((Number(body.page) - 1) * 3, 3, total).map(result), credits: 1 });

export const fixture: Fixture = {
  create: () => serper({ apiKey: SECRET }),
  query: "otter",
  service: pages(5),
  empty: pages(0),
};

const ENTRIES = {
  // Two pictures share each page.
  images: (n: number) => ({
    title: `Otter café ${n}`,
    link: `https://example.org/album/${Math.ceil(n / 2)}`,
    imageUrl: `https://img.example/${n}.png`,
    imageWidth: 800,
    imageHeight: 600,
    thumbnailUrl: "https://img.example/small.png",
    creator: "Ann",
    copyright: "Ann",
  }),
  videos: (n: number) => ({
    ...result(n),
    imageUrl: "https://img.example/small.png",
    duration: "1:56",
    channel: "River Films",
  }),
  news: (n: number) => ({ ...result(n), imageUrl: "https://img.example/small.png", source: "River Post" }),
};

function ofType(type: keyof typeof ENTRIES): Fixture {
  const pages =
    (total: number): Service =>
    ({ json: body }) =>
      json({
        searchParameters: { type },
        [type]: numbers((Number(body.page) - 1) * 3, 3, total).map((n) => ENTRIES[type](n)),
      });
  return { create: () => serper({ apiKey: SECRET, type }), query: "otter", service: pages(5), empty: pages(0) };
}

export const variants = { images: ofType("images"), videos: ofType("videos"), news: ofType("news") };
