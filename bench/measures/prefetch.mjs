import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { mediawiki } from "../../dist/engines.js";
import { search } from "../../dist/index.js";
import { startService } from "../support/service.mjs";
import { report, timeBeside } from "../support/table.mjs";
import { medianTimes } from "../support/timing.mjs";

const service = await startService();
// Pacing stays on: this engine leaves 100 ms between requests.
const engine = mediawiki({ url: `${service.url}/after/100/api.php` });

const reading = (prefetch) => async () => {
  let pages = 0;
  for await (const _page of search(engine, "otter", { prefetch, limit: 200, pageSize: 10 }).pages()) {
    pages++;
    await sleep(100);
  }
  assert.equal(pages, 20);
};

const { ahead, plain } = await medianTimes({ ahead: reading(true), plain: reading(false) }, { rounds: 3 });
service.stop();

report([timeBeside("20 pages at 100 ms, with 100 ms of work on each, with `prefetch`", ahead, "without it", plain)]);
