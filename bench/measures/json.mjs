import assert from "node:assert/strict";
import { wikipedia } from "../../dist/engines.js";
import { pageSource } from "../support/pages.mjs";
import { firstPage } from "../support/parse-race.mjs";
import { startService } from "../support/service.mjs";
import { report, timeBeside } from "../support/table.mjs";
import { medianTimes } from "../support/timing.mjs";

const service = await startService();
const url = `${service.url}/page`;

async function fetchEntries(init) {
  const query = new URLSearchParams({ action: "query", list: "search", format: "json", srsearch: "otter" });
  return (await (await fetch(`${url}?${query}`, init)).json()).query.search;
}

/** About the least that a client can do and still give results: a timeout, a name, addresses and plain text. */
async function minimal() {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), 60_000);
  const entries = await fetchEntries({ signal: controller.signal, headers: { "user-agent": "minimal/1" } });
  clearTimeout(timer);
  return entries.map(({ title, snippet }) => ({
    url: `${service.url}/wiki/${encodeURIComponent(title.replaceAll(" ", "_"))}`,
    title,
    description: snippet.replace(/<[^<>]*>/g, ""),
  }));
}

const contenders = { fossick: () => firstPage(wikipedia({ url }), "otter"), bare: () => fetchEntries(), minimal };

const titles = (results) => results.map(({ title }) => title);
for (const peer of [fetchEntries, minimal]) assert.deepEqual(titles(await contenders.fossick()), titles(await peer()));
const { fossick, bare, minimal: least } = await medianTimes(contenders, { warmUp: 2000, rounds: 3001 });
service.stop();

const measure = `JSON to results on Node, ${pageSource} page`;

report([
  timeBeside(measure, fossick, "`fetch` and `.json()`", bare),
  timeBeside(measure, fossick, "a minimal client", least),
]);
