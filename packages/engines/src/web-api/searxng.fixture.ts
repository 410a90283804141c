import { type Fixture, json, numbers, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { searxng } from "./searxng.ts";

const result = (n: number) => ({
  url: `https://example.org/otters/${n}`,
  title: `Otter café ${n}`,
  content: "Otters & rivers",
  engine: "one",
  engines: ["one", "two"],
  score: 4 / n,
  category: "general",
  publishedDate: n === 1 ? "2025-03-04T05:06:07" : null,
  thumbnail: n === 1 ? "https://img.example/otter.png" : "data:image/png;base64,AAAA",
  img_src: "",
  author: "",
});

/** `failing` names the instance's engines that fail on a page. */
export const pages =
  (total: number, failing: (page: number) => string[] = () => []): Service =>
  ({ params }) =>
    json({
      query: params.q,
      number_of_results: 0,
      results: numbers((Number(params.pageno) - 1) * 3, 3, total).map(result),
      unresponsive_engines: failing(Number(params.pageno)).map((name) => [name, "délai dépassé"]),
    });

export const fixture: Fixture = {
  create: () => searxng({ url: `https://reader:${encodeURIComponent(SECRET)}@search.example/` }),
  query: "otter",
  service: pages(5),
  empty: pages(0),
};

const thumbnail = "https://img.example/small.png";

const ENTRIES = {
  // Two pictures share each page.
  images: (n: number) => ({
    template: "images.html",
    url: `https://example.org/album/${Math.ceil(n / 2)}`,
    title: `\ue000Otter\ue001 café ${n}`,
    img_src: `//img.example/${n}.png`,
    thumbnail_src: thumbnail,
    resolution: "800×600",
  }),
  videos: (n: number) => ({ ...result(n), template: "videos.html", thumbnail, length: "1:56", author: "River Films" }),
  news: (n: number) => ({ ...result(n), thumbnail, metadata: "13 hours ago | River Post" }),
};

function ofType(type: keyof typeof ENTRIES): Fixture {
  const service: Service = ({ params }) =>
    json({
      results: numbers((Number(params.pageno) - 1) * 3, 3, 5).map((n) => ({ ...ENTRIES[type](n), category: type })),
      unresponsive_engines: [],
    });
  return { ...fixture, create: () => searxng({ url: "https://search.example/", type }), service };
}

export const variants = { images: ofType("images"), videos: ofType("videos"), news: ofType("news") };
