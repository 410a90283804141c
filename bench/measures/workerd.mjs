import assert from "node:assert/strict";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { tsImport } from "tsx/esm/api";
import { startService } from "../support/service.mjs";
import { ms, report } from "../support/table.mjs";
import { interleave, median, percentile } from "../support/timing.mjs";

const CONNECTIONS = 8;
const REQUESTS_A_ROUND = 1000;

const { installPackage } = await tsImport("../../test/runtimes/support/project.ts", import.meta.url);
const { startWorkerd } = await tsImport("../../test/runtimes/support/workerd.ts", import.meta.url);

const service = await startService();
const url = `${service.url}/page`;
const target = `${url}?action=query&list=search&format=json&srsearch=otter`;

const handledBy = (create) => `
  import { wikipedia } from "fossick/engines";
  import { ${create} } from "fossick/worker";
  const engines = [wikipedia({ url: "${url}" })];
  export default { fetch: ${create}({ engines, origins: "*", pace: false, rateLimit: false }) };`;

const PASSING_ON = "a Worker that only passes requests on";

/** Each Worker's source, the form posted to it, and where the results are in its answer. */
const WORKERS = {
  [PASSING_ON]: {
    source: `export default { fetch: async (request) => fetch("${url}?" + (await request.text())) };`,
    fields: new URL(target).searchParams,
    resultsIn: (body) => body.query.search,
  },
  relay: { source: handledBy("createRelay"), fields: { url: target }, resultsIn: (body) => body.query.search },
  endpoint: { source: handledBy("createSearchHandler"), fields: { q: "otter" }, resultsIn: (body) => body.results },
};

const agent = new Agent({ keepAlive: true });

async function post(address, form) {
  const headers = { "content-type": "application/x-www-form-urlencoded" };
  const [response] = await once(request(address, { method: "POST", agent, headers }).end(form), "response");
  const body = await text(response);
  assert.equal(response.statusCode, 200, body);
  return body;
}

/** Each connection sends its next request when the last is answered. */
async function round(send) {
  const latencies = [];
  const start = performance.now();
  async function connection() {
    for (let i = 0; i < REQUESTS_A_ROUND / CONNECTIONS; i++) {
      const sent = performance.now();
      await send();
      latencies.push(performance.now() - sent);
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  return { rate: (1000 * REQUESTS_A_ROUND) / (performance.now() - start), p99: percentile(latencies, 0.99) };
}

const project = installPackage();
// workerd is in a process group of its own, so it would outlive a failure or a Ctrl-C.
process.on("SIGINT", () => process.exit(130)).on("exit", project.remove);

const titles = (results) => results.map(({ title }) => title);
const expected = titles((await (await fetch(target)).json()).query.search);
const contenders = {};
for (const [name, { source, fields, resultsIn }] of Object.entries(WORKERS)) {
  const worker = await startWorkerd(project, source);
  process.on("exit", worker.stop);
  const send = () => post(worker.url, `${new URLSearchParams(fields)}`);
  assert.deepEqual(titles(resultsIn(JSON.parse(await send()))), expected);
  contenders[name] = () => round(send);
}

const outcomes = await interleave(contenders, { warmUp: 2, rounds: 7 });

const medianOf = (name, figure) => median(outcomes[name].map((round) => round[figure]));
const throughput = (name) =>
  `${Math.round(medianOf(name, "rate"))} requests a second, p99 ${ms(medianOf(name, "p99"))}`;
const beside = `${PASSING_ON}: ${throughput(PASSING_ON)}`;

report([
  { measure: "The relay in workerd", fossick: throughput("relay"), beside },
  { measure: "The search endpoint in workerd", fossick: throughput("endpoint"), beside },
]);
process.exit();
