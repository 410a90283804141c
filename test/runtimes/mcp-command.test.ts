// fossick-mcp, as it is installed, called by the official client over stdio.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { twoColumnPaper } from "../../packages/reader/src/pdf/pdf.fixture.ts";
import { folder, lines, NO_NETWORK } from "../command/support.ts";
import { ROOT, runProgram } from "../support/command.ts";
import { listen } from "../support/loopback.ts";
import {
  type Client,
  call,
  connect,
  expectCrowdPaced,
  KEY,
  REVISIONS,
  startWorld,
  testTools,
  type World,
} from "./support/mcp.ts";
import { installPackage, type Project, tool } from "./support/project.ts";

let project: Project;
let world: World;
let program: string;

beforeAll(async () => {
  project = installPackage();
  program = join(project.folder, "node_modules/.bin/fossick-mcp");
  world = await startWorld();
});
afterAll(async () => {
  await world?.close();
  project?.remove();
});

function stdio(settings: object) {
  const { StdioClientTransport } = tool("@modelcontextprotocol/client/stdio");
  return new StdioClientTransport({ stderr: "pipe", ...settings });
}

/** A server that ends if it tries to open a connection. */
const OFFLINE = { NODE_OPTIONS: `--import=${encodeURI(NO_NETWORK)}` };

async function connectOffline(settings: { command?: string; args: string[]; env?: object }) {
  const client = await connect(
    stdio({ command: program, ...settings, env: { ...settings.env, ...OFFLINE } }),
    REVISIONS[1],
  );
  onTestFinished(() => client.close());
  return client;
}

const worldFlags = () => [
  ...["-e", "braveApi,wikipedia", "--allow-private", world.url, "--debug"],
  ...[`braveApi=${world.url}/brave`, `wikipedia=${world.url}/w/api.php`, `openLibrary=${world.url}`].flatMap((url) => [
    "--url",
    url,
  ]),
];

describe.each(REVISIONS)("revision %s", (revision) => {
  let client: Client;
  let log = "";
  beforeAll(async () => {
    const transport = stdio({ command: program, args: worldFlags(), env: { BRAVE_API_KEY: KEY } });
    transport.stderr.on("data", (chunk) => (log += chunk));
    client = await connect(transport, revision);
  });
  afterAll(async () => {
    await client?.close();
    expect(log).toContain("debug: braveApi: GET");
    expect(log).not.toContain(KEY);
  });

  testTools(() => ({ client, world }));

  if (revision === REVISIONS[0]) test("20 calls at once keep to the rate", () => expectCrowdPaced(client, world));
});

test("stdout holds the protocol alone, and the end of stdin ends the server and saves its recording", async () => {
  const recording = join(folder(), "calls.har");
  const env = { PATH: process.env.PATH, BRAVE_API_KEY: KEY };
  const child = spawn(program, [...worldFlags(), "--record", recording], { env });
  onTestFinished(() => void child.kill());
  const [exited, stderr] = [once(child, "exit"), text(child.stderr)];
  let stdout = "";
  child.stdout.on("data", (chunk) => {
    stdout += chunk;
    if (stdout.includes("Otter sleep")) child.stdin.end();
  });
  const send = (id: number, method: string, params: object) =>
    child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id, method, params })}\n`);
  child.stdin.write("not JSON\n");
  send(1, "initialize", {
    protocolVersion: "2025-06-18",
    capabilities: {},
    clientInfo: { name: "test", version: "1" },
  });
  send(2, "tools/call", { name: "search", arguments: { query: "otter", engine: "braveApi" } });
  expect((await exited)[0], await stderr).toBe(0);
  expect(lines(stdout).map(({ id }) => id)).toEqual([1, 2]);
  expect(readFileSync(recording, "utf8")).toContain("Found with");
  expect(readFileSync(recording, "utf8")).not.toContain(KEY);
});

test("a folder of the configuration file is searched and opened, and alone lets no page be read", async () => {
  const config = { engines: { notes: { engine: "local", dir: "docs" } }, default: "notes" };
  const root = folder({ "c.json": JSON.stringify(config), "docs/a.md": "Otters sleep wrapped in kelp." });
  const client = await connectOffline({ args: ["--config", join(root, "c.json")] });
  const url = pathToFileURL(join(root, "docs/a.md")).href;
  expect((await call(client, "search", { query: "otter" })).text).toContain(url);
  expect((await call(client, "read_page", { url })).text).toContain("wrapped in kelp");
  expect((await call(client, "read_page", { url: `${world.url}/sleep` })).text).toContain("not one of the files");
});

test("--dir gives the best matches, and opens its own files and nothing else", async () => {
  const root = folder({
    "docs/sea otter.md": "# Sleeping\n\nOtters sleep wrapped in kelp.",
    "docs/seal.html": '<title>Seals</title><nav>Menu</nav><p>Seals bask. <a href="sea otter.md">Otters</a>',
    "docs/swapped.md": "Harmless",
    "docs/.hidden.md": "Private",
    "docs/keys.pem": "Private",
    "outside/notes.md": "Private",
  });
  symlinkSync(join(root, "outside/notes.md"), join(root, "docs/link.md"));
  symlinkSync(join(root, "outside"), join(root, "docs/linked"));
  const client = await connectOffline({ args: ["--dir", join(root, "docs")] });
  const base = pathToFileURL(root).href;
  const read = (url: string) => call(client, "read_page", { url });

  const found = await call(client, "search", { query: "How does an otter sleep at night?" });
  expect(found.text).toContain(`1. Sleeping\n${base}/docs/sea%20otter.md`);
  expect((await read(`${base}/docs/sea otter.md`)).text).toContain("Otters sleep wrapped in kelp.");
  expect((await read(`${base}/docs/seal.html#top`)).text).toContain(
    `Seals bask. [Otters](${base}/docs/sea%20otter.md)`,
  );
  expect((await call(client, "search", { query: "private" })).text).toBe("No results.");

  rmSync(join(root, "docs/swapped.md"));
  symlinkSync(join(root, "outside/notes.md"), join(root, "docs/swapped.md"));
  const others = [
    "swapped.md",
    ".hidden.md",
    "keys.pem",
    "link.md",
    "linked/notes.md",
    "../outside/notes.md",
    "..%2Foutside/notes.md",
    "",
  ];
  for (const url of [
    ...others.map((path) => `${base}/docs/${path}`),
    join(root, "outside/notes.md"),
    `${world.url}/sleep`,
  ]) {
    expect(await read(url), url).toEqual({
      isError: true,
      text: expect.stringContaining("Give an address that search gave."),
    });
  }
});

