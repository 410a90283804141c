import { type Fetch, search, viaRelay } from "@fossick/core";
import { openSearch } from "@fossick/engines";
import { afterEach, expect, test, vi } from "vitest";
import { html, play, type Service } from "../../../test/support/fixture.ts";
import { description, feed } from "../../engines/src/any-site/open-search.fixture.ts";
import { createRelay } from "./create-relay.ts";

const SITE = "https://site.example";
const FORM = "content-type=application/x-www-form-urlencoded";
const TEMPLATES = `
  <Url type="application/rss+xml" template="/index.php?action=search&amp;q={searchTerms}&amp;at={startIndex?}"/>
  <Url type="application/atom+xml" template="/feeds/{searchTerms}.atom"/>
  <Url type="application/atom+xml" method="post" template="/find"><Param name="q" value="{searchTerms}"/><Param name="do" value="find"/></Url>
  <Url type="application/x-suggestions+json" template="/hints?q={searchTerms}"/>
  <Url type="application/rss+xml" template="https://other.example/away?q={searchTerms}"/>
  <Url type="text/html" template="/page?q={searchTerms}"/>`;
const describing =
  (templates: string): Service =>
  ({ url }) =>
    url.pathname === "/os.xml" ? description(templates) : feed([1], 1);
const movedTo = (location: string) => html("", 301, { location });

function setUp(service = describing(TEMPLATES), url = `${SITE}/os.xml`) {
  const upstream = play(service);
  const newRelay = () => createRelay({ engines: [openSearch({ url })], origins: "*", pace: false, fetch: upstream });
  const relay = newRelay();
  const ask = async (target: string, body?: string, headers = body ? FORM : "") => {
    const form = { url: new URL(target, SITE).href, method: body ? "POST" : "GET", body: body ?? "", headers };
    return (await relay(new Request("https://relay.test/", { method: "POST", body: new URLSearchParams(form) })))
      .status;
  };
  // Each request meets a new instance, as it may on Workers.
  const toNewRelay: Fetch = (address, init) => newRelay()(new Request(address, init));
  const fetch = viaRelay("https://relay.test/", { fetch: toNewRelay });
  const first = (options = {}) => search(openSearch({ url }), "a/b c", { fetch, pace: false, ...options }).first();
  return { ask, first, paths: () => upstream.sent.map(({ url }) => url.pathname), sent: upstream.sent };
}

afterEach(() => void vi.useRealTimers());

test.each([
  ["/os.xml"],
  ["/index.php?action=search&q=otter"],
  ["/index.php?q=otter&sort=new&at=3&action=search"],
  ["/feeds/a%2Fb.atom"],
  ["/hints?q=ott"],
  ["/find", "q=otter&do=find"],
])("forwards %s %s", async (target, body?: string) => {
  expect(await setUp().ask(target, body)).toBe(200);
});

test.each([
  ["/admin"],
  ["/admin/delete", "id=1"],
  ["/os.xml", "id=1"],
  ["/page?q=otter"],
  ["/away?q=otter"],
  ["https://other.example/away?q=otter"],
  ["/index.php?q=otter"],
  ["/index.php?action=delete&q=otter"],
  ["/index.php?action=search&q=otter&action=delete"],
  ["/index.php?action=search&q=otter&+Action[]=delete"],
  ["/index.php?action=search&q=otter", "id=1"],
  ["/index.php/admin?action=search"],
  ["/feeds/private/a.atom"],
  ["/feeds/a.json"],
  ["/find?q=otter&do=find"],
  ["/find?do=delete", "q=otter&do=find"],
])("refuses %s %s", async (target, body?: string) => {
  const { ask, sent } = setUp();
  expect(await ask(target, body)).toBe(403);
  expect(sent.filter(({ method, url }) => method !== "GET" || url.pathname !== "/os.xml")).toEqual([]);
});

test("refuses a body that is no form without asking the site", async () => {
  const { ask, paths } = setUp();
  expect([await ask("/find", "q=otter&do=find", "content-type=text/xml"), paths()]).toEqual([403, []]);
});

test.each(TEMPLATES.trim().split("\n").slice(0, 3))("a page searches by %s", async (template) => {
  expect(await setUp(describing(template)).first({ params: { sort: "new" } })).toMatchObject({ title: "Otter café 1" });
});

test("keeps the description for five minutes", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const { ask, paths } = setUp();
  await ask("/hints?q=a");
  await ask("/admin");
  vi.advanceTimersByTime(5 * 60_000);
  await ask("/hints?q=b");
  expect(paths()).toEqual(["/os.xml", "/hints", "/os.xml", "/hints"]);
});

test("follows a description that has moved within its site, and no further", async () => {
  const moves: Record<string, string> = { "/old": "/older", "/older": "/os.xml", "/gone": "https://other.example/" };
  const service: Service = (sent) =>
    moves[sent.url.pathname] ? movedTo(moves[sent.url.pathname]) : describing(TEMPLATES)(sent);
  expect(await setUp(service, `${SITE}/old`).first()).toMatchObject({ title: "Otter café 1" });
  const { ask, paths } = setUp(service, `${SITE}/gone`);
  expect(await ask("/hints?q=a")).not.toBe(200);
  expect(paths()).toEqual(["/gone"]);
});

test("holds a template that is given directly to its path", async () => {
  const { ask } = setUp(() => feed([1], 1), `${SITE}/{searchTerms}.rss`);
  expect([await ask("/otter.rss"), await ask("/admin"), await ask("/admin/users.rss")]).toEqual([200, 403, 403]);
});
