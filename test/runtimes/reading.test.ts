// fossick/read, as it is installed, in each runtime.
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { twoColumnPaper } from "../../packages/reader/src/pdf/pdf.fixture.ts";
import { listen } from "../support/loopback.ts";
import { installPackage, type Project } from "./support/project.ts";
import { runScript } from "./support/scripts.ts";
import { startWorkerd } from "./support/workerd.ts";

const PAGES: Record<string, [status: number, headers: Record<string, string>, body: string]> = {
  "/robots.txt": [200, {}, "User-agent: *\nDisallow: /closed"],
  "/moved": [302, { location: "/a/page" }, ""],
  "/a/page": [
    200,
    { "content-type": "text/html; charset=windows-1252" },
    '<title>Caf\xe9</title><nav>Menu</nav><ul><li>\x93<a href="b">b</a>\x94 &hearts;</ul><pre>code</pre>',
  ],
  "/paper": [200, { "content-type": "application/pdf" }, Buffer.from(twoColumnPaper()).toString("latin1")],
  "/cut": [
    200,
    { "content-encoding": "gzip" },
    gzipSync(Array.from({ length: 3000 }, (_, i) => i * i).join(" ")).toString("latin1", 0, 3000),
  ],
  "/old": [200, { "content-type": "text/html" }, "<p>Le p\xeacheur"],
};

let project: Project;
let site: Awaited<ReturnType<typeof listen>>;

beforeAll(async () => {
  project = installPackage();
  site = await listen((request, response) => {
    const [status, headers, body] = PAGES[request.url ?? ""] ?? [404, {}, ""];
    response.writeHead(status, headers).end(Buffer.from(body, "latin1"));
  });
});
afterAll(async () => {
  await site?.close();
  project?.remove();
});

const IMPORT = 'import { reading } from "./reading.js";';

function expectRead(outcome: unknown, runtime?: string) {
  const markdown = `- “[b](${site.url}/a/b)” ♥\n\n\`\`\`\ncode\n\`\`\``;
  const page = { url: `${site.url}/a/page`, title: "Café", markdown };
  expect(outcome).toEqual({
    page,
    closed: "robots",
    pdf: "unsupported",
    passage: `${site.url}/paper#page=2`,
    // Bun's fetch takes the part that came for the whole.
    cutShort: runtime === "bun" ? expect.anything() : "network",
    undeclared: "Le pêcheur",
    unallowed: "invalid-query",
  });
  expect(site.requests).not.toContain("/unallowed");
}

test.each(["node", "deno", "bun"] as const)("%s reads a page", async (runtime) => {
  const file = project.write("read.js", `${IMPORT} console.log(JSON.stringify(await reading("${site.url}")));`);
  const { code, stdout, stderr } = await runScript(project, runtime, file);
  expect(code, stderr).toBe(0);
  expectRead(JSON.parse(stdout), runtime);
});

test("workerd reads a page, in one request after another", async () => {
  const source = `${IMPORT} export default { fetch: async () => Response.json(await reading("${site.url}")) };`;
  const worker = await startWorkerd(project, source);
  try {
    expectRead(await (await fetch(worker.url)).json());
    expectRead(await (await fetch(worker.url)).json());
  } finally {
    worker.stop();
  }
});

/** Reads the site by a name, which a stub resolver gives this machine's address. */
const byName = (from: string) => `
  import dns from "node:dns";
  import { readPage } from "${from}";
  const found = { address: "127.0.0.1", family: 4 };
  dns.lookup = (_name, { all }, done) => (all ? done(null, [found]) : done(null, found.address, found.family));
  const url = "${site.url.replace("127.0.0.1", "otters.test")}/named";
  await readPage(url, { robots: false }).catch((error) => console.log(error.reason));`;

test("on Node, a name that leads to this machine is refused, and a bundle that can't tell sends nothing", async () => {
  const installed = await runScript(project, "node", project.write("named.js", byName("fossick/read")));
  expect(installed.stdout).toBe("otters.test is not a public address\n");
  const { "main.js": forBrowser } = await project.bundle('export { readPage } from "fossick/read";');
  project.write("bundle.js", forBrowser);
  const bundled = await runScript(project, "node", project.write("named.js", byName("./bundle.js")));
  expect(bundled.stdout).toContain("this bundle was not built for Node");
  expect(site.requests).not.toContain("/named");
});
