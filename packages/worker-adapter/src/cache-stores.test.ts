import { expect, onTestFinished, test, vi } from "vitest";
import { cacheApiStore, kvStore } from "./cache-stores.ts";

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

test.each([
  [undefined, "https://fossick.invalid/a%3Ab"],
  ["https://app.example/", "https://app.example/a%3Ab"],
])("with the origin %s, the Cache API's key is %s", async (origin, address) => {
  const put = vi.fn();
  vi.stubGlobal("caches", { open: async () => ({ put }) });
  onTestFinished(() => void vi.unstubAllGlobals());
  await cacheApiStore("pages", origin).set("a:b", "page", 1000);
  expect(put.mock.calls[0][0]).toBe(address);
});
