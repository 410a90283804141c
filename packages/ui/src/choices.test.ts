import fc from "fast-check";
import { expect, test } from "vitest";
import { readChoices, withFilter, writeChoices } from "./choices.ts";

test("parameters are read, and any others are passed over", () => {
  const params =
    "?q=oak+lamp&wood.any=oak&wood.any=ash&price.lte=50&price.gte=&sold.not=true&order=-price&page=2&utm=x";
  expect(readChoices(params)).toEqual({
    query: "oak lamp",
    where: { wood: { any: ["oak", "ash"] }, price: { lte: 50 }, sold: { not: [true] } },
    orderBy: { field: "price", direction: "desc" },
    page: 2,
  });
});

test("a framework's object keeps its lists", () => {
  expect(readChoices({ "wood.any": ["oak", "a,b"], q: undefined }).where).toEqual({ wood: { any: ["oak", "a,b"] } });
});

test.each(["0", "-3", "two", ""])("page=%s is the first", (page) => {
  expect(readChoices({ page }).page).toBe(1);
});

test.each(["null", "[]", '{"a":1}'])("the value %s is only text", (text) => {
  expect(readChoices({ "wood.any": text, "price.gte": text }).where).toEqual({
    wood: { any: [text] },
    price: { gte: text },
  });
});

test("a field named like a built-in one is only a field", () => {
  const { where } = readChoices("__proto__.any=x&constructor.gte=1");
  expect(Object.keys(where)).toEqual(["__proto__", "constructor"]);
  expect([{}.any, Object.gte]).toEqual([undefined, undefined]);
});

test.each([
  ["oak", { any: ["oak"] }],
  [false, { any: [false] }],
  [
    { not: "oak", gte: 0, lte: undefined },
    { not: ["oak"], gte: 0 },
  ],
  [{ gte: new Date(0) }, { gte: "1970-01-01T00:00:00.000Z" }],
  // The search refuses it, so it must get there.
  [{ min: 3 }, { min: 3 }],
  [new Set(["oak"]), { any: [new Set(["oak"])] }],
  [[], undefined],
  [undefined, undefined],
])("the filter %j is held as %j", (filter, held) => {
  expect(withFilter({ field: { any: ["old"] } }, "field", filter)).toEqual({ field: held });
});

test("every value comes back from the URL with its type", () => {
  const lookalikes = fc.constantFrom("1850", "true", "null", '"oak"', "", " 1", "[1]", "a&b=c", "1e3");
  const value = fc.oneof(lookalikes, fc.string({ unit: "grapheme" }), fc.integer(), fc.boolean());
  const field = fc.constantFrom("wood", "size.width", "q", "a b", "x.any");
  const property = fc.property(field, fc.array(value, { minLength: 1 }), (name, any) => {
    const choices = { query: "a & b", where: { [name]: { any } }, orderBy: { field: name, direction: "asc" }, page: 3 };
    expect(readChoices(writeChoices(choices))).toEqual(choices);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
