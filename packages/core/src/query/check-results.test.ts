import { expect, test } from "vitest";
import { listing } from "../../../../test/support/listing.ts";
import { googleStyle } from "../../../engines/src/kit/dialects.ts";
import { explain, search } from "../index.ts";

async function check(condition: string, hit: object, traits = {}, options = {}) {
  const found = search(
    listing([{ url: "https://a.org/", title: "A page", ...hit }], traits),
    `word ${condition}`,
    options,
  );
  return { isKept: (await found.all()).length === 1, warnings: found.warnings.map(({ message }) => message) };
}

test.each([
  ["-site:www.a.org", "https://docs.a.org/", true],
  ["-site:www.a.org", "https://www.a.org/", false],
  ["-site:www.a.org", "https://a.org/", true],
  ["site:www.a.org", "https://a.org/", true],
  ["site:www.a.org", "https://docs.a.org/", false],
  ["site:a.org/r/askhistorians", "https://www.a.org/r/AskHistorians/1", true],
  ["site:a.org/Café", "https://a.org/caf%c3%a9/menu", true],
  ["site:a.org/docs/", "https://a.org/docs", true],
  ["site:a.org/docs", "https://a.org/docsearch", false],
  ["-site:a.org/docs", "https://a.org/docs-old/x", true],
  ["site:a.org/*/docs", "https://a.org/en/docs/x", true],
  ["site:a.org/*/docs", "https://b.org/en/docs/x", false],
  ["site:a.*", "https://a.de/", true],
  ["site:docs.*.org", "https://docs.a.org/", true],
  ["site:a.*/docs", "https://a.de/docs/x", true],
  ["site:docs.*.org", "https://blog.a.org/", false],
  ["site:münchen.*", "https://münchen.de/", true],
  ["site:a.org.", "https://a.org/", true],
  ["-site:a.org", "https://www.a.org./", false],
  ["-site:a.org/item?id=1", "https://a.org/item?id=2", true],
  ["-site:a.org/#/old", "https://a.org/#/new", true],
  ["site:a.org/doc*", "https://a.org/docsearch", true],
])("%s and %s", async (condition, url, isKept) => {
  expect(await check(condition, { url })).toEqual({ isKept, warnings: [] });
});

test.each([
  ["-カート", { title: "クレジットカードの比較" }, true],
  ["-カード", { title: "ｸﾚｼﾞｯﾄｶｰﾄﾞ" }, false],
  ["-はは", { title: "はば" }, true],
  ["-мои", { title: "Мой дом" }, true],
  ["-ежик", { title: "Ёжик" }, false],
  ['-"sea otter"', { title: "The North Sea", description: "Otter, seal" }, true],
  ['-"sea otter"', { description: "out at sea ... otter pups" }, true],
  ['-"sea otter"', { description: "A sea-otter" }, false],
  ["-.NET", { description: "A fishing net" }, true],
  ["-.NET", { description: "In ASP.net" }, false],
  ["-#tag", { description: "A price tag" }, true],
  ["-#tag", { description: "A price tag, and #tags" }, true],
  ["-.NET", { description: "A net for docs.network" }, true],
  ["-.NET", { description: "It runs on .NET." }, false],
  ["-@user", { description: "Thanks, @User!" }, false],
  ["-diabet*", { description: "Diabetic diets" }, false],
  ["-diabet*", { description: "Prediabetes" }, true],
  ["title:herons", { title: "Field note", subtitle: "Herons at night" }, true],
])("%s and %j", async (condition, hit, isKept) => {
  expect(await check(condition, hit)).toEqual({ isKept, warnings: [] });
});

test.each(["-.NET", "-#tag", "-@user", "-$PATH", "-_id"])("%s is sent as an exclusion", (term) => {
  expect(explain(listing([], { dialect: googleStyle() }), `guide ${term}`).sent).toBe(`guide ${term}`);
});

test.each(["The recovery of ...", "The recovery of…"])(
  "a title cut short, %j, is kept with a warning",
  async (title) => {
    expect(await check("title:otter", { title }, {}, { strict: true })).toEqual({
      isKept: true,
      warnings: ["listing: can't check title:otter in titles that are cut short."],
    });
    expect(await check("-title:recovery", { title })).toMatchObject({ isKept: false });
  },
);

test("dates that a service may ignore are checked as well, and a result without one never throws", async () => {
  const dated = (published) =>
    check("", { published }, { filters: ["from", "to"], softDates: true }, { from: "2024", to: "2024", strict: true });
  expect(await dated("2024-12-31")).toEqual({ isKept: true, warnings: [] });
  expect(await dated("2025-01-01")).toEqual({ isKept: false, warnings: [] });
  expect(await dated(undefined)).toEqual({ isKept: true, warnings: [expect.stringContaining("may ignore dates")] });
});
