// The facts behind the table in docs/runtimes.md.
import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { wiki } from "../../packages/engines/src/reference/wikipedia.fixture.ts";
import type { Sent } from "../support/fixture.ts";
import { serveModule, startChromium } from "./support/browsers.ts";
import { installPackage, type Project } from "./support/project.ts";
import { runScript } from "./support/scripts.ts";
import { type Services, startServices } from "./support/services.ts";
import { startWorkerd } from "./support/workerd.ts";

const PORTABLE = { cookies: 5, robots: [5, "robots"], replay: 5, cacheApi: 5 };
const NO_CACHE_API = { ...PORTABLE, cacheApi: "5, degraded" };
const routes = {
  "/robots.txt": () => new Response("User-agent: *\nDisallow: /private\n"),
  "/members": ({ url }: Sent) =>
    new Response(null, {
      status: 302,
      headers: { "set-cookie": "id=1; Max-Age=600", location: `/session${url.search}` },
    }),
  "/session": (sent: Sent) =>
    sent.headers.get("cookie") === "id=1" ? wiki(5)(sent) : new Response("", { status: 401 }),
};
const gopher = createServer((socket) => socket.once("data", () => socket.end("0Otter\t/1\t127.0.0.1\t70\r\n.\r\n")));

let project: Project;
let services: Services;
beforeAll(async () => {
  project = installPackage();
  services = await startServices({ cors: true, routes });
  await new Promise<void>((resolve) => gopher.listen(0, "127.0.0.1", resolve));
});
afterAll(async () => {
  gopher.close();
  await services?.close();
  project?.remove();
});

/** The services' own server stands in for a proxy: it answers a request for an absolute URL as it would for the path. */
const places = (file: string) =>
  JSON.stringify({
    base: services.url,
    proxy: services.url,
    gopher: `gopher://127.0.0.1:${(gopher.address() as AddressInfo).port}/7/find`,
    file,
  });

const noProxy = (runtime: string) => `unsupported: nodeFetch can't use a proxy in ${runtime}, so nothing was sent`;

test.each([
  ["node", NO_CACHE_API, 5],
  ["deno", PORTABLE, noProxy("Deno")],
  ["bun", NO_CACHE_API, noProxy("Bun")],
] as const)("fossick/transport and fossick/node in %s", async (runtime, portable, proxy) => {
  const file = join(project.folder, `${runtime}-cookies.txt`);
  const main = `import * as node from "fossick/node";
    import { portableAbilities, systemAbilities } from "./abilities.js";
    const server = await node.serve(() => new Response("served"));
    const served = await (await fetch(server.url)).text();
    await server.close();
    const system = await systemAbilities(node, ${places(file)});
    console.log(JSON.stringify([await portableAbilities("${services.url}"), system, served]));`;
  const flags = runtime === "deno" ? ["--allow-read", "--allow-write"] : [];
  const { stdout, stderr } = await runScript(project, runtime, project.write("main.js", main), { flags });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual([portable, { cookieFile: 5, proxy, gopher: 1 }, "served"]);
  expect(existsSync(file)).toBe(true);
});

test("fossick/transport in workerd, which on its own has nothing behind the Cache API", async () => {
  const worker = await startWorkerd(
    project,
    `import { portableAbilities } from "./abilities.js";
    export default { fetch: async () => Response.json(await portableAbilities("${services.url}")) };`,
  );
  onTestFinished(worker.stop);
  expect(await (await fetch(worker.url)).json()).toEqual(NO_CACHE_API);
});

test("fossick/node, in a Worker with nodejs_compat, names the runtime", async () => {
  const worker = await startWorkerd(
    project,
    `import * as node from "fossick/node"; import { systemAbilities } from "./abilities.js";
    export default { fetch: async () => Response.json(await systemAbilities(node, ${places("cookies.txt")})) };`,
    { nodeCompat: true },
  );
  onTestFinished(worker.stop);
  expect(await (await fetch(worker.url)).json()).toEqual({
    cookieFile: "unsupported: a cookie file is not available in Cloudflare Workers",
    proxy: noProxy("Cloudflare Workers"),
    gopher: "unsupported: Gopher's TCP connection is not available in Cloudflare Workers",
  });
});

test("fossick/transport in Chromium, which shows no cookies to a script", async () => {
  const [site, browser] = [await serveModule(project, 'export * from "./abilities.js";'), await startChromium()];
  onTestFinished(async () => void (await Promise.all([site.close(), browser.close()])));
  const page = await browser.newPage();
  await page.goto(site.url);
  const outcome = await page.evaluate(`import("/main.js").then((f) => f.portableAbilities("${services.url}"))`);
  expect(outcome).toEqual({ ...PORTABLE, cookies: "auth: the service answered HTTP 401" });
});
