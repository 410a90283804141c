// The CPU time of a search in a Worker that has made hundreds.
import { startIsolate } from "../support/isolate.mjs";
import { checkSameResults, HTML_ENGINES, laterSearches, servePage, WORKERS } from "../support/search-workers.mjs";
import { ms, report, timeBeside } from "../support/table.mjs";
import { geometricMean, interleave, mapValues, median } from "../support/timing.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 11);
const SEARCHES_A_ROUND = 50;

async function race(engine, peers) {
  const page = await servePage(engine);
  const isolates = {};
  const results = {};
  for (const name of ["fossick", ...peers]) {
    isolates[name] = await startIsolate(await WORKERS[name](page));
    results[name] = await isolates[name].get("/later");
  }
  checkSameResults(results);
  const contenders = mapValues(isolates, (isolate) => () => laterSearches(isolate, SEARCHES_A_ROUND));
  const times = mapValues(await interleave(contenders, { warmUp: ROUNDS, rounds: ROUNDS }), median);
  for (const isolate of Object.values(isolates)) await isolate.stop();
  const figures = Object.entries(times).map(([name, time]) => `${name} ${ms(time)}`);
  console.error(`  ${engine}: ${figures.join(", ")}`);
  return times;
}

const html = [];
for (const engine of HTML_ENGINES) html.push(await race(engine, ["htmlRewriter", "cheerio"]));
const wikipedia = await race("wikipedia", ["bareJson"]);

const mean = (name) => geometricMean(html.map((times) => times[name]));

report([
  timeBeside("Warm HTML search", mean("fossick"), "cheerio", mean("cheerio")),
  timeBeside("Warm HTML search", mean("fossick"), "HTMLRewriter", mean("htmlRewriter")),
  timeBeside("Warm `wikipedia` search", wikipedia.fossick, "a bare `.json()`", wikipedia.bareJson),
]);
