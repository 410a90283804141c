import { type Fixture, json, numbers, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { youtube } from "./youtube.ts";

/** The service may give fewer than it was asked for. */
const PAGE_SIZE = 3;

const item = (n: number) => ({
  id: { kind: "youtube#video", videoId: `video-${n}` },
  snippet: {
    title: `Otter&#39;s café ${n}`,
    description: "Otters &amp; <rivers>",
    publishedAt: "2025-03-04T05:06:07Z",
    channelId: "river",
    channelTitle: "River Films",
    thumbnails: { medium: { url: `https://thumbs.example/${n}.jpg` } },
    liveBroadcastContent: "none",
  },
});

const details = (id: string) => ({
  id,
  contentDetails: { duration: `PT1M${id.at(-1)}S` },
  statistics: { viewCount: "7" },
});

const pages =
  (total: number): Service =>
  ({ url, params }) => {
    // Details come in an order of their own.
    if (url.pathname.endsWith("/videos")) return json({ items: params.id.split(",").reverse().map(details) });
    const [offset, size] = [Number(params.pageToken?.slice(1) ?? 0), PAGE_SIZE];
    return json({
      nextPageToken: offset + size < total ? `T${offset + size}` : undefined,
      pageInfo: { totalResults: total },
      items: numbers(offset, size, total).map(item),
    });
  };

export const fixture: Fixture = {
  create: () => youtube({ apiKey: SECRET }),
  query: "otter",
  service: pages(5),
  empty: pages(0),
};
