// The CPU time of a Worker's start-up and of its first search, each in a new workerd process.
import { checkSameResults, firstSearch, HTML_ENGINES, servePage, WORKERS } from "../support/search-workers.mjs";
import { ms, report, timeBeside } from "../support/table.mjs";
import { geometricMean, interleave, mapValues, median } from "../support/timing.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 21);
const WITHOUT_PEERS = ["mojeek", "yahoo", "arxiv", "googleNews"];

/** Each Worker's median times. Its start-up is counted from that of an empty Worker in the same round. */
async function race(engine, peers) {
  const page = await servePage(engine);
  const contenders = {};
  for (const name of ["empty", "fossick", "warmedUp", ...peers]) {
    const folder = await WORKERS[name](page);
    contenders[name] = () => firstSearch(folder);
  }
  const { empty, ...outcomes } = await interleave(contenders, { rounds: ROUNDS });
  checkSameResults(mapValues(outcomes, ([first]) => first.results));
  const times = mapValues(outcomes, (rounds) => ({
    search: median(rounds.map(({ search }) => search)),
    startUp: median(rounds.map(({ startUp }, round) => startUp - empty[round].startUp)),
  }));
  const figures = Object.entries(times).map(([name, { search, startUp }]) => `${name} ${ms(search)} + ${ms(startUp)}`);
  console.error(`  ${engine}, search + start-up: ${figures.join(", ")}`);
  return times;
}

const times = {};
for (const engine of HTML_ENGINES) times[engine] = await race(engine, ["cheerio", "htmlRewriter"]);
times.wikipedia = await race("wikipedia", ["bareJson"]);
for (const engine of WITHOUT_PEERS) times[engine] = await race(engine, []);

const searchOf = ({ search }) => search;
const bothOf = ({ search, startUp }) => search + startUp;

function htmlRow(measure, ours, peer, peerName, timeOf) {
  const mean = (name) => geometricMean(HTML_ENGINES.map((engine) => timeOf(times[engine][name])));
  return timeBeside(measure, mean(ours), peerName, mean(peer));
}

function wikipediaRow(measure, ours, timeOf) {
  return timeBeside(measure, timeOf(times.wikipedia[ours]), "a bare `.json()`", timeOf(times.wikipedia.bareJson));
}

const engineRow = ([engine, { fossick, warmedUp }]) => ({
  measure: `First \`${engine}\` search`,
  fossick: ms(fossick.search),
  beside: `after \`warmUp\`: ${ms(warmedUp.search)}; start-up: ${ms(fossick.startUp)}, or ${ms(warmedUp.startUp)} with it`,
});

report([
  htmlRow("First HTML search", "fossick", "cheerio", "cheerio", searchOf),
  htmlRow("The same, with start-up", "fossick", "cheerio", "cheerio", bothOf),
  htmlRow("First HTML search after `warmUp`", "warmedUp", "cheerio", "cheerio", searchOf),
  htmlRow("The same, with start-up", "warmedUp", "cheerio", "cheerio", bothOf),
  htmlRow("First HTML search", "fossick", "htmlRewriter", "HTMLRewriter", searchOf),
  htmlRow("First HTML search after `warmUp`", "warmedUp", "htmlRewriter", "HTMLRewriter", searchOf),
  wikipediaRow("First `wikipedia` search", "fossick", searchOf),
  wikipediaRow("First `wikipedia` search after `warmUp`", "warmedUp", searchOf),
  ...Object.entries(times).map(engineRow),
]);
