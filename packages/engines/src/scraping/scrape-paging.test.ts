import { expect, test } from "vitest";
import { run } from "../../../../test/support/fixture.ts";
import { START, writeCursor } from "../../../core/src/paging/cursor.ts";
import { describeSearch } from "../../../core/src/paging/describe-search.ts";
import type { Step } from "./find-next.ts";
import { fixture, listing, SITE } from "./scrape.fixture.ts";
import { scrape } from "./scrape.ts";
import { shapeOf, toPosition } from "./trail.ts";

const link = (href: string) => `<a class="next" href="${href}">Next</a>`;

/** A site of `total` results that reads its page's number with `numberOf`, and leads on with `next`. */
const paged =
  (numberOf, next, total = 11) =>
  (sent) => {
    const number = Number(numberOf(sent) ?? 1);
    return listing(number, total, next(number + 1));
  };
const byPath = (total?: number) =>
  paged(
    ({ url }) => /page\/(\d+)/.exec(url.pathname)?.[1],
    (n) => link(`/find/page/${n}?q=otter`),
    total,
  );
const byParameter = paged(
  ({ params }) => params.p,
  (n) => link(`?q=otter&do=list&p=${n}`),
);
const byToken = paged(
  ({ params }) => params.after?.slice(1),
  (n) => link(`?q=otter&after=t${n}`),
);
const byForm = paged(
  ({ params }) => params.p,
  (n) =>
    `<form method="POST" action="/more"><input type="hidden" name="p" value="${n}"><button class="next" name="go" value="on">Next</button></form>`,
);

const forged = (position) =>
  writeCursor({ ...START, place: [position, 0, 2, 2], delivered: 2 }, describeSearch(fixture.create(), "otter", {}));

test.each([
  ["a parameter", {}, byParameter, 2],
  ["a form", {}, byForm, 2],
  ["a token", {}, byToken, 5],
  ["the path", {}, byPath(), 5],
  ["{page} and next", { url: "https://site.example/find/page/{page}?q={query}" }, byPath(), 1],
  ["{page} and total", { url: "https://site.example/find/page/{page}?q={query}", next: undefined }, byPath(), 1],
])("pages and resumes by %s", async (_, changes, service, requestsToResume) => {
  const engine = scrape({ ...SITE, ...changes });
  const whole = run(fixture, { engine, service });
  const all = await whole.all();
  expect([all.length, whole.sent.length, whole.warnings]).toEqual([11, 6, []]);

  const head = run(fixture, { engine, service, limit: 9 });
  await head.all();
  const rest = run(fixture, { engine, service, cursor: head.cursor });
  expect(await rest.nextResult()).toEqual(all[9]);
  expect(rest.sent).toHaveLength(requestsToResume);
  expect([await rest.nextResult(), await rest.nextResult()]).toEqual([all[10], undefined]);
});

test("submits a form as a browser would", async () => {
  const form = `<form action="/other"><input name="decoy"></form><form action="/more?dropped=1">
    <input name="q" value="a b"><input type="checkbox" name="c" checked><input type="checkbox" name="c" value="2" checked>
    <input type="radio" name="r" value="no"><input name="off" disabled><input type="submit" name="back" value="Back">
    <select name="s"><option>x<option selected value="y">Y</select><textarea name="t">hi</textarea>
    <input class="next" type="submit" name="&gt;" value="Next"></form>`;
  const found = run(fixture, { service: () => listing(1, 4, form) });
  await found.all();
  expect(found.sent[1].url.href).toBe("https://site.example/more?q=a+b&c=on&c=2&s=y&t=hi&%3E=Next");
});

test.each([
  ['<form class="next" action="/more"><input type="submit" name="go" value="1"></form>', "/more?go=1"],
  ['<form id="f" action="/no"></form><button class="next" form="f" formaction="/more"></button>', "/more"],
  ['<form><input class="next" type="image" name="n"></form>', "/find?n.x=0&n.y=0"],
  ['<li class="next"><a href="?q=%E9#list">Next</a></li>', "/find?q=%E9"],
])("follows %s", async (next, path) => {
  const found = run(fixture, { service: () => listing(1, 4, next) });
  await found.all();
  expect(found.sent[1].url.href).toBe(`https://site.example${path}`);
});

test.each([
  link("https://other.example/find?p=2"),
  link("//site.example:8443/find?p=2"),
  link("http://site.example/find?p=2"),
  link("javascript:more()"),
  link("http://["),
  '<form action="https://other.example/"><button class="next"></button></form>',
  '<button class="next">More</button>',
])("doesn't follow %s, and says so", async (next) => {
  const found = run(fixture, { engine: scrape({ ...SITE, total: undefined }), service: () => listing(1, 9, next) });
  expect([(await found.all()).length, found.sent.length]).toEqual([2, 1]);
  expect(found.warnings).toMatchObject([{ code: "ended-early", message: expect.stringContaining("not followed") }]);
});

test("a disabled button is the end", async () => {
  const service = () => listing(1, 9, '<form><button class="next" disabled></button></form>');
  const found = run(fixture, { engine: scrape({ ...SITE, total: undefined }), service });
  expect([(await found.all()).length, found.sent.length, found.warnings]).toEqual([2, 1, []]);
});

test("the sign-in in url goes to later pages too", async () => {
  const found = run(fixture, { engine: scrape({ ...SITE, url: "https://me:pw@site.example/find?q={query}" }) });
  await found.all();
  expect(found.sent.map(({ headers }) => headers.get("authorization"))).toEqual(
    Array(5).fill(`Basic ${btoa("me:pw")}`),
  );
});

const markOf = (step: Step, first: Step, page: number, resultsBefore: number) =>
  toPosition({ page, resultsBefore, ...shapeOf(step, first) });

test("a cursor holds only the numbers that the site changes", () => {
  const first = { url: "https://site.example/7/find?q=1984&list=3" };
  const step = { url: `${first.url}&p=2&token=555&sid=abc` };
  expect(markOf(step, first, 2, 10)).toEqual([2, 10, expect.stringMatching(/^.{5}$/), ["2"]]);
});

test.each([["https://other.example/"], [[2, 2, "", ["2&do=delete"]]], [[0, 0, "", []]], [[2, 2, "", "/admin"]]])(
  "refuses the position %j before any request",
  async (position) => {
    const found = run(fixture, { cursor: forged(position) });
    await expect(found.first()).rejects.toMatchObject({ code: "invalid-cursor" });
    expect(found.sent).toEqual([]);
  },
);

test("a cursor for a request that the site never offered gets the site's own", async () => {
  const mark = markOf({ url: "https://site.example/admin?do=delete&p=9" }, { url: "https://site.example/" }, 2, 2);
  const found = run(fixture, { cursor: forged(mark), service: byParameter });
  await found.first();
  expect(found.sent.map(({ url }) => url.pathname + url.search)).toEqual([
    "/find?q=otter",
    "/find?q=otter&do=list&p=2",
  ]);
});

test.each([
  [11, 6],
  [9999, 100],
])("a cursor far beyond %i results is refused after %i requests", async (total, requests) => {
  const found = run(fixture, { cursor: forged([1e9, 2, "", []]), service: byPath(total) });
  await expect(found.first()).rejects.toMatchObject({ code: "invalid-cursor" });
  expect(found.sent).toHaveLength(requests);
});
