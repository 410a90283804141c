// How much of a service's rate is used while a crowd of searches waits for it.
import { setTimeout as sleep } from "node:timers/promises";
import * as today from "../../dist/index.js";
import { importRelease, RELEASE_NAME } from "../support/release.mjs";
import { report } from "../support/table.mjs";

const [CROWD, INTERVAL, DURATION] = [10_000, 100, 5000];

async function sentBy({ search }) {
  let sent = 0;
  async function answer() {
    sent++;
    return { hits: [] };
  }
  const engine = { name: "crowded", interval: INTERVAL, page: (_ask, io) => io.exchange("crowded.example", answer) };
  const stop = new AbortController();
  const searches = Array.from({ length: CROWD }, () => search(engine, "otter", { signal: stop.signal }).first());
  // Counting starts once they have all joined the queue.
  await sleep(0);
  sent = 0;
  await sleep(DURATION);
  const count = sent;
  stop.abort();
  await Promise.allSettled(searches);
  return count;
}

const sent = await sentBy(today);
const released = await sentBy(await importRelease("index"));
report([
  {
    measure: `Requests sent, of ${DURATION / INTERVAL} that the service allows, while 10,000 searches wait`,
    fossick: `${sent}`,
    beside: `${RELEASE_NAME}: ${released}`,
  },
]);
