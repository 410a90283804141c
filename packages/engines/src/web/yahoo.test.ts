import { expect, test } from "vitest";
import { html, run } from "../../../../test/support/fixture.ts";
import { htmlPage } from "../../../../test/support/html-page.ts";
import { fixture } from "./yahoo.fixture.ts";
import { yahoo } from "./yahoo.ts";

const redirect = (location: string) => html("", 307, { location });

test("chooses a region by host, and sends settings as a cookie", async () => {
  const found = run(fixture, { region: "GB", language: "pt-BR", safeSearch: "moderate" });
  await found.first();
  expect(found.sent[0].url.href).toBe("https://uk.search.yahoo.com/search?p=otter");
  expect(found.sent[0].headers.get("cookie")).toBe("sB=v=1&vm=i&fl=1&vl=lang_pt");
});

test.each([
  [yahoo(), "NZ", "search.yahoo.com"],
  [yahoo({ url: "https://mirror.example/search" }), "DE", "mirror.example"],
])("warns of a region that has no host, or throws under strict", async (engine, region, host) => {
  const found = run(fixture, { engine, region });
  await found.first();
  expect([found.sent[0].url.host, found.warnings[0].code]).toEqual([host, "unsupported"]);
  await expect(run(fixture, { engine, region, strict: true }).first()).rejects.toMatchObject({ code: "unsupported" });
});

test("unwraps links, leaves out ads, and pages to the end", async () => {
  const found = run(fixture);
  const all = await found.all();
  expect(all[0]).toMatchObject({
    url: "https://example.org/c++/1?a=%20",
    title: "Otter café 1",
    published: "2026-03-02",
  });
  expect(all.map(({ description }) => description)).toEqual(Array(5).fill("Otters & rivers"));
  expect(all[1].published).toBeUndefined();
  expect(found.sent.map(({ params }) => params)).toEqual([
    { p: "otter" },
    { p: "otter", b: "4", pz: "7", bct: "0", xargs: "0" },
  ]);
});

test("reads the older layout", async () => {
  const body = `<div class="algo-sr"><div class="compTitle"><h3><a href="https://example.org/"><span>example.org<span> · a</span></span>Otter &lt;int&gt;</a></h3></div></div>`;
  expect(await run(fixture, { service: () => html(htmlPage(body)) }).all()).toMatchObject([{ title: "Otter <int>" }]);
});

test("follows a redirect to a regional host", async () => {
  const found = run(fixture, {
    service: (sent) =>
      sent.url.host === "search.yahoo.com"
        ? redirect(`https://de.search.yahoo.com/search${sent.url.search}`)
        : fixture.service(sent),
  });
  expect(await found.all()).toHaveLength(5);
});

test.each([
  ["blocked", redirect("/_bv/v.gif?orig=x")],
  ["blocked", redirect("https://consent.yahoo.com/v2/collectConsent")],
  ["blocked", html("", 500)],
  ["blocked", html("INKApi Error", 500)],
  ["parse", html('<div class="algo-sr"><div class="compTitle"><a href="https://example.org/"><h3>Ott')],
])("reports %s after one request", async (code, response) => {
  const found = run(fixture, { service: () => response });
  await expect(found.all()).rejects.toMatchObject({ code, engine: "yahoo" });
  expect(found.sent).toHaveLength(1);
});

test("reports a language that Yahoo lacks", async () => {
  const found = run(fixture, { language: "cy" });
  await found.first();
  expect(found.sent[0].headers.get("cookie")).toBeNull();
  expect(found.warnings).toMatchObject([{ code: "unsupported" }]);
});
