import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scratchFile } from "../../../test/support/scratch.ts";
import { fileStore } from "./index.ts";

const HOUR = 3_600_000;

test("stores that share a file keep each other's entries, until those expire", async () => {
  const path = join(scratchFile("new folder"), "seen.json");
  const [one, other] = [fileStore(path), fileStore(pathToFileURL(path))];
  expect(await one.get("constructor")).toBeUndefined();
  await Promise.all([one.set("__proto__", "ラッコ", Infinity), other.set("b", "2", HOUR), other.set("old", "3", -1)]);
  expect([await other.get("__proto__"), await one.get("b"), await one.get("old")]).toEqual(["ラッコ", "2", undefined]);
});

test.each<[string, (text: string) => Buffer]>([
  ["with a byte-order mark and CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["in UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("a file that an editor saved %s is read", async (_name, save) => {
  const path = scratchFile("seen.json");
  await fileStore(path).set("key", "value", HOUR);
  writeFileSync(path, save(readFileSync(path, "utf8")));
  expect(await fileStore(path).get("key")).toBe("value");
});

test("an empty file is a new one", async () => {
  const path = scratchFile("seen.json");
  writeFileSync(path, "");
  await fileStore(path).set("key", "value", HOUR);
  expect(await fileStore(path).get("key")).toBe("value");
});

test.each([
  ["password=hunter22", "is damaged"],
  ['{"name":"my-package"}', "is damaged"],
  ['{"format":"fossick-store","version":1,"entries":{"key":{"expi', "is damaged"],
  ['{"format":"fossick-store","version":1,"entries":{"key":{"value":"1"}}}', "is damaged"],
  ['{"format":"fossick-store","version":2}', "was written by a later version"],
])("%s is refused, and left as it is", async (text, problem) => {
  const path = scratchFile("seen.json");
  writeFileSync(path, text);
  const error = { code: "invalid-option", option: "store", message: expect.stringContaining(`${path} ${problem}`) };
  await expect(fileStore(path).get("key")).rejects.toMatchObject(error);
  await expect(fileStore(path).set("key", "value", HOUR)).rejects.toMatchObject(error);
  expect(readFileSync(path, "utf8")).toBe(text);
});

test("a folder is no file, and an address no path", async () => {
  await expect(fileStore(dirname(scratchFile("any"))).get("key")).rejects.toThrow("it is not a regular file");
  for (const path of ["", undefined, new URL("https://example.org/")]) {
    expect(() => fileStore(path)).toThrow("the store's file is not valid");
  }
});
