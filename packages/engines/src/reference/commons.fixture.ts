import { type Fixture, json, numbers, type Service } from "../../../../test/support/fixture.ts";
import { commons } from "./commons.ts";

export const file = (n: number, mediatype = "BITMAP", name = `Otter café ${n}.jpg`) => ({
  pageid: n,
  ns: 6,
  title: `File:${name}`,
  index: n,
  imageinfo: [
    {
      url: `https://files.example/${n}`,
      descriptionurl: `https://commons.example/wiki/File:${n}`,
      thumburl: `https://thumbs.example/${n}`,
      timestamp: "2025-03-04T05:06:07Z",
      size: 2048,
      width: 800,
      height: 600,
      duration: mediatype === "VIDEO" ? 8.5 : undefined,
      mediatype,
      extmetadata: {
        Artist: {
          value: '<a href="//commons.example/wiki/User:Ann?a=1&amp;b=2">Ann</a><span style="display: none;">Ann</span>',
        },
        DateTimeOriginal: { value: '5 March 2024<div style="display: none;">date QS:P,+2024-03-05</div>' },
        ImageDescription: { value: n === 1 ? "<i>Otters</i> &amp; rivers" : 1984 },
        LicenseShortName: { value: "CC BY-SA 4.0" },
        LicenseUrl: { value: "https://licences.example/" },
      },
    },
  ],
});

const pages =
  (total: number): Service =>
  ({ params }) => {
    const [offset, size] = [Number(params.gsroffset), Number(params.gsrlimit)];
    const kind = params.gsrsearch.startsWith("filetype:video") ? "VIDEO" : "BITMAP";
    // Pages don't come in order of rank.
    const files = numbers(offset, size, total)
      .map((n) => file(n, kind))
      .reverse();
    return json({
      batchcomplete: true,
      continue: offset + size < total ? { gsroffset: offset + size } : undefined,
      query: { searchinfo: { totalhits: total }, pages: total > 0 ? files : undefined },
    });
  };

export const fixture: Fixture = {
  create: () => commons(),
  query: "otter",
  options: { pageSize: 3 },
  service: pages(5),
  empty: pages(0),
};

export const variants = { videos: { ...fixture, create: () => commons({ type: "videos" }) } };
