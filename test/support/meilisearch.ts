import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { condaEnvironment } from "./conda.ts";
import { freePort, scratchFolder, startServer } from "./debian.ts";

const MASTER_KEY = "a-master-key-for-the-tests";

/** A real Meilisearch. `searchKey` may search every index, and `addIndex` gives the new index's address. */
export async function startMeilisearch() {
  const program = join(await condaEnvironment("meilisearch=1.5.1"), "bin/meilisearch");
  const port = await freePort();
  const options = ["--no-analytics", "--http-addr", `127.0.0.1:${port}`, "--master-key", MASTER_KEY];
  const server = await startServer([program, ...options], port, { folder: scratchFolder() });

  async function call(method: string, path: string, body?: object) {
    const headers = { authorization: `Bearer ${MASTER_KEY}`, "content-type": "application/json" };
    return (await fetch(server.url + path, { method, headers, body: JSON.stringify(body) })).json();
  }

  async function change(method: string, path: string, body: object) {
    const { taskUid } = await call(method, path, body);
    while (true) {
      const task = await call("GET", `/tasks/${taskUid}`);
      if (task.status === "succeeded") return;
      if (!["enqueued", "processing"].includes(task.status)) throw new Error(`${path}: ${JSON.stringify(task)}`);
      await sleep(100);
    }
  }

  async function addIndex(name: string, documents: object[], settings: object = {}) {
    await change("PATCH", `/indexes/${name}/settings`, settings);
    await change("POST", `/indexes/${name}/documents?primaryKey=id`, documents);
    return `${server.url}/indexes/${name}`;
  }

  const { key } = await call("POST", "/keys", { actions: ["search"], indexes: ["*"], expiresAt: null });
  return { ...server, masterKey: MASTER_KEY, searchKey: key as string, addIndex };
}
