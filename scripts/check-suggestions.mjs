// Replays real recorded suggestions through the built package. Each file's name begins with its engine's.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { suggest } from "fossick";
import { duckduckgo, searxng, wikipedia } from "fossick/engines";

const [folder] = process.argv.slice(2);
const engines = [duckduckgo(), wikipedia(), searxng({ url: "https://searx.example/" })];
const recordings = JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));

for (const { file, request, expect } of recordings) {
  const engine = engines.find(({ name }) => file.startsWith(name));
  const fetch = async () => new Response(readFileSync(join(folder, file)));
  deepStrictEqual(await suggest(engine, request.query, { fetch, pace: false }), expect.suggestions);
}
console.log(`suggestions: ${recordings.length} recordings passed`);
