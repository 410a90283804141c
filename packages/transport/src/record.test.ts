import { gzipSync } from "node:zlib";
import { search } from "@fossick/core";
import { mediawiki } from "@fossick/engines";
import { describe, expect, test } from "vitest";
import { html, json, play, run, SECRET, type Service } from "../../../test/support/fixture.ts";
import { fixtures } from "../../../test/support/fixtures.ts";
import { httpServer } from "../../../test/support/scratch.ts";
import { record, replay, withCookies } from "./index.ts";

const SITE = "https://a.example";
const KEY = "marker/key+1 é&2";
const post = (body: string | URLSearchParams | FormData) => ({ method: "POST", body });

async function recordOne(service: Service, url: string, init?: RequestInit) {
  const recorder = record(play(service));
  await recorder(url, init);
  return JSON.stringify(recorder.har());
}

describe.each(fixtures)("%s", (_, fixture) => {
  test("replays page for page, from a recording that holds no key", async () => {
    const pagesOf = async (fetch: typeof recorder | ReturnType<typeof replay>) => {
      const pages = [];
      for await (const page of run(fixture, { fetch }).pages()) pages.push(page);
      return pages;
    };
    const recorder = record(play(fixture.service));
    const pages = await pagesOf(recorder);
    const saved = JSON.stringify(recorder.har());
    expect(pages[0].results.length).toBeGreaterThan(0);
    expect(saved).not.toContain(SECRET.slice(0, 6));
    expect(await pagesOf(replay(saved))).toEqual(pages);
  });
});

test("writes HAR 1.2, an entry for each hop", async () => {
  const { url } = await httpServer((request, response) =>
    request.url === "/end"
      ? response.writeHead(200, { "content-encoding": "gzip", "content-type": "text/plain" }).end(gzipSync("café"))
      : response.writeHead(303, { location: "/end" }).end(),
  );
  const recorder = record();
  expect(await (await recorder(`${url}/?q=a+b`, post("x"))).text()).toBe("café");
  expect(recorder.har().log).toMatchObject({
    version: "1.2",
    creator: { name: "fossick" },
    entries: [
      {
        request: { method: "POST", queryString: [{ name: "q", value: "a b" }], postData: { text: "x" } },
        response: { status: 303, redirectURL: "/end" },
      },
      { request: { url: `${url}/end` }, response: { content: { size: 5, mimeType: "text/plain", text: "café" } } },
    ],
  });
  const response = await replay(recorder.har())(`${url}/?q=a+b`, post("x"));
  expect([response.url, await response.text()]).toEqual([`${url}/end`, "café"]);
});

describe.each<[string, (key: string) => [string, RequestInit?]]>([
  ["a query string", (key) => [`${SITE}/?${new URLSearchParams({ q: "otter", api_key: key })}`]],
  ["a header", (key) => [SITE, { headers: { "x-subscription-token": key } }]],
  [
    "Basic credentials",
    (key) => [SITE, { headers: { authorization: `Basic ${Buffer.from(`ann:${key}`).toString("base64")}` } }],
  ],
  ["a form", (key) => [SITE, post(new URLSearchParams({ q: "otter", lgpassword: key }))]],
  ["JSON", (key) => [SITE, post(JSON.stringify({ q: "otter", login: { apiKey: key } }))]],
])("a key in %s", (_, request) => {
  test("is redacted wherever it is echoed, and any other replays", async () => {
    const inUrl = encodeURIComponent(KEY);
    const inPhp = JSON.stringify(KEY).replace("/", "\\/").replace("é", "\\u00e9");
    const echoes = [KEY, inUrl, encodeURIComponent(inUrl), inUrl.toLowerCase(), inPhp, KEY.replace("&", "&amp;")];
    const saved = await recordOne(
      () => html(`<p>otter ${echoes.join(" ")}`, 200, { link: `</?k=${inUrl}>` }),
      ...request(KEY),
    );
    expect(saved).not.toMatch(/marker|YW5uOm1h/);
    expect(await (await replay(saved)(...request("another"))).text()).toMatch(/^<p>otter( "?REDACTED"?){6}$/);
  });

  test("is redacted however short", async () => {
    expect(await recordOne(() => html("ok"), ...request("¤"))).not.toMatch(/¤|%C2%A4/);
  });
});

test("replays with no key at all, and with a key in the path", async () => {
  const saved = await recordOne(() => html("ok"), `${SITE}/?key=marker-1&q=a`);
  expect((await replay(saved)(`${SITE}/?q=a`)).status).toBe(200);
  const recorder = record(
    play(() => html("ok")),
    { secrets: ["marker-1"] },
  );
  await recorder(`${SITE}/marker-1/search`);
  expect(JSON.stringify(recorder.har())).not.toContain("marker");
  expect((await replay(recorder.har())(`${SITE}/another/search`)).status).toBe(200);
  await expect(replay(recorder.har())(`${SITE}/another/other`)).rejects.toThrow(/not recorded/);
});

