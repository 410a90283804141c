import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, run, server } from "./support.ts";

const PAGES: Record<string, [type: string, body: string]> = {
  "/robots.txt": ["text/plain", "User-agent: *\nDisallow: /closed"],
  "/otter": [
    "text/html",
    '<html lang="en"><title>Otter [1]</title><nav>Menu</nav><p>In <a href="kelp">kelp</a>\x1b[2J',
  ],
  "/closed": ["application/json", '{"a":1}'],
};

const site = () =>
  server((request, response) => {
    const [type, body] = PAGES[request.url ?? ""];
    response.writeHead(200, { "content-type": type }).end(body);
  });

test("--read writes a page under its title, or as JSON from a recording", async () => {
  const { url } = await site();
  const recording = join(folder(), "page.har");
  const read = ["--read", `${url}/otter`, "--allow-private", "127.0.0.1"];
  const live = await run([...read, "--record", recording]);
  expect(live).toMatchObject({ code: 0, stdout: `# Otter \\[1]\n\nIn [kelp](${url}/kelp)\\[2J\n` });
  const replayed = await run([...read, "--replay", recording, "--json"]);
  expect(JSON.parse(replayed.stdout)).toMatchObject({ url: `${url}/otter`, title: "Otter [1]", language: "en" });
});

test("a refusal names the flag that lifts it", async () => {
  const { url, requests } = await site();
  const read = ["--read", `${url}/closed`];
  expect(await run(read)).toMatchObject({ code: 2, stderr: expect.stringContaining("--allow-private") });
  expect(requests).toEqual([]);
  const allowed = [...read, "--allow-private", "127.0.0.1"];
  expect(await run(allowed)).toMatchObject({ code: 1, stderr: expect.stringContaining("--no-robots") });
  expect(await run([...allowed, "--no-robots"])).toMatchObject({ code: 0, stdout: '{"a":1}\n' });
});

test("the flags of a search don't go with it", async () => {
  const { code, stderr } = await run(["--read", "no address", "-n", "3"]);
  expect({ code, stderr }).toEqual({ code: 2, stderr: "fossick: -n does not apply to --read.\n" });
});
