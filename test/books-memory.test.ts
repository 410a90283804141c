import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { books, openLibrary } from "@fossick/engines/books";
import { expect, test } from "vitest";
import { listed } from "../packages/engines/src/books/providers/open-library.fixture.ts";
import { nthIsbn } from "./support/library.ts";
import { listen } from "./support/loopback.ts";

const COUNT = 100_000;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

function heapMegabytes() {
  collectGarbage();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

test("100,000 ISBNs run in flat memory", { timeout: 300_000 }, async ({ onTestFinished }) => {
  const isKnown = (isbn: string) => !isbn.endsWith("0");
  const server = await listen((request, response) => {
    const keys = `${new URL(`${request.url}`, server.url).searchParams.get("bibkeys")}`.split(",");
    const records = keys.filter(isKnown).map((key) => [key, listed(key.slice("ISBN:".length))]);
    // The log of requests would itself grow.
    server.requests.length = 0;
    response.end(JSON.stringify(Object.fromEntries(records.reverse())));
  });
  onTestFinished(async () => void (await server.close()));
  async function* isbns() {
    for (let n = 0; n < COUNT; n++) yield nthIsbn(n);
  }

  const heap: number[] = [];
  let [seen, wrong] = [0, 0];
  for await (const outcome of books([openLibrary({ url: server.url })], { pace: false }).findMany(isbns())) {
    const isbn = nthIsbn(seen++);
    const isRight = isKnown(isbn)
      ? outcome.status === "found" && outcome.book.isbn13 === isbn
      : outcome.status === "not-found";
    if (!isRight || outcome.input !== isbn) wrong++;
    if (seen % 20_000 === 0) heap.push(heapMegabytes());
  }
  console.info(`Heap after each 20,000 ISBNs, in MB: ${heap.map((size) => size.toFixed(1)).join(", ")}`);
  expect([seen, wrong]).toEqual([COUNT, 0]);
  // Keeping 50 bytes of each input would break this.
  expect(Math.max(...heap) - heap[0]).toBeLessThan(3);
});
