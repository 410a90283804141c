import { expect, test } from "vitest";
import { nextOffset, nextPageNumber } from "./paging.ts";

const at = (position: number) => ({ position, pageSize: 10 });

test.each([
  ["more are promised", 10, 10, 35, 20],
  ["there is no total, and the page is short", 10, 4, undefined, 14],
  ["the total is below what has come", 10, 10, 15, 20],
  ["the total is 0, and yet there are results", 0, 10, 0, 10],
  ["the page is longer than was asked for", 10, 12, 35, 20],
  ["the total is reached", 10, 10, 20, undefined],
  ["the page is empty", 10, 0, 35, undefined],
])("nextOffset when %s", (_, position, count, total, expected) => {
  expect(nextOffset(at(position), count, total)).toBe(expected);
});

test.each([
  ["more are promised", 10, 21, 3],
  ["there is no total, and the page is short", 4, undefined, 3],
  ["the total is below what has come", 10, 15, 3],
  ["the total is reached", 5, 15, undefined],
  ["the page is empty", 0, 35, undefined],
])("nextPageNumber after page 2 when %s", (_, count, total, expected) => {
  expect(nextPageNumber(at(2), count, total)).toBe(expected);
});
