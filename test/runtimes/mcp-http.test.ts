// createMcpHandler in each runtime, called by the official client and the official conformance suite.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  type Client,
  connect,
  expectCrowdPaced,
  KEY,
  REVISIONS,
  startWorld,
  testTools,
  type World,
} from "./support/mcp.ts";
import { installPackage, type Project, tool, toolPath } from "./support/project.ts";
import { runScript, startScript } from "./support/scripts.ts";
import { startWorkerd } from "./support/workerd.ts";

let project: Project;
let world: World;

beforeAll(async () => {
  project = installPackage();
  world = await startWorld();
});
afterAll(async () => {
  await world?.close();
  project?.remove();
});

const prelude = () => `
  import { createMcpHandler } from "fossick/agents";
  import { optionsFor } from "./tools.js";
  const handler = createMcpHandler({ ...optionsFor("${world.url}", "${KEY}"), rateLimit: false });`;

const starters = {
  workerd: () => startWorkerd(project, `${prelude()} export default { fetch: handler };`),
  deno: () =>
    startScript(
      project,
      "deno",
      (port) => `${prelude()} Deno.serve({ hostname: "127.0.0.1", port: ${port} }, handler);`,
    ),
  node: () =>
    startScript(
      project,
      "node",
      (port) => `${prelude()} import { serve } from "fossick/node"; await serve(handler, { port: ${port} });`,
    ),
};

describe.each(Object.keys(starters))("in %s", (runtime) => {
  let server: { url: string; stop(): void; log(): string };
  beforeAll(async () => {
    server = await starters[runtime]();
  });
  afterAll(() => {
    server?.stop();
    expect(server?.log()).not.toContain(KEY);
  });

  describe.each(REVISIONS)("revision %s", (revision) => {
    let client: Client;
    beforeAll(async () => {
      const { StreamableHTTPClientTransport } = tool("@modelcontextprotocol/client");
      client = await connect(new StreamableHTTPClientTransport(new URL(`${server.url}/mcp`)), revision);
    });
    afterAll(() => client?.close());

    testTools(() => ({ client, world }));

    if (revision === REVISIONS[0]) test("20 calls at once keep to the rate", () => expectCrowdPaced(client, world));
  });
});

/** The suite calls tools of its own naming. They become a search that works, and one with no query. */
const RENAMING = `
  const CALLS = { test_simple_text: { query: "otter", engine: "wikipedia" }, test_error_handling: {} };
  export default { async fetch(request) {
    const message = await request.clone().json().catch(() => undefined);
    const args = CALLS[message?.params?.name];
    if (!args) return handler(request);
    const headers = new Headers(request.headers);
    if (headers.get("mcp-name") === message.params.name) headers.set("mcp-name", "search");
    Object.assign(message.params, { name: "search", arguments: args });
    return handler(new Request(request.url, { method: "POST", headers, body: JSON.stringify(message) }));
  } };`;

// The other scenarios are for what the server doesn't offer: prompts, resources, logging, sampling and other media.
const IN_BOTH = [
  "tools-list",
  "tools-call-simple-text",
  "tools-call-error",
  "dns-rebinding-protection",
  "server-sse-multiple-streams",
];
const SCENARIOS = [
  ...[...IN_BOTH, "server-initialize", "ping", "server-session-lifecycle"].map((name) => [name, "2025-11-25"]),
  ...[...IN_BOTH, "http-header-validation", "server-stateless", "caching"].map((name) => [name, "2026-07-28"]),
];

/** Checks within those scenarios that need the suite's own diagnostic tools, or prompts and resources. */
const NOT_APPLICABLE = {
  "server-stateless": [
    "sep-2575-server-rejects-undeclared-capability",
    "sep-2575-missing-capability-http-400",
    "sep-2575-http-server-no-independent-requests-on-stream",
    "sep-2575-server-no-log-without-loglevel",
  ],
  caching: ["prompts", "resources", "resources-templates"].map((list) => `sep-2549-${list}-list-caching-hints`),
};

describe("the conformance suite, against workerd", () => {
  let server: Awaited<ReturnType<typeof startWorkerd>>;
  beforeAll(async () => {
    server = await startWorkerd(project, prelude() + RENAMING);
  });
  afterAll(() => server?.stop());

  test.each(SCENARIOS)("%s passes in %s", async (scenario, revision) => {
    // It needs Node 22, or Deno.
    const suite = toolPath("@modelcontextprotocol/conformance/dist/index.js");
    const args = ["server", "--url", `${server.url}/mcp`, "--scenario", scenario, "--spec-version", revision];
    const flags = ["--allow-read", "--allow-env", "--allow-sys"];
    const { code, stdout, stderr } = await runScript(project, "deno", suite, { flags, args });
    expect(stdout, stderr).toMatch(/Passed: [1-9]/);
    const failed = stdout.split("\n").filter((line) => line.includes("FAILURE"));
    expect(failed.map((line) => /\[(sep-[\w-]+)/.exec(line)?.[1] ?? line)).toEqual(NOT_APPLICABLE[scenario] ?? []);
    expect(code).toBe(scenario in NOT_APPLICABLE ? 1 : 0);
  });
});
