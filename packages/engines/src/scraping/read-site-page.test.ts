import { expect, test } from "vitest";
import { readSize } from "./read-site-page.ts";

test.each([
  ["18.4K", 18_842],
  ["1,5 MB", 1_572_864],
  ["2 GiB", 2 ** 31],
  ["1,234 bytes", 1234],
  ["12 KB (1,830 words) - 10:42, 5 March 2024", 12_288],
  ["512", 512],
  ["3 bedrooms, 5 minutes", undefined],
  [undefined, undefined],
])("reads %s", (text, size) => expect(readSize(text)).toBe(size));
