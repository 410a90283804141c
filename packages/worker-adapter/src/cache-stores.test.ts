import { expect, test, vi } from "vitest";
import { kvStore } from "./cache-stores.ts";

test.each([
  [0, 60],
  [59_000, 60],
  [60_001, 61],
  [Infinity, 3650 * 86_400],
])("a ttl of %d ms is %d s in KV, which takes whole seconds from 60", async (ttl, expirationTtl) => {
  const put = vi.fn(async () => {});
  await kvStore({ get: async () => null, put }).set("key", "page", ttl);
  expect(put.mock.calls).toEqual([["key", "page", { expirationTtl }]]);
});