test("each configuration in the manual starts a server, as it is written", async () => {
  const manual = readFileSync(join(ROOT, "docs/agents.md"), "utf8");
  const servers = [...manual.matchAll(/^```json\n(.*?)^```/gms)].flatMap(([, json]) =>
    Object.values(JSON.parse(json).mcpServers),
  );
  expect(servers.length).toBeGreaterThan(0);
  const PATH = [dirname(program), dirname(process.execPath)].join(delimiter);
  for (const { command, args = [], env } of servers) {
    const client = await connectOffline({ command, args, env: { ...env, PATH } });
    expect((await client.listTools()).tools).toHaveLength(3);
  }
});

test.each([
  [["--tools", "fetch"], "tools is not valid. It must be a list of some of search, read_page, find_book."],
  [["--allow-private", "*"], "--allow-private takes hosts or ranges"],
  [["otter"], "it takes no words"],
])("%j is bad usage", async (args, message) => {
  expect(await runProgram(program, args)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("one call over five pages, one of them a PDF in two columns, gives the answer and its link", async () => {
  const paths = ["/1", "/2", "/paper.pdf", "/4", "/5"];
  const filler = (path: string) =>
    Array.from({ length: 400 }, (_, i) => `<p>We counted otters in bay ${path}-${i}, and their fur was wet.`);
  const site = await listen(({ url = "" }, response) => {
    const results = paths.map((path) => ({
      url: site.url + path,
      title: `Otters ${path}`,
      content: "On otters. ".repeat(50),
    }));
    const send = (type: string, body: string | Uint8Array) =>
      response.writeHead(200, { "content-type": type }).end(body);
    if (url.startsWith("/search")) send("application/json", JSON.stringify({ query: "otter fur", results }));
    else if (url === "/paper.pdf") send("application/pdf", twoColumnPaper());
    else send("text/html", paths.includes(url) ? filler(url).join("") : "");
  });
  onTestFinished(async () => void (await site.close()));
  const args = ["-e", "searxng", "--url", site.url, "--allow-private", site.url, "--proxy", ""];
  const client = await connect(stdio({ command: program, args }), REVISIONS[0]);
  onTestFinished(() => client.close());
  const answer = await call(client, "search", {
    query: "otter fur",
    question: "How many hairs does the densest fur have?",
  });
  expect(answer.text).toContain(`${site.url}/paper.pdf#page=2\n`);
  expect(answer.text).toContain("the densest fur that we counted had about 140,000 hairs in a square centimetre.");
  expect(answer.text).not.toContain("was not read");
  expect(answer.text.length).toBeLessThan(6000);
  expect(site.requests).toEqual(expect.arrayContaining(paths));
});
