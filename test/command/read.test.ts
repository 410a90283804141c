import { join } from "node:path";
import { expect, test } from "vitest";
import { twoColumnPaper } from "../../packages/reader/src/pdf/pdf.fixture.ts";
import { folder, run, server } from "./support.ts";

const PAGES: Record<string, [type: string, body: string | Uint8Array]> = {
  "/robots.txt": ["text/plain", "User-agent: *\nDisallow: /closed"],
  "/otter": [
    "text/html",
    '<html lang="en"><title>Otter [1]</title><nav>Menu</nav><p>In <a href="kelp">kelp</a>\x1b[2J',
  ],
  "/paper": ["application/pdf", twoColumnPaper()],
  "/half": ["application/pdf", twoColumnPaper().subarray(0, 900)],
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

test("--question writes the passages that answer it, here from a PDF", async () => {
  const { url } = await site();
  const read = (path, ...more) => run(["--read", url + path, "--allow-private", "127.0.0.1", ...more]);
  const [paper, none, half, alone] = await Promise.all([
    read("/paper", "--question", "How long is grooming?"),
    read("/otter", "--question", "walrus", "--json"),
    read("/half"),
    run(["otter", "--question", "why"]),
  ]);
  expect(paper.stdout).toContain(`## 2 Findings\n\n<${url}/paper#page=2>\n\n`);
  expect(paper.stdout).toContain("Grooming took up a third of the day");
  expect(none).toMatchObject({ code: 0, stdout: "[]\n", stderr: expect.stringContaining("No passage") });
  expect(half).toMatchObject({ code: 1, stderr: expect.stringContaining("the PDF is truncated") });
  expect(alone).toMatchObject({ code: 2, stderr: expect.stringContaining("only to --read") });
});
