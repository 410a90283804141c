import assert from "node:assert/strict";
import { mediawiki } from "../../dist/engines.js";
import { merge, search } from "../../dist/index.js";
import { firstPage } from "../support/parse-race.mjs";
import { startService } from "../support/service.mjs";
import { report, timeBeside } from "../support/table.mjs";
import { medianTimes } from "../support/timing.mjs";

const service = await startService();
const answeringIn = (delay) => mediawiki({ url: `${service.url}/after/${delay}/api.php` });
// Neither the fastest nor the slowest is the first to be asked.
const five = [200, 350, 50, 500, 100].map(answeringIn);
const firstResult = (engine) => search(engine, "otter", { pace: false }).first();

const contenders = {
  fastest: () => firstResult(answeringIn(50)),
  arrival: () => firstResult(merge(five, { order: "arrival" })),
  slowest: () => firstPage(answeringIn(500), "otter"),
  ranked: () => firstPage(merge(five), "otter"),
};

assert.equal((await contenders.arrival()).url, (await contenders.fastest()).url);
assert.equal((await contenders.ranked()).length, 50);
// The waits are too long for a warm-up of hundreds of rounds, so engines that hardly wait stand in.
const quick = [0, 1, 2, 3, 4].map(answeringIn);
for (let i = 0; i < 100; i++) {
  await firstPage(merge(quick), "otter");
  await firstResult(merge(quick, { order: "arrival" }));
}
const times = await medianTimes(contenders, { warmUp: 1, rounds: 15 });
service.stop();

report([
  timeBeside("Five engines merged: the first result", times.arrival, "the fastest alone", times.fastest),
  timeBeside("Five engines merged: the ranked page", times.ranked, "the slowest alone", times.slowest),
]);
