import { expect, test } from "vitest";
import { answer, otters, server, wiki } from "../command/support.ts";
import { soon } from "./support/browsers.ts";
import { held, open, serveEngines, setUpPlayground } from "./support/playground.ts";

setUpPlayground();

const CREATOR = "The Survey of Coasts & Estuaries, from its collection of glass plates";

const json = (body: object) => answer(200, JSON.stringify(body), "application/json");

/** A host whose pictures have shapes that differ, and come only after `release`. Those under /broken are missing. */
async function pictureHost() {
  const referrers: unknown[] = [];
  const host = await held((request, response) => {
    referrers.push(request.headers.referer);
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${100 * request.url.length}" height="300"/>`;
    const reply = request.url.startsWith("/broken") ? answer(404) : answer(200, svg, "image/svg+xml");
    reply(request, response);
  });
  return { ...host, referrers };
}

async function openWithTabs(settings = {}) {
  const host = await pictureHost();
  const image = (title: string, picture: string, thumbnail: string) => ({
    title,
    foreign_landing_url: "https://photos.example/album",
    url: host.url + picture,
    thumbnail: host.url + thumbnail,
    creator: CREATOR,
    creator_url: "ms-word://open",
    license: "by-sa",
    license_version: "4.0",
    license_url: "https://licences.example/",
  });
  const results = [
    image("Otter, whole", "/1", "/small-1"),
    image("Otter with no thumbnail", "/2", "/broken-2"),
    image(`Otter, lost ${"at sea ".repeat(40)}`, "/broken-3", "/broken-small-3"),
  ];
  const video = { uuid: "a", name: "Otter film", url: "https://tube.example/w/a", duration: 3725 };
  const services = {
    mediawiki: await server(wiki(otters(2))),
    openverse: await server(json({ result_count: 3, page_count: 1, results })),
    peertube: await server(json({ total: 1, data: [{ ...video, thumbnailUrl: `${host.url}/film` }] })),
  };
  const { url } = await serveEngines(
    Object.fromEntries(Object.entries(services).map(([name, { url }]) => [name, url])),
  );
  return { ...(await open(url, settings)), host, services };
}

test("pictures load without moving anything or sending a referrer, and a broken one gives way", async () => {
  const { page, texts, find, notice, host, services } = await openWithTabs();
  await page.getByRole("tab", { name: "Images" }).click();
  await find("otter");
  await notice().toBe("3 results.");
  const layout = () =>
    page.$$eval("#results li, .frame, #results h3", (all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  const before = await layout();

  host.release();
  const loaded = () => page.$$eval(".frame img", (all) => all.filter((img) => img.naturalWidth).map(({ src }) => src));
  await soon(loaded).toEqual([`${host.url}/small-1`, `${host.url}/2`]);
  await soon(() => texts("li:last-child .missing")).toEqual(["No preview"]);
  expect(await layout()).toEqual(before);
  expect(host.referrers).toEqual(Array(5).fill(undefined));
  expect(await texts("li:first-child .caption")).toEqual([`By ${CREATOR}`, "CC BY-SA 4.0 · openverse"]);
  expect(await texts("li:first-child .caption a")).toEqual(["CC BY-SA 4.0"]);
  expect([services.mediawiki.requests, services.peertube.requests]).toEqual([[], []]);
});

test("tabs work by keyboard, search their own engines for the same query, and are kept in the address", async () => {
  const { page, texts, find, host, services } = await openWithTabs();
  host.release();
  expect(await texts("[role=tab]")).toEqual(["Web", "Images", "Videos"]);
  await find("otter");
  await soon(() => texts(".title")).toEqual(otters(2));
  await page.getByRole("tab", { selected: true }).focus();
  for (const key of ["ArrowLeft", "Enter"]) await page.keyboard.press(key);
  await soon(() => texts(".title, .badge")).toEqual(["1:02:05", "Otter film"]);
  await page.reload();
  await soon(() => texts("#choices label, .title")).toEqual(["peertube", "Otter film"]);
  await page.goBack();
  await soon(() => texts("[role=tab][aria-selected=true], .title")).toEqual(["Web", ...otters(2)]);
  expect(services.openverse.requests).toEqual([]);
});

test("a tab that is opened with no query is still open after a reload", async () => {
  const { page, texts } = await openWithTabs();
  await page.getByRole("tab", { name: "Videos" }).click();
  await page.reload();
  await soon(() => texts("[role=tab][aria-selected=true]")).toEqual(["Videos"]);
});

test("on a phone, credits and licences are shown whole", async () => {
  const { page, find, notice } = await openWithTabs({ viewport: { width: 320, height: 640 } });
  await page.getByRole("tab", { name: "Images" }).click();
  await find("otter");
  await notice().toBe("3 results.");
  const areWhole = await page.$$eval(".caption", (all) =>
    all.map((each) => each.scrollWidth <= each.clientWidth && each.scrollHeight <= each.clientHeight),
  );
  expect(areWhole).toEqual(Array(6).fill(true));
});

test("an engine that is unticked in one tab is still so after a reload in another", async () => {
  const { page, texts } = await openWithTabs();
  await page.getByLabel("mediawiki").uncheck();
  await page.getByRole("tab", { name: "Videos" }).click();
  await page.reload();
  await page.getByRole("tab", { name: "Web" }).click();
  expect(await texts("#choices label:not(:has(:checked))")).toEqual(["mediawiki"]);
});
