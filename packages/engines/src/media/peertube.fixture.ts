import { type Fixture, json, numbers, type Service } from "../../../../test/support/fixture.ts";
import { peertube } from "./peertube.ts";

const video = (n: number) => ({
  id: n,
  uuid: `video-${n}`,
  name: `Otter café ${n}`,
  url: `https://home.example/videos/watch/${n}`,
  description: n === 1 ? "**Otters** & [rivers](https://rivers.example/)" : null,
  duration: 40 + n,
  publishedAt: "2025-03-04T05:06:07.000Z",
  originallyPublishedAt: "1970-01-01T00:00:00.000Z",
  thumbnailPath: `/thumbnails/${n}.jpg`,
  thumbnailUrl: n === 1 ? undefined : `https://home.example/thumbnails/${n}.jpg`,
  embedPath: `/videos/embed/${n}`,
  views: 7,
  licence: n === 1 ? { id: 2, label: "Attribution - Share Alike" } : { id: null, label: "Unknown" },
  language: { id: "en" },
  isLive: false,
  nsfw: false,
  channel: { displayName: "River Films", url: "https://home.example/c/river", host: "home.example" },
});

const pages =
  (total: number): Service =>
  ({ params }) =>
    json({ total, data: numbers(Number(params.start), Number(params.count), total).map(video) });

export const fixture: Fixture = {
  create: () => peertube(),
  query: "otter",
  options: { pageSize: 3 },
  service: pages(5),
  empty: pages(0),
};
