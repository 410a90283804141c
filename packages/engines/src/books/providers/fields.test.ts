import { expect, test } from "vitest";
import { cleanText } from "./fields.ts";

test.each(["<<Der>> Reiher", "<<Der >>Reiher", "¬Der¬ Reiher", "˜Derœ Reiher", "\u0098Der\u009c Reiher"])(
  "%j loses its sorting marks",
  (title) => expect(cleanText(title)).toBe("Der Reiher"),
);

test.each(["cout << x >> y", "a<<b>>c", "List<List<T>>", "¬ p and ¬ q", "Œuvres, sœurs"])("%j is left alone", (title) =>
  expect(cleanText(title)).toBe(title),
);
