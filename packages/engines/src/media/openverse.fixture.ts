import { type Fixture, json, numbers, type Service } from "../../../../test/support/fixture.ts";
import { openverse } from "./openverse.ts";

/** Two pictures share each page. */
const image = (n: number) => ({
  id: `picture-${n}`,
  title: `Otter café ${n}`,
  foreign_landing_url: `https://photos.example/album/${Math.ceil(n / 2)}`,
  url: `https://files.example/${n}.jpg`,
  thumbnail: `https://thumbs.example/${n}/`,
  width: 1024,
  height: 683,
  filesize: null,
  creator: "Ann & Bo",
  creator_url: "https://photos.example/ann",
  license: ["cc0", "by-sa", "pdm"][n % 3],
  license_version: n % 3 === 1 ? "2.0" : "1.0",
  license_url: "https://licences.example/",
  attribution: "By Ann & Bo.",
  source: "photos",
  tags: [{ name: "otter" }],
  mature: false,
});

export const pages =
  (total: number): Service =>
  ({ params }) => {
    const [page, size] = [Number(params.page), Number(params.page_size)];
    if (page * size > 240) return json({ detail: "Too deep." }, 401);
    const results = numbers((page - 1) * size, size, total).map(image);
    return json({ result_count: total, page_count: Math.ceil(total / size), page_size: size, page, results });
  };

export const fixture: Fixture = {
  create: () => openverse(),
  query: "otter",
  options: { pageSize: 3 },
  service: pages(5),
  empty: pages(0),
};
