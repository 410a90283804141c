// The relay and the search endpoint, served by each runtime and called from Node.
import { remote } from "@fossick/client";
import { search, viaRelay } from "@fossick/core";
import { arxiv } from "@fossick/engines";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { listen } from "../support/loopback.ts";
import { installPackage, type Project } from "./support/project.ts";
import { runScript, startScript } from "./support/scripts.ts";
import { EXPECTED, type Services, startServices } from "./support/services.ts";
import { startWorkerd } from "./support/workerd.ts";

let project: Project;
let services: Services;
let bystander: Awaited<ReturnType<typeof listen>>;
const bytes = new Uint8Array(10_000).fill(32);

beforeAll(async () => {
  project = installPackage();
  bystander = await listen((_, response) => response.end());
  const pour = async (controller: ReadableStreamDefaultController) => {
    await new Promise((resolve) => setTimeout(resolve, 1));
    controller.enqueue(bytes);
  };
  const routes = {
    "/away": () => new Response(null, { status: 307, headers: { location: `${bystander.url}/arxiv` } }),
    "/endless": () => new Response(new ReadableStream({ pull: pour })),
    "/stalled": () => new Response(new ReadableStream({ start: pour })),
  };
  services = await startServices({ routes });
});
afterAll(async () => {
  await Promise.all([services?.close(), bystander?.close()]);
  project?.remove();
});

const prelude = () => `import { handlers } from "./handlers.js"; const handler = handlers("${services.url}");`;
const starters = {
  workerd: () => startWorkerd(project, `${prelude()} export default { fetch: handler };`),
  deno: () =>
    startScript(
      project,
      "deno",
      (port) => `${prelude()} Deno.serve({ hostname: "127.0.0.1", port: ${port} }, handler);`,
    ),
  bun: () =>
    startScript(
      project,
      "bun",
      (port) => `${prelude()} Bun.serve({ hostname: "127.0.0.1", port: ${port}, fetch: handler });`,
    ),
  node: () =>
    startScript(
      project,
      "node",
      (port) => `${prelude()} await (await import("fossick/node")).serve(handler, { port: ${port} });`,
    ),
};

describe.each(Object.entries(starters))("served by %s", (_, start) => {
  let server: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    server = await start();
  });
  afterAll(() => server?.stop());

  const relayed = (url: string, relay = "/relay") =>
    search(arxiv({ url }), "otter", { fetch: viaRelay(server.url + relay), pace: false, retries: 0 }).all();

  test("the scenario passes through the relay", async () => {
    const main = `import { viaRelay } from "fossick"; import { scenario } from "./scenario.js";
      console.log(JSON.stringify(await scenario("${services.url}", { fetch: viaRelay("${server.url}/relay") })));`;
    const { stdout, stderr } = await runScript(project, "node", project.write("main.js", main));
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual(EXPECTED);
  });

  test("the relay reaches no other server, directly or by a redirect", async () => {
    for (const url of [`${bystander.url}/arxiv`, `${services.url}/away`]) {
      await expect(relayed(url)).rejects.toThrow("the relay does not forward to this address");
    }
    expect(services.seen.at(-1)?.url.pathname).toBe("/away");
    expect(bystander.requests).toEqual([]);
  });

  test("a reply that the relay cuts off is never taken for a whole one", async () => {
    await expect(relayed(`${services.url}/endless`)).rejects.toMatchObject({ code: "too-large" });
    await expect(relayed(`${services.url}/stalled`, "/hasty-relay")).rejects.toThrow("the relay broke off the reply");
  });

  test("50 searches at once page through the endpoint, on signed cursors", async () => {
    const titles = async () =>
      (await search(remote({ url: `${server.url}/search`, engine: "html" }), "otter").all()).map(({ title }) => title);
    expect(await Promise.all(Array.from({ length: 50 }, titles))).toEqual(Array(50).fill(EXPECTED.html));
  });

  test("the endpoint's errors are typed, and so is its rate limit", async () => {
    const first = (path: string) => search(remote({ url: server.url + path, engine: "busy" }), "otter").first();
    await expect(first("/scarce")).rejects.toMatchObject({ code: "rate-limited", engine: "busy", status: 429 });
    await expect(first("/scarce")).rejects.toThrow("too many requests from this client");
  });
});
