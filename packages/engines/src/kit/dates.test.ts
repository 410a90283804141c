import { expect, test } from "vitest";
import { dayRange, isoDate, unixDate } from "./dates.ts";

test.each([
  ["2024", "2024"],
  ["2024-03", "2024-03"],
  [" 2024-03-05 ", "2024-03-05"],
  ["2024-03-05 10:30", "2024-03-05T10:30"],
  ["2024-03-05T10:30:00.0000000", "2024-03-05T10:30:00"],
  ["2024-03-05T10:30:00.25+0100", "2024-03-05T10:30:00.25+01:00"],
  ["2024-03-05 10:30:00+01", "2024-03-05T10:30:00+01:00"],
])("keeps the precision of %s", (text, date) => expect(isoDate(text)).toBe(date));

test.each([
  "Tue, 05 Mar 2024 10:30:00 GMT",
  "Tue, 5 Mar 2024 11:30 +0100",
  "Tue, 05 Mar 24 05:30:00 EST",
  "Mon, 04 Mar 2024 23:30:00 -1100",
  "Tue Mar 05 2024 11:30:00 GMT+0100 (Central European Standard Time)",
  "Tue Mar 5 10:30:00 UTC 2024",
  "March 5, 2024, 2:30 a.m. PST",
  "5 March 2024 12:30 PM +02:00",
  "2024-03-05 10:30:00 UTC",
  "ter., 05 mar. 2024 10:30:00 GMT",
])("reads the moment in %s", (text) => expect(isoDate(text)).toBe("2024-03-05T10:30:00Z"));

test.each([
  "10:30, 5 March 2024",
  "Posted: 2024-03-05",
  "Updated on 05.03.2024 at 10:30",
  "March 5th, 2024 at 10:30",
  "Tuesday, March 5, 2024",
  "Tue 5 Mar 2024",
  "Mar. 5, 2024 11:45 PM",
  "11pm, 5 March 2024",
  "10:30:15 5-Mar-2024",
  "the 5th of March, 2024",
  "Posted on March 5, 2024",
  "Last updated: 5\u00a0March\u00a02024",
  "5 March 2024, 23:30 CET",
  "5 March 2024 23:30 GMT+1",
  "by Ann, March 5, 2024 · 12 comments",
  "12 KB (1,234 words) - 10:30, 5 March 2024",
  "2024 Mar 5",
  "2024 Mar 5-7",
  "5. März 2024",
  "5 March 2024, 14:00-16:00",
  "10:30-11:30, 5 March 2024",
  "Issue 12, 5 March 2024",
  "v1.2 - 5 March 2024",
  "5 de marzo de 2024",
  "05.03.2024",
  "5.3.2024, 10:30",
  "2024/3/5",
  "2024年3月5日",
])("reads the day in %s", (text) => expect(isoDate(text)).toBe("2024-03-05"));

test.each([
  ["March 2024", "2024-03"],
  ["March, 2024", "2024-03"],
  ["10:30, March 2024", "2024-03"],
  ["2024 Dec-2025 Jan", "2024-12"],
  ["Sept 1st, 2024", "2024-09-01"],
  ["21st August 2024", "2024-08-21"],
  ["mar., 5 nov. 2024", "2024-11-05"],
  ["5. Okt. 2024", "2024-10-05"],
  ["5 févr. 2024", "2024-02-05"],
  ["5 dic 2024", "2024-12-05"],
  ["30/04/2014", "2014-04-30"],
  ["4/30/2014", "2014-04-30"],
  ["29 February 2024", "2024-02-29"],
])("reads %s as %s", (text, date) => expect(isoDate(text)).toBe(date));

test.each([
  "5/3/2024",
  "30 February 2024",
  "Fri, 30 Feb 2024 10:30:00 GMT",
  "2024-02-30",
  "2024-13",
  "0 March 2024",
  "3 days ago",
  "March 5",
  "5 Mar 24",
  "Marketing 2024",
  "Decided 12 cases in 2024",
  "Issue 12, March 2024",
  "March 2024, 12 comments",
  "5–7 March 2024",
  "5 - 7 March 2024",
  "5th to 7th March 2024",
  "Issue 12 March 2024",
  "No. 12 March 2024",
  "March 5, 2024 to April 2, 2025",
  "March, 5 April 2024 and later",
  "28 thg 1, 2013",
  "",
  20240305,
  null,
])("makes no guess at %s", (text) => expect(isoDate(text)).toBeUndefined());

test("reads seconds since the epoch", () => {
  expect([0, 1_709_634_600, 1e15, Number.NaN, "1"].map(unixDate)).toEqual([
    "1970-01-01T00:00:00Z",
    "2024-03-05T10:30:00Z",
    undefined,
    undefined,
    undefined,
  ]);
});

test("closes an open range of days", () => {
  expect(dayRange({ to: "2024-03-05" }, "..")).toBe("1990-01-01..2024-03-05");
  expect(dayRange({}, "..")).toBeUndefined();
});
