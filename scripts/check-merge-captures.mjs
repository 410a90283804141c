// Merges real recorded pages of three engines for one query, and checks what comes first. Run it after a build.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { merge, search } from "fossick";
import { bing, brave, mojeek } from "fossick/engines";

const captures = process.env.CAPTURES ?? resolve(import.meta.dirname, "../../shared/captures");
const EXPECTED = ["javascript.info/", "w3schools.com/js/"];

const engines = [bing(), brave(), mojeek()];
const pages = new Map(
  engines.map(({ name, url }) => [new URL(url).host, readFileSync(join(captures, name, "javascript-tutorial.html"))]),
);
const fetch = async (url) =>
  new Response(pages.get(new URL(url).host), { headers: { "content-type": "text/html; charset=utf-8" } });

const found = search(merge(engines), "javascript tutorial", { fetch, pace: false, retries: 0 });
const results = await found.all();
const bare = ({ url }) => url.replace(/^https?:\/\/(www\.)?/, "").replace(/\/?$/, "/");

const faults = found.warnings.filter(({ code }) => code === "engine-failed").map(({ message }) => message);
for (const address of EXPECTED) {
  const [result, ...copies] = results.filter((each) => bare(each) === address);
  if (!result || results.indexOf(result) > 1) faults.push(`${address} is neither first nor second`);
  else if (result.sources?.length !== 2) faults.push(`${address} has the sources ${result.sources}, not two`);
  if (copies.length > 0) faults.push(`${address} comes ${copies.length + 1} times`);
}

for (const { rank, url, sources } of results.slice(0, 3)) console.log(`${rank}. ${url} (${sources?.join(", ")})`);
for (const fault of faults) console.error(`FAIL ${fault}`);
console.log(`merge of captures: ${results.length} results, ${faults.length} faults`);
process.exitCode = faults.length > 0 ? 1 : 0;
