import { defineEngine, search } from "@fossick/core";
import { expect, test } from "vitest";
import { imageHit } from "./media.ts";

test("a picture needs no title, but does need its file", async () => {
  const url = "https://a.example/page";
  const hits = [imageHit({ url, imageUrl: "https://a.example/1.jpg" }), imageHit({ url, title: "No file" })];
  const engine = defineEngine({ name: "pictures", page: () => ({ hits }) });
  const found = search(engine, "otter");
  expect(await found.all()).toMatchObject([{ title: url, imageUrl: "https://a.example/1.jpg" }]);
  expect(found.warnings).toMatchObject([{ code: "skipped" }]);
});
