import { decode } from "@fossick/core/request";
import { expect, test } from "vitest";
import { replay } from "./replay.ts";

const SITE = "https://a.example/";
const fields = (pairs: Record<string, string>) => Object.entries(pairs).map(([name, value]) => ({ name, value }));
const har = (...entries: object[]) => ({ log: { version: "1.2", creator: { name: "WebInspector" }, entries } });
const entry = (url: string, text: string | undefined, response = {}, request = {}) => ({
  request: { method: "GET", url, headers: fields({ ":authority": "a.example" }), ...request },
  response: { status: 200, headers: [], content: { size: 9, mimeType: "text/html", text }, ...response },
});
const textOf = async (response: Promise<Response>) => (await response).text();

test("a browser's text is served in a way that decodes, whatever the page says", async () => {
  const page = "<meta charset=shift_jis>ラッコ";
  const headers = fields({
    ":status": "200",
    "Content-Type": "text/html; charset=Shift_JIS",
    "content-encoding": "br",
    "content-length": "3",
    "set-cookie": "a=1\nb=2",
    "x-name": "ラッコ",
  });
  const response = await replay(har(entry(SITE, page, { headers })))(SITE);
  expect(decode(new Uint8Array(await response.arrayBuffer()), response.headers.get("content-type"))).toBe(page);
  expect([response.headers.has("content-encoding"), response.headers.getSetCookie()]).toEqual([false, ["a=1", "b=2"]]);
});

test("matches whatever the order and spelling of parameters", async () => {
  const postData = { mimeType: "application/x-www-form-urlencoded", params: fields({ q: "caf%C3%A9+au", s: "1" }) };
  const fetch = replay(
    har(
      entry("data:image/png;base64,AA", ""),
      entry(`${SITE}?b=2&a=x%20y#top`, "get"),
      entry(SITE, "form", {}, { method: "POST", postData }),
      entry(SITE, "json", {}, { method: "POST", postData: { text: '{"a": 1, "b": [2, 3]}' } }),
    ),
  );
  expect(await textOf(fetch(`${SITE}?a=x+y&b=2`))).toBe("get");
  expect(await textOf(fetch(SITE, { method: "POST", body: new URLSearchParams({ s: "1", q: "café au" }) }))).toBe(
    "form",
  );
  expect(await textOf(fetch(SITE, { method: "POST", body: '{"b":[2,3],"a":1}' }))).toBe("json");
  await expect(fetch(SITE, { method: "POST", body: '{"b":[3,2],"a":1}' })).rejects.toThrow(/not recorded/);
});

test("the caller's contact need not be the recorded one", async () => {
  const headers = fields({ "User-Agent": "fossick/1 (ann@example.org)" });
  const fetch = replay(har(entry(`${SITE}?mailto=ann%40example.org`, "ok", {}, { headers })));
  expect(await textOf(fetch(SITE))).toBe("ok");
});

test("gives repeated replies in order, then the last, and passes over cancelled requests", async () => {
  const fetch = replay(har(entry(SITE, "", { status: 0 }), entry(SITE, "busy", { status: 503 }), entry(SITE, "ok")));
  expect([await textOf(fetch(SITE)), await textOf(fetch(SITE)), await textOf(fetch(SITE))]).toEqual([
    "busy",
    "ok",
    "ok",
  ]);
});

test("follows a redirect to a page from the browser's cache", async () => {
  const moved = entry(SITE, undefined, { status: 302, redirectURL: "/b" });
  const response = await replay(har(moved, entry(`${SITE}b`, "cached", { status: 304 })))(SITE);
  expect([response.status, await response.text()]).toEqual([200, "cached"]);
});

test("says what was not recorded, without its key", async () => {
  const fetch = replay(har(entry(`${SITE}?q=%83%89`, "ok"), entry(`${SITE}bare`, undefined)));
  await expect(fetch(`${SITE}?q=%83%62&key=marker`)).rejects.toMatchObject({
    code: "network",
    passing: false,
    reason: `GET ${SITE}?q=%83%62&key=REDACTED was not recorded`,
  });
  await expect(fetch(`${SITE}?q=%83%89`, { method: "POST" })).rejects.toThrow(/not recorded/);
  await expect(fetch(`${SITE}bare`)).rejects.toThrow(/without its body.*with its content/);
});

test("takes text with a byte-order mark, or a file's bytes", async () => {
  const text = `\ufeff${JSON.stringify(har(entry(SITE, "é")))}`;
  for (const saved of [text, Buffer.from(text), Buffer.from(text, "utf16le")]) {
    expect(await textOf(replay(saved)(SITE))).toBe("é");
  }
});

test.each([
  ["search.har", /not JSON/],
  [{}, /no log.entries/],
  [null, /no log.entries/],
  [har(entry(SITE, ""), {}), /entry 2 lacks/],
  [har(entry(SITE, "", { content: { text: "!", encoding: "base64" } })), /entry 1 is not base64/],
])("refuses %j", (given, why) => {
  expect(() => replay(given as object)).toThrow(why);
});

test("repeats are used up together, whether a request matches them to the letter or not", async () => {
  const fetch = replay(har(entry(`${SITE}?key=a`, "1"), entry(`${SITE}?key=b`, "2"), entry(`${SITE}?key=a`, "3")));
  const replies = [];
  for (const key of ["b", "c", "a", "c", "b"]) replies.push(await textOf(fetch(`${SITE}?key=${key}`)));
  expect(replies).toEqual(["2", "1", "3", "3", "2"]);
});

test("anything may stand where a secret was, and an exact entry comes first", async () => {
  const fetch = replay(
    har(entry(`${SITE}botREDACTED.json`, "bot"), entry(`${SITE}REDACTED`, "any"), entry(`${SITE}bot1.json`, "one")),
  );
  const replies = [];
  for (const path of ["bot1.json", "bot2.json", "bot2.json", "bot2.xml"])
    replies.push(await textOf(fetch(SITE + path)));
  expect(replies).toEqual(["one", "bot", "any", "any"]);
  await expect(fetch(`${SITE}a/b`)).rejects.toThrow(/not recorded/);
});

test("answers a request for more `fields` than were recorded", async () => {
  const fetch = replay(har(entry(`${SITE}?q=a&fields=title`, "ok")));
  expect(await textOf(fetch(`${SITE}?q=a&fields=title,year`))).toBe("ok");
  await expect(fetch(`${SITE}?q=a&select=title,year`)).rejects.toThrow(/not recorded/);
});

test("answers a request that selects more fields than were recorded, and no other difference", async () => {
  const fetch = replay(har(entry(`${SITE}?q=a&select=DOI,title`, "ok")));
  expect(await textOf(fetch(`${SITE}?q=a&select=DOI,subtitle,title`))).toBe("ok");
  await expect(fetch(`${SITE}?q=a&select=DOI,subtitle`)).rejects.toThrow(/not recorded/);
  await expect(fetch(`${SITE}?q=b&select=DOI,subtitle,title`)).rejects.toThrow(/not recorded/);
});
