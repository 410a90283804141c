import type { SearchOptions } from "@fossick/core";
import { checkEngine } from "@fossick/core/testing";
import { describe, expect, test } from "vitest";
import { html, json, numbers, play, run, SECRET, type Service } from "../../../../test/support/fixture.ts";
import { description, feed, fixture, otters } from "./open-search.fixture.ts";
import { openSearch } from "./open-search.ts";

const SITE = "https://site.example";
const codes = ({ warnings }: { warnings: readonly { code: string }[] }) => warnings.map(({ code }) => code);

describe("from a template", () => {
  const start = (path: string, changes: Parameters<typeof run>[1] = {}) =>
    run(fixture, { engine: openSearch({ url: SITE + path }), service: () => feed([1], 1), ...changes });

  test("pages by index to the total", async () => {
    const found = run(fixture);
    const results = await found.all();
    expect(results).toHaveLength(5);
    expect(results[0]).toMatchObject({ title: "Otter café 1", description: "Otters & rivers" });
    expect(found.sent.map(({ url }) => url.search)).toEqual(["?q=otter&start=1&n=3", "?q=otter&start=4&n=3"]);
    expect(found.total).toBe(5);
  });

  test.each([undefined, 0])("pages by number to an empty page, where the total is %s", async (total) => {
    const found = run(fixture, {
      engine: openSearch({ url: `${SITE}/?q={searchTerms}&p={startPage}`, pageOffset: 0 }),
      service: ({ params }) => feed(numbers(Number(params.p) * 2, 2, 3), total),
    });
    expect(await found.all()).toHaveLength(3);
    expect(found.sent.map(({ params }) => params.p)).toEqual(["0", "1", "2"]);
    expect(found.warnings).toEqual([]);
  });

  test("takes only the paging parameters of a next link", async () => {
    const next = '<atom:link rel="next" href="https://other.example/x?q=seal&amp;action=purge&amp;pageToken=b"/>';
    const service: Service = ({ params }) => (params.pageToken ? feed([2]) : feed([1], undefined, next));
    const found = start("/find?q={searchTerms}", { service });
    expect(await found.all()).toHaveLength(2);
    expect(found.sent[1].url.href).toBe(`${SITE}/find?q=otter&pageToken=b`);
  });

  test("refuses a position that sets any other parameter", () => {
    const { isPosition } = fixture.create();
    expect(isPosition?.([1, 1, [["page", "2"]]])).toBe(true);
    expect(isPosition?.([1, 1, [["action", "purge"]]])).toBe(false);
    expect(isPosition?.(["1", 1, []])).toBe(false);
  });

  test("warns when there are more results and no way to them", async () => {
    const found = start("/?q={searchTerms}", { service: () => feed([1, 2], 9) });
    expect(await found.all()).toHaveLength(2);
    expect(codes(found)).toEqual(["ceiling"]);
  });

  test.each<[string, SearchOptions & { query?: string }, string]>([
    ["/s/{searchTerms}.rss", { query: "a/b c?#&{count}" }, "/s/a%2Fb%20c%3F%23%26%7Bcount%7D.rss"],
    ["/s?q={searchTerms}&box={geo:box?}&l={language?}&e={inputEncoding}", {}, "/s?q=otter&e=UTF-8"],
    ["/s?q={searchTerms}&l={language}", {}, "/s?q=otter&l=*"],
    ["/s?q={searchTerms}&l={language?}", { language: "de" }, "/s?q=otter&l=de"],
    ["/s?q={searchTerms}&box={geo:box}", { params: { box: "1", sort: "new" } }, "/s?q=otter&box=1&sort=new"],
    ["/s/{startPage?}?q={searchTerms}#top", {}, "/s/1?q=otter"],
  ])("fills %s", async (path, options, filled) => {
    const found = start(path, options);
    await found.first();
    expect(found.sent[0].url.href).toBe(SITE + filled);
  });

  test.each([
    ["/s?q={searchTerms}&box={geo:box}", "otter", "invalid-option"],
    ["/s/{searchTerms}", "..", "invalid-query"],
  ])("sends nothing to %s for %s", async (path, query, code) => {
    const found = start(path, { query });
    await expect(found.all()).rejects.toMatchObject({ code });
    expect(found.sent).toEqual([]);
  });

  test.each(["", "site.example/os.xml", "https://{searchTerms}.example/", `${SITE}/?q={query}`])(
    "refuses the url %j",
    (url) => expect(() => openSearch({ url })).toThrow(/url is not valid/),
  );
});

