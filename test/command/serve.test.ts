import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { remote } from "@fossick/client";
import { search, viaRelay } from "@fossick/core";
import { mediawiki } from "@fossick/engines";
import { expect, test } from "vitest";
import { allEntries } from "../support/catalogues.ts";
import { ROOT } from "../support/command.ts";
import { answer, CLI, folder, NO_NETWORK, otters, run, server, startPlayground, wiki } from "./support.ts";

/** Unlike `fetch`, this sends the headers and the path exactly as given. */
async function ask(url: string, path: string, headers = {}) {
  const [response] = await once(get(url, { path, headers }), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function overWiki(...args: string[]) {
  const service = await server(wiki(otters(25)));
  return { service, ...(await startPlayground(["-e", "mediawiki", "--url", service.url, ...args])) };
}

test("the page, the list of engines and an explanation send nothing; a search does", async () => {
  const { url, service, stop } = await overWiki();
  for (const path of ["/", "/main.js", "/style.css", "/icon.svg", "/search", "/search?q=otter&explain"]) {
    expect((await ask(url, path)).status, path).toBe(200);
  }
  expect(service.requests).toEqual([]);
  const results = await search(remote({ url: `${url}/search` }), "otter").all();
  expect(results.map(({ title }) => title)).toEqual(otters(25));
  expect(await stop()).toBe(0);
});

test("the relay forwards to the engines on offer, and to nothing else", async () => {
  const { url, service } = await overWiki();
  const other = await server(wiki(otters(1)));
  const first = (at: string) => search(mediawiki({ url: at }), "otter", { fetch: viaRelay(`${url}/relay`) }).first();
  expect(await first(service.url)).toMatchObject({ title: "Otter 1" });
  await expect(first(other.url)).rejects.toMatchObject({ code: "unsupported" });
  expect(other.requests).toEqual([]);
});

test("another Host and another site's page are refused, unless --origin lists the page", async () => {
  const { url, service } = await overWiki("--origin", "http://localhost:5173");
  const { port } = new URL(url);
  for (const host of [`rebound.example:${port}`, "localhost.example", "127.0.0.1.example"]) {
    for (const path of ["/", "/search?q=otter", "/relay", `${url}/search?q=otter`]) {
      expect((await ask(url, path, { host, origin: `http://${host}` })).status).toBe(403);
    }
  }
  const strangers = [
    { origin: "https://other.example" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
    { referer: "https://other.example/" },
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
  ];
  for (const headers of strangers) expect((await ask(url, "/search?q=otter", headers)).status).toBe(403);
  expect(service.requests).toEqual([]);

  const listed = await ask(url, "/search?q=otter", { origin: "http://localhost:5173" });
  expect(listed).toMatchObject({ status: 200, headers: { "access-control-allow-origin": "http://localhost:5173" } });
  const forwarded = { host: "localhost:9000", origin: "http://localhost:9000" };
  expect((await ask(url, "/search?q=otter", forwarded)).status).toBe(200);
});

test("with --dir it is offline, and serves the indexed files as text, and no others", async () => {
  const root = folder({
    "notes/café #1.html": "<title>Otters</title><script>alert(1)</script>They float.",
    "notes/deep/old.txt": Buffer.from("\ufeffAn otter’s holt", "utf16le"),
    "notes/.env": "otter",
    "notes/key.pem": "otter",
    "outside.txt": "otter",
  });
  const program = ["--import", NO_NETWORK, join(ROOT, "scripts/start.mjs"), "serve"];
  const { url, stop } = await startPlayground(["--dir", "notes"], { program, env: { INIT_CWD: root } });
  const results = await search(remote({ url: `${url}/search` }), "float OR holt").all();
  const paths = results.map((result) => result.url.replace(url, "")).sort();
  expect(paths).toEqual(["/files/caf%C3%A9%20%231.html", "/files/deep/old.txt"]);
  expect(await ask(url, paths[0])).toMatchObject({
    body: expect.stringContaining("<script>"),
    headers: { "content-type": "text/plain; charset=utf-8", "x-content-type-options": "nosniff" },
  });
  expect((await ask(url, paths[1])).body).toBe("An otter’s holt");
  expect((await ask(url, paths[1], { host: "rebound.example" })).status).toBe(403);
  rmSync(join(root, "notes/deep"), { recursive: true });
  for (const path of [paths[1], "/files/", "/files/.env", "/files/key.pem", "/files/..%2Foutside.txt", "/../cli.js"]) {
    expect((await ask(url, path)).status, path).toBe(404);
  }
  expect(await stop()).toBe(0);
});

test("with no -e it offers every engine that can run, and keeps keys to itself", async () => {
  const service = await server(answer(401, "bad key s3cret-s3cret"));
  const hosted = allEntries().filter(({ needsUrl }) => !needsUrl);
  const urls = hosted.flatMap(({ name }) => ["--url", `${name}=${service.url}`]);
  const { url } = await startPlayground(urls, { env: { SERPAPI_API_KEY: "s3cret-s3cret" } });
  const names = JSON.parse((await ask(url, "/search")).body).engines.map(({ name }: { name: string }) => name);
  expect(names.slice(0, 2)).toEqual(["duckduckgo", "wikipedia"]);
  expect(names).toEqual(expect.arrayContaining(["arxiv", "serpApi"]));
  expect(names).not.toContain("isbndb");
  expect(names).not.toContain("solr");
  expect(service.requests).toEqual([]);
  const { body } = await ask(url, "/search?q=otter&engine=serpApi");
  expect(service.requests[0]).toContain("s3cret");
  expect(JSON.parse(body).error.code).toBe("auth");
  expect(body).not.toContain("s3cret");
});

test("the network options apply, and a recording is saved when it stops", async () => {
  const har = join(folder(), "otter.har");
  const recording = await overWiki("--record", har, "--contact", "me@example.org");
  const { body } = await ask(recording.url, "/search?q=otter");
  await recording.stop();
  expect(readFileSync(har, "utf8")).toContain("me@example.org");
  const args = ["-e", "mediawiki", "--url", recording.service.url, "--replay", har];
  const replaying = await startPlayground(args, { program: ["--import", NO_NETWORK, CLI, "serve"] });
  const { results } = JSON.parse((await ask(replaying.url, "/search?q=otter")).body);
  expect(results[0].title).toBe("Otter 1");
  expect(results).toEqual(JSON.parse(body).results);
});

test("bad usage ends it, with the cause", async () => {
  const { port } = new URL((await server(answer(200))).url);
  const cases = {
    "it is in use": ["--port", port],
    "from 0 to 65535": ["--port", "70000"],
    "--origin must be": ["--origin", "*"],
    "takes no words": ["otter"],
    "gone can't be read": ["--port", "0", "--dir", "gone"],
  };
  for (const [message, args] of Object.entries(cases)) {
    const outcome = await run(["serve", "--dir", "docs", ...args]);
    expect(outcome).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  }
});
