import { type Fixture, json, numbers, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { serpApi } from "./serp-api.ts";

const result = (n: number) => ({
  position: n,
  title: `Otter café ${n}`,
  link: `https://example.org/otters/${n}`,
  redirect_link: "https://www.google.com/url?url=elsewhere",
  snippet: "Otters & rivers",
  date: n === 1 ? "Mar 4, 2025" : "2 days ago",
  source: "Example",
  sitelinks: { inline: [{ title: "Diet", link: "https://example.org/diet" }] },
});

/** Pages of three, ten offsets apart: Google often sends fewer than it counts. */
const service: Service = ({ params }) => {
  const start = Number(params.start ?? 0);
  return json({
    search_metadata: { status: "Success" },
    search_information: { total_results: 5, organic_results_state: "Results for exact spelling" },
    ads: [{ title: "Buy otters", link: "https://ads.example/" }],
    organic_results: numbers((start / 10) * 3, 3, 5).map(result),
    serpapi_pagination: start
      ? { current: 2 }
      : { current: 1, next: "https://serpapi.com/search.json?q=otter&start=10" },
  });
};

export const fixture: Fixture = {
  create: () => serpApi({ apiKey: SECRET }),
  query: "otter",
  service,
  empty: () =>
    json({
      search_metadata: { status: "Success" },
      search_information: { organic_results_state: "Fully empty" },
      error: "Nothing was found.",
    }),
};

const thumbnail = "https://img.example/small.png";

/** Two pictures share each page. */
const image = (n: number) => ({
  title: `Otter café ${n}`,
  link: `https://example.org/album/${Math.ceil(n / 2)}`,
  original: `https://img.example/${n}.png`,
  original_width: 800,
  original_height: 600,
  thumbnail,
});

const video = (n: number) => ({
  ...result(n),
  thumbnail,
  duration: "1:56",
  rich_snippet: { top: { extensions: ["Tube", "River Films", "Mar 4, 2025"] } },
});

const story = (n: number) => ({
  title: `Otter café ${n}`,
  link: `https://example.org/otters/${n}`,
  source: { name: "River Post" },
  date: "03/04/2025, 03:13 PM, +0000 UTC",
  thumbnail,
});

const paging = (page: number) => ({ next: page === 0 ? "https://serpapi.com/search.json?start=10" : undefined });

const SERVICES: Record<"images" | "videos" | "news", Service> = {
  images({ params }) {
    const page = Number(params.ijn ?? 0);
    return json({ images_results: numbers(page * 3, 3, 5).map(image), serpapi_pagination: paging(page) });
  },
  videos({ params }) {
    const page = Number(params.start ?? 0) / 10;
    return json({ video_results: numbers(page * 3, 3, 5).map(video), serpapi_pagination: paging(page) });
  },
  news: () =>
    json({ news_results: [story(1), { title: "Otters", stories: [story(2), story(3)] }, story(4), story(5)] }),
};

const ofType = (type: keyof typeof SERVICES): Fixture => ({
  ...fixture,
  create: () => serpApi({ apiKey: SECRET, type }),
  service: SERVICES[type],
});

export const variants = { images: ofType("images"), videos: ofType("videos"), news: ofType("news") };
