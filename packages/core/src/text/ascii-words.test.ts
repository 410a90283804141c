import fc from "fast-check";
import { expect, test } from "vitest";
import { wordsOf } from "./words.ts";

test("text that needs no folding has the words that folding would give it", () => {
  const text = fc.string({ unit: fc.constantFrom(..."aC1++## ._–—‘’“”«»‹›·•…") });
  const property = fc.property(text, (plain) => {
    expect([...wordsOf(plain), "e"]).toEqual(wordsOf(`${plain} é`));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
