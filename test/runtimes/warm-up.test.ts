// `warmUp` passes over an engine that fails, so only real workerd shows that start-up's restrictions stop none.
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { installPackage, type Project } from "./support/project.ts";
import { EXPECTED, type Services, startServices } from "./support/services.ts";
import { startWorkerd } from "./support/workerd.ts";

let project: Project;
let services: Services;

beforeAll(async () => {
  project = installPackage();
  services = await startServices();
});
afterAll(async () => {
  await services?.close();
  project?.remove();
});

test("warmUp runs an engine during a Worker's start-up, and sends nothing", async () => {
  const worker = await startWorkerd(
    project,
    `import { search } from "fossick";
    import { duckduckgo } from "fossick/engines";
    import { warmUp } from "fossick/worker";
    const inner = duckduckgo({ url: "${services.url}/html" });
    let hitsRead = 0;
    async function parse(reply, ask) {
      const page = await inner.parse(reply, ask);
      hitsRead += page.hits.length;
      return page;
    }
    const engine = { ...inner, parse };
    await warmUp([engine]);
    const atStartUp = hitsRead;
    export default { fetch: async () => Response.json({ atStartUp, first: await search(engine, "otter").first() }) };`,
  );
  onTestFinished(worker.stop);
  const { atStartUp, first } = await (await fetch(worker.url)).json();
  expect(atStartUp).toBeGreaterThan(10);
  expect(first.title).toBe(EXPECTED.html[0]);
  expect(services.seen).toHaveLength(1);
});
