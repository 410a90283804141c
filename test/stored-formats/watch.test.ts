// What `watch` has seen. Each watch-<version> folder holds what that version wrote, and every later one must read it.
// Never edit or regenerate a sample: when the format changes, add a folder.
import { copyFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { type Engine, type Hit, scoped } from "@fossick/core";
import { fieldTraits } from "@fossick/engines/kit";
import { fileStore } from "@fossick/node-adapter";
import { merge, watch } from "@fossick/research";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchFile } from "../support/scratch.ts";

const FOLDERS = readdirSync(import.meta.dirname).filter((name) => /^watch-\d/.test(name));

const paper = {
  title: "Kelp forests and the return of the otter",
  authors: ["Kim, Ann"],
  published: "2020",
  venue: "Marine Mammals",
};
/** What each sample's watches were given. */
const SEEN: Hit[] = [
  { url: "https://example.org/a?utm_source=monday", title: "Page" },
  { url: "https://example.org/changes#v1", title: "Section" },
  { url: "https://forum.example/t/first-title", title: "Post", id: "17" },
  { url: "https://arxiv.org/abs/2401.00001v1", title: "Preprint" },
  { url: "https://one.example/1", ...paper },
];
const TODAY: Hit[] = [
  { url: "https://example.org/changes#v2", title: "New section" },
  { url: "https://example.org/a", title: "Page" },
  SEEN[1],
  { url: "https://forum.example/t/second-title", title: "Post", id: "17" },
  { url: "https://arxiv.org/abs/2401.00001v2", title: "Preprint" },
  { url: "https://two.example/2", ...paper },
];

const feed = (hits: Hit[]): Engine => ({
  name: "feed",
  url: "https://feed.example/",
  ...fieldTraits({ team: "keyword" }),
  page: () => ({ hits }),
});
const WATCHES = {
  plain: (hits: Hit[]) => feed(hits),
  merged: (hits: Hit[]) => merge([{ ...feed([]), name: "other" }, feed(hits)]),
  scoped: (hits: Hit[]) => scoped(feed(hits), { where: { team: "red" } }),
};

async function newsIn(path: string, engine: Engine) {
  const titles = [];
  for await (const { title } of watch(engine, "sea otter", { store: fileStore(path) })) titles.push(title);
  return titles;
}

test("the first version's sample is still here", () => {
  expect(FOLDERS).toContain("watch-0.3.0");
});

test.each(FOLDERS)("the file of %s knows what it has seen", async (folder) => {
  // An entry lapses after ten years without a run.
  vi.useFakeTimers({ toFake: ["Date"], now: new Date("2027-01-01") });
  onTestFinished(() => void vi.useRealTimers());
  const path = scratchFile("seen.json");
  copyFileSync(join(import.meta.dirname, folder, "seen.json"), path);
  for (const create of Object.values(WATCHES)) expect(await newsIn(path, create(TODAY))).toEqual(["New section"]);
});
