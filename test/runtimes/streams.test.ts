// A streamed search over real sockets, served by each runtime.
import { createClient } from "@fossick/client";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { listen } from "../support/loopback.ts";
import { installPackage, type Project } from "./support/project.ts";
import { startScript } from "./support/scripts.ts";
import { startWorkerd } from "./support/workerd.ts";

let project: Project;
let service: Awaited<ReturnType<typeof listen>>;
/** The slow engine's requests, each held until a test answers it. */
const held: { answer(): void; isClosed: boolean }[] = [];

beforeAll(async () => {
  project = installPackage();
  service = await listen((request, response) => {
    const name = request.url?.includes("slow") ? "slow" : "fast";
    const answer = () => response.end(JSON.stringify({ hits: [{ url: `https://${name}.example/`, title: name }] }));
    if (name === "fast") return answer();
    const entry = { answer, isClosed: false };
    response.on("close", () => Object.assign(entry, { isClosed: true }));
    held.push(entry);
  });
});
afterAll(async () => {
  await service?.close();
  project?.remove();
});

const prelude = () => `
  import { createSearchHandler } from "fossick/worker";
  const engines = ["slow", "fast"].map((name) => ({
    name, request: () => ({ url: "${service.url}/" + name }), parse: (reply) => reply.json(),
  }));
  const handler = createSearchHandler({ engines, origins: "*", rateLimit: false, mergeDeadline: 50000 });`;

const script = (runtime: "node" | "deno" | "bun", serving: (port: number) => string) => () =>
  startScript(project, runtime, (port) => `${prelude()} ${serving(port)}`);

describe.each([
  ["workerd", () => startWorkerd(project, `${prelude()} export default { fetch: handler };`)],
  ["node", script("node", (port) => `import { serve } from "fossick/node"; await serve(handler, { port: ${port} });`)],
  ["deno", script("deno", (port) => `Deno.serve({ hostname: "127.0.0.1", port: ${port} }, handler);`)],
  ["bun", script("bun", (port) => `Bun.serve({ hostname: "127.0.0.1", port: ${port}, fetch: handler });`)],
])("in %s", (_name, start) => {
  let server: Awaited<ReturnType<typeof start>>;
  beforeAll(async () => {
    server = await start();
  });
  afterAll(() => server?.stop());

  async function afterFirstPage() {
    held.length = 0;
    const pages = createClient({ url: server.url }).search("otter", { stream: true }).pages();
    expect((await pages.next()).value).toMatchObject({ results: [{ title: "fast" }], isPartial: true });
    await vi.waitFor(() => expect(held).toHaveLength(1), { timeout: 20_000 });
    return pages;
  }

  test("the fast engine's page comes before the slow one has answered", async () => {
    const pages = await afterFirstPage();
    held[0].answer();
    expect((await pages.next()).value).toMatchObject({ results: [{ title: "slow" }], hasMore: false });
    expect(held).toHaveLength(1);
  });

  test("a visitor who leaves ends the request to the service", async () => {
    await (await afterFirstPage()).return();
    await vi.waitFor(() => expect(held[0].isClosed).toBe(true), { timeout: 20_000 });
  });
});
