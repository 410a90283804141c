// Puts the specimens into Meilisearch, and tells it which fields are searched, filtered and ordered.
import { setTimeout } from "node:timers/promises";
import { indexSettings, specimens } from "./edge/specimens.js";

const { MEILISEARCH_URL, MEILISEARCH_API_KEY } = process.env;
if (!MEILISEARCH_URL) throw new Error("Set MEILISEARCH_URL to the server's address, such as http://127.0.0.1:7700.");

async function call(method, path, body) {
  const headers = { "content-type": "application/json" };
  if (MEILISEARCH_API_KEY) headers.authorization = `Bearer ${MEILISEARCH_API_KEY}`;
  const response = await fetch(MEILISEARCH_URL + path, { method, headers, body: JSON.stringify(body) });
  const answer = await response.json();
  if (!response.ok || answer.error) throw new Error((answer.error ?? answer).message);
  return answer;
}

/** Meilisearch queues a change, and makes it later. */
async function change(method, path, body) {
  const { taskUid } = await call(method, `/indexes/specimens${path}`, body);
  while ((await call("GET", `/tasks/${taskUid}`)).status !== "succeeded") await setTimeout(100);
}

await change("PATCH", "/settings", indexSettings);
await change("POST", "/documents?primaryKey=id", specimens);
console.log(`Meilisearch has ${specimens.length} specimens.`);