describe("from a description", () => {
  const RSS =
    '<Url type="application/rss+xml" template="/find?q={searchTerms}&amp;start={startIndex?}&amp;n={count}"/>';
  const HTML = `<Url type="text/html" template="${SITE}/page?q={searchTerms}"/>`;
  const SUGGESTIONS = `<Url type="application/x-suggestions+json" template="${SITE}/hint?q={searchTerms}"/>`;
  const site =
    (urls: string, service = otters(5)): Service =>
    (sent) =>
      sent.url.pathname === "/os.xml" ? description(urls) : service(sent);
  const start = (service: Service, changes: Parameters<typeof run>[1] = {}) =>
    run(fixture, { engine: openSearch({ url: `${SITE}/os.xml` }), service, ...changes });

  test("conforms", () =>
    checkEngine(openSearch({ url: `${SITE}/os.xml` }), {
      ...fixture,
      fetch: play(site(RSS)),
      empty: { fetch: play(site(RSS, otters(0))) },
    }));

  test("prefers the feed, and fetches the description once and without params", async () => {
    const found = start(site(HTML + SUGGESTIONS + RSS), { params: { sort: "new" } });
    expect(await found.all()).toHaveLength(5);
    expect(found.sent.map(({ url }) => url.pathname + url.search)).toEqual([
      "/os.xml",
      "/find?q=otter&start=1&n=3&sort=new",
      "/find?q=otter&start=4&n=3&sort=new",
    ]);
  });

  test.each(["get", "post"])("sends Param elements by %s, from the stated offset", async (method) => {
    const url = `<Url type="application/atom+xml" method="${method}" indexOffset="0" template="/find/{count?}">
      <Param name="q" value="{searchTerms}"/><Param name="at" value="{startIndex}"/><Param name="in" value="a&amp;b"/></Url>`;
    const found = start(site(url, () => feed([1], 1)));
    await found.all();
    expect(found.sent[1]).toMatchObject({ method: method.toUpperCase(), params: { q: "otter", at: "0", in: "a&b" } });
    expect(found.sent[1].url.pathname).toBe("/find/3");
  });

  const OS = "http://a9.com/-/spec/opensearch/1.1/";
  const optional = (name: string, value = "") =>
    `<p:Parameter name="${name}" ${value && `value="${value}"`} minimum="0"/>`;
  test.each([
    [
      "parameters that repeat the template's",
      `template="/f?q={searchTerms?}&amp;box={geo:box}&amp;in=a">${optional("q", "{searchTerms}")}${optional("box", "{geo:box}")}<Param name="in" value="a"/>`,
      "GET /f?q=otter&in=a ",
    ],
    [
      "optional parameters that it lacks",
      `template="/f#top"><p:Parameter name="q" value="{searchTerms}"/>${optional("t", "{time:start}")}${optional("n", "{count}")}${optional("x")}`,
      "GET /f?q=otter&n=3 ",
    ],
    [
      "optional parameters of a form",
      `p:method="POST" template="/f">${optional("q", "{searchTerms}")}${optional("box", "{geo:box}")}`,
      "POST /f q=otter",
    ],
    [
      "any prefix that stands for OpenSearch",
      `xmlns:s="${OS}" template="/f/{s:startPage?}?q={s:searchTerms}"><Param xmlns:o="${OS}" name="n" value="{o:count}"/>`,
      "GET /f/1?q=otter&n=3 ",
    ],
    [
      "a prefix that stands for an extension",
      'xmlns:os="http://a9.com/-/spec/opensearch/extensions/x/1.0/" template="/f?q={searchTerms}&amp;n={os:count?}">',
      "GET /f?q=otter ",
    ],
  ])("reads %s", async (_, rest, expected) => {
    const found = start(site(`<Url xmlns:p="urn:p" type="application/atom+xml" ${rest}</Url>`, () => feed([1], 1)));
    await found.all();
    const { method, url, params } = found.sent[1];
    const form = method === "POST" ? new URLSearchParams(params) : "";
    expect(`${method} ${url.pathname}${url.search} ${form}`).toBe(expected);
  });

  test("falls back on suggestions, and says so", async () => {
    const found = start(site(HTML + SUGGESTIONS, () => json(["otter", ["Otter", "Otter pup"], ["Floats"], ["/1"]])));
    expect(await found.all()).toMatchObject([
      { url: `${SITE}/1`, title: "Otter", description: "Floats" },
      { url: `${SITE}/page?q=Otter%20pup`, title: "Otter pup" },
    ]);
    expect(codes(found)).toEqual(["partial"]);
  });

  test.each([
    [RSS, { language: "de" }],
    [`${RSS}<InputEncoding>ISO-8859-1</InputEncoding>`, { query: "café" }],
  ])("warns of what the site can't take, or throws under strict", async (urls, options) => {
    const found = start(site(urls), options);
    await found.all();
    expect(codes(found)).toEqual(["unsupported"]);
    await expect(start(site(urls), { ...options, strict: true }).all()).rejects.toMatchObject({ code: "unsupported" });
  });

  test("keeps credentials to the description's origin", async () => {
    const engine = openSearch({ url: "https://ann:pw@site.example/os.xml" });
    const elsewhere = site(RSS.replace("/find", "https://other.example/find"));
    const [home, away] = [start(site(RSS), { engine }), start(elsewhere, { engine })];
    await Promise.all([home.first(), away.first()]);
    expect(home.sent[1].headers.get("authorization")).toBe(`Basic ${btoa("ann:pw")}`);
    expect(away.sent[1].headers.has("authorization")).toBe(false);
    const keyed = start(elsewhere, { headers: { authorization: SECRET } });
    await expect(keyed.first()).rejects.toMatchObject({ code: "invalid-option" });
    expect(keyed.sent).toHaveLength(1);
  });

  test.each([
    ["unsupported", /scrape/, site(HTML)],
    ["unsupported", /offers no/, site(RSS.replace("/find", "https://{searchTerms}.example/"))],
    ["parse", /not an OpenSearch description/, () => html("<!doctype html><p>Home")],
    ["parse", /neither/, site(SUGGESTIONS, () => json({ error: "denied" }))],
  ])("reports %s: %s", async (code, message, service) => {
    await expect(start(service).all()).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });
});