test("redacts cookies, tokens that a reply gave, and headers of any name", async () => {
  const inner = play(({ url }) =>
    url.pathname === "/token"
      ? json({ access_token: "marker-token", key: "/works/OL1W" }, 200, { "set-cookie": "sid=marker-session; Path=/" })
      : html("marker-token marker-session sea otter 2024", 200, { "set-cookie": "last=sea%20otter%202024" }),
  );
  const recorder = record(inner);
  const fetch = withCookies(recorder);
  expect(await (await fetch(`${SITE}/token`)).text()).toContain("marker-token");
  await fetch(`${SITE}/?q=sea+otter+2024`, {
    headers: { authorization: "Bearer marker-token", "x-own": "marker-own" },
  });
  const saved = JSON.stringify(recorder.har());
  expect(inner.sent[1].headers.get("cookie")).toBe("sid=marker-session");
  expect(saved).not.toContain("marker");
  expect(await (await replay(saved)(`${SITE}/token`)).json()).toEqual({
    access_token: "REDACTED-1",
    key: "/works/OL1W",
  });
  expect(await (await replay(saved)(`${SITE}/?q=sea+otter+2024`)).text()).toBe("REDACTED-1 REDACTED-2 sea otter 2024");
});

test("redacts a password in a multipart form", async () => {
  const form = new FormData();
  form.set("password", "marker-1");
  const recorder = record(async () => html("ok"));
  await recorder(SITE, post(form));
  expect(JSON.stringify(recorder.har())).not.toContain("marker");
  expect((await replay(recorder.har())(SITE, post(form))).status).toBe(200);
});

test.each(["token", "pageToken"])("pages that differ only by a %s stay apart", async (name) => {
  const recorder = record(
    play(({ params }) =>
      json({ page: params[name]?.at(-1) ?? "1", [name]: `position-${+(params[name]?.at(-1) ?? 1) + 1}` }),
    ),
  );
  const second = (await (await recorder(SITE)).json())[name];
  await recorder(`${SITE}/?${name}=${second}`);
  const fetch = replay(recorder.har());
  const get = async (token?: string) => (await fetch(token ? `${SITE}/?${name}=${token}` : SITE)).json();
  const [one, again] = [await get(), await get()];
  const two = await get(one[name]);
  expect([one.page, again.page, two.page]).toEqual(["1", "1", "2"]);
  await expect(get(two[name])).rejects.toThrow(/not recorded/);
});

test("a key that looks like a word or a number spoils neither text nor JSON", async () => {
  const reply = () => json({ title: "latest test", id: 12345678 });
  const saved = await recordOne(reply, `${SITE}/?key=test&secret=12345678`);
  expect(await (await replay(saved)(SITE)).json()).toEqual({ title: "latest REDACTED", id: 0 });
});

test.each([
  ["text/html; charset=shift_jis", Buffer.from("838983628352", "hex")],
  ["text/html", Buffer.from("<meta charset=windows-1251>\xe2\xfb\xe4\xf0\xe0", "latin1")],
  ["text/xml", Buffer.from("\ufeff<a>é</a>", "utf16le")],
  ["application/json", Buffer.from('\ufeff{ "a": 1.0 }')],
  ["image/png", Buffer.from(Array.from({ length: 70_000 }, (_, i) => i % 256))],
])("keeps the bytes of %s", async (type, bytes) => {
  const saved = await recordOne(
    () => new Response(bytes, { headers: { "content-type": type } }),
    `${SITE}/?key=marker-1`,
  );
  const response = await replay(saved)(SITE);
  expect([response.headers.get("content-type"), bytes.equals(Buffer.from(await response.arrayBuffer()))]).toEqual([
    type,
    true,
  ]);
});

test("finds a key in a reply of another encoding", async () => {
  const reply = () =>
    new Response(Buffer.from("\ufeffé marker-1", "utf16le"), {
      headers: { "content-type": "text/html; charset=utf-16" },
    });
  const response = await replay(await recordOne(reply, `${SITE}/?key=marker-1`))(SITE);
  expect([response.headers.get("content-type"), await response.text()]).toEqual([
    "text/html; charset=utf-8",
    "é REDACTED",
  ]);
});

test("a search that timed out is in the recording at once", async () => {
  const recorder = record(() => new Promise(() => {}));
  const options = { pace: false, retries: 0, timeout: 200 };
  const wiki = mediawiki({ url: SITE });
  await expect(search(wiki, "otter", { ...options, fetch: recorder }).all()).rejects.toMatchObject({ code: "timeout" });
  const replayed = search(wiki, "otter", { pace: false, fetch: replay(recorder.har()) });
  await expect(replayed.all()).rejects.toThrow(/failed when it was recorded \(no answer in 200 ms\)/);
});

test("leaves no part of two secrets that overlap, or of one that holds another", async () => {
  const reply = () => html("<p>alpha123shared99omega456 and alpha123shared99-longer");
  const recorder = record(play(reply), {
    secrets: ["alpha123shared99", "shared99omega456", "alpha123shared99-longer"],
  });
  await recorder(SITE);
  expect(recorder.har().log.entries[0].response.content.text).toBe("<p>REDACTEDREDACTED and REDACTED");
});
