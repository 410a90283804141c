import { countEngine } from "@fossick/core/testing";
import { cursorSeal } from "@fossick/serving";
import { expect, test } from "vitest";
import { createSearchHandler } from "./create-search-handler.ts";

const secret = "sixteen characters";

test("a signature holds only for the search that it was made for", async () => {
  const { seal, open } = cursorSeal(secret);
  const sealed = await seal("a-cursor", "otter");
  expect(await open(sealed, "otter")).toBe("a-cursor");
  await expect(open(sealed, "zebra")).rejects.toMatchObject({ code: "invalid-cursor" });
});

// The core binds a cursor to its query too, but by a hash that a visitor can work out. Only the signature stops them.
test("the endpoint refuses a cursor that it signed for another of its engines", async () => {
  const engines = { open: countEngine(25), staff: countEngine(25) };
  const handler = createSearchHandler({ engines, secret, origins: "*" });
  const get = async (query: string) => (await handler(new Request(`https://api.test/?q=otter&${query}`))).json();
  const { cursor } = await get("engine=open");
  expect((await get(`engine=open&cursor=${cursor}`)).results[0].rank).toBe(11);
  expect(await get(`engine=staff&cursor=${cursor}`)).toMatchObject({ error: { code: "invalid-cursor" } });
});
