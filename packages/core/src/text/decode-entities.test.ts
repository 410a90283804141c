import { decodeHTML, decodeHTMLAttribute, decodeHTMLStrict } from "entities/decode";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeAsBrowser, decodeEntities } from "./decode-entities.ts";
import { LATIN_1_NAMES, OTHER_COMMON_NAMES, RARE_NAMES } from "./entity-names.ts";

const NAMES = [
  ...LATIN_1_NAMES.match(/\w+/g),
  ...Object.keys(OTHER_COMMON_NAMES),
  ...RARE_NAMES.match(/(?<=[:,])\w+/g),
];

function expectAsThePackage(text: string) {
  const decoded = [decodeAsBrowser(text, "text"), decodeAsBrowser(text, "attribute")];
  expect(decoded, text).toEqual([decodeHTML(text), decodeHTMLAttribute(text)]);
}

test("each of HTML's 2,125 entities is listed once, and decoded as the entities package decodes it", () => {
  expect([NAMES.length, new Set(NAMES).size]).toEqual([2125, 2125]);
  const entities = NAMES.map((name) => `&${name};`);
  expect(entities.map(decodeEntities)).toEqual(entities.map((entity) => decodeHTMLStrict(entity)));
});

test.each([";", "", "x", "=", "x;"])("in a page, a name before %j is read as a browser reads it", (ending) => {
  expectAsThePackage(NAMES.map((name) => `&${name}${ending}`).join(" "));
});

test("so is any run of scraps", () => {
  const scraps = "& & &# &#x &#X ; ; = . amp AMP lt copy COPY not in curren rsquo alpha q 0 1 39 150 e3 D800 b1 _";
  const text = fc
    .array(fc.constantFrom(...scraps.split(" ")), { maxLength: 6, size: "max" })
    .map((parts) => parts.join(""));
  fc.assert(fc.property(text, expectAsThePackage), { seed: 1, numRuns: 3000 });
});
