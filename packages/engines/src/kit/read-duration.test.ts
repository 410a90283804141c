import { expect, test } from "vitest";
import { readDuration } from "./read-duration.ts";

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
