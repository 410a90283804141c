import { expect, test } from "vitest";
import { readCount, readDuration } from "./amounts.ts";

test.each([
  ["About 12,900,000 results", 12_900_000],
  ["Ungefähr 1.230 Ergebnisse (0,45 Sekunden)", 1230],
  ["Environ 4\u202f560\u202f000 résultats", 4_560_000],
  ["1’234 Treffer", 1234],
  ["12,34,567 results", 1_234_567],
  ["约 69,100 个结果", 69_100],
  ["约 1.2 万条", 12_000],
  ["1.5M results", 1_500_000],
  ["حوالي ١٬٢٣٤ نتيجة", 1234],
  ["१२३ परिणाम", 123],
  ["１２件", 12],
  ["Results 21 – 40 of 45", 45],
  ["1-10 of exactly 45 matches", 45],
  ["3 results in 120 ms", 3],
  ["3 results (1.234 seconds)", 3],
  ["3 results (0.123)", 3],
  ["0 results", 0],
  ["No results", undefined],
  [undefined, undefined],
])("reads %s", (line, count) => {
  expect(readCount(line)).toBe(count);
});

test.each([
  ["3 results for 1984", "1984", 3],
  ["1,984 results", "984", 1984],
  ["7 results", "7", 7],
])("passes over the query in %s", (line, query, count) => {
  expect(readCount(line, query)).toBe(count);
});

test.each([
  ["01:56", 116],
  ["1:10:42", 4242],
  ["90:00", 5400],
  ["PT36M44S", 2204],
  ["P1DT1S", 86_401],
  [8.5, 8.5],
  ["42", 42],
  ["P0D", undefined],
  [0, undefined],
  [-1, undefined],
  ["LIVE", undefined],
  ["1:75", undefined],
  [null, undefined],
])("reads %s as %s", (value, seconds) => expect(readDuration(value)).toBe(seconds));
