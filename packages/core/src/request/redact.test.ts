import { expect, test, vi } from "vitest";
import { hit, listing, numbersOf, overHttp, range } from "../../../../test/support/listing.ts";
import { search } from "../index.ts";
import { isSecretName, redact } from "./redact.ts";

test.each(
  "key apikey api_key X-Api-Key token access_token client_secret lgpassword Authorization Cookie X-Subscription-Token Ocp-Apim-Subscription-Key wskey csrf_token X-Acme-Token".split(
    " ",
  ),
)("%s names a secret", (name) => expect(isSecretName(name)).toBe(true));

test.each(
  "sortKey sort_key pageToken next_page_token tokenizer monkey hotkey keyword secretary cookies_topic".split(" "),
)("%s does not", (name) => expect(isSecretName(name)).toBe(false));

test.each([
  ["admin", "user admin is no administrator", "user *** is no administrator"],
  ["k3y-0f-ann", "bad key=k3y-0f-ann, or xk3y-0f-annx", "bad key=***, or x***x"],
  ["    ", "a blank key", "a blank key"],
])("the secret %j makes %j into %j", (secret, text, expected) => {
  expect(redact(text, { name: "any", secrets: () => [secret] }, {})).toBe(expected);
});

test("a sort key and its value stay in a message", () => {
  const text = "no update at /find?sortKey=date&api_key=abc";
  expect(redact(text, { name: "any" }, { params: { sortKey: "date" } })).toBe(
    "no update at /find?sortKey=date&api_key=***",
  );
});

test("a cursor is bound to a sort key, and outlives a secret", async () => {
  const engine = listing(range(1, 5));
  const found = search(engine, "otter", { limit: 2, params: { sortKey: "date", api_key: "one" } });
  await found.all();
  const resume = (params) => search(engine, "otter", { cursor: found.cursor, params }).all();
  expect(numbersOf(await resume({ sortKey: "date", api_key: "two" }))).toEqual([3, 4, 5]);
  await expect(resume({ sortKey: "name", api_key: "one" })).rejects.toMatchObject({ code: "invalid-cursor" });
});

test.each([
  ["mine=1", "safe=on; area=ch; mine=1"],
  ["area=de; mine=1", "safe=on; area=de; mine=1"],
])("the caller's cookie %s joins the engine's", async (cookie, expected) => {
  const url = "https://service.test/";
  const fetch = vi.fn(async (_url, _init) => Response.json({ hits: [hit(1)] }));
  const engine = overHttp(url, { request: () => ({ url, headers: { cookie: "safe=on; area=ch" } }) });
  await search(engine, "otter", { fetch, headers: { Cookie: cookie } }).all();
  expect(fetch.mock.calls[0][1].headers.cookie).toBe(expected);
});
