import { type Fixture, json, numbers, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { braveApi } from "./brave-api.ts";

const result = (n: number) => ({
  type: "search_result",
  url: `https://example.org/otters/${n}`,
  title: `Otter café ${n}`,
  description: "The <strong>otter</strong>&#x27;s river &amp; holt",
  page_age: "2025-03-04T05:06:07",
  age: "March 4, 2025",
  language: "en",
  profile: { name: "Example" },
  thumbnail: { src: "https://img.example/small.png", original: "https://img.example/large.png" },
  deep_results: { buttons: [{ title: "Diet", url: "https://example.org/diet" }] },
});

export const pages =
  (total: number): Service =>
  ({ params }) => {
    const [size, page] = [Number(params.count), Number(params.offset)];
    const results = numbers(page * size, size, total).map(result);
    return json({
      type: "search",
      query: { original: params.q, more_results_available: (page + 1) * size < total },
      mixed: { type: "mixed", main: results.map((_, index) => ({ type: "web", index })) },
      web: results[0] && { type: "search", results },
    });
  };

export const fixture: Fixture = {
  create: () => braveApi({ apiKey: SECRET }),
  query: "otter",
  options: { pageSize: 3 },
  service: pages(5),
  empty: pages(0),
};

const ENTRIES = {
  // Two pictures share each page.
  images: (n: number) => ({
    url: `https://example.org/album/${Math.ceil(n / 2)}`,
    title: `Otter café ${n}`,
    source: "example.org",
    thumbnail: { src: "https://img.example/small.png" },
    properties: { url: `https://img.example/${n}.png`, width: 800, height: 600 },
  }),
  videos: (n: number) => ({ ...result(n), video: { duration: "01:56", views: 7, creator: "River Films" } }),
  news: (n: number) => ({ ...result(n), profile: undefined, meta_url: { netloc: "example.org" } }),
};

function ofType(type: keyof typeof ENTRIES): Fixture {
  const pages =
    (total: number): Service =>
    ({ params: { count, offset = 0 } }) => {
      const results = numbers(Number(offset) * Number(count), Number(count), total).map((n) => ENTRIES[type](n));
      return json({ type, query: { show_strict_warning: false }, results });
    };
  const options = type === "images" ? {} : { pageSize: 3 };
  return {
    create: () => braveApi({ apiKey: SECRET, type }),
    query: "otter",
    options,
    service: pages(5),
    empty: pages(0),
  };
}

export const variants = { images: ofType("images"), videos: ofType("videos"), news: ofType("news") };
