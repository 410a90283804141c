import { createGzip } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { runModule } from "../support/command.ts";
import { listen } from "../support/loopback.ts";

const entities = Array.from({ length: 7 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(30)}">`).join("");
const hit = (n: number) =>
  `<div class="result web-result"><a class="result__a" href="https://example.org/${n}">Otter</a><a class="result__snippet">${"otter ".repeat(80)}</a></div>`;

const bodies = {
  "/deep-html": `<html><div class="result">${"<b>".repeat(1e6)}</html>`,
  "/deep-xml": `<feed>${"<a>".repeat(1e6)}${"</a>".repeat(1e6)}</feed>`,
  "/deep-json": "[".repeat(1e6) + "]".repeat(1e6),
  "/entities": `<!DOCTYPE feed [<!ENTITY e0 "ha">${entities}]><feed>&e7;</feed>`,
  // Ten times the largest real page, which is 550 KB.
  "/large": `<html>${Array.from({ length: 9500 }, (_, n) => hit(n)).join("")}</html>`,
};

const server = await listen((request, response) => {
  const path = request.url?.split("?")[0] ?? "";
  if (path === "/loop") return response.writeHead(302, { location: "/loop" }).end();
  if (path !== "/bomb") return response.end(bodies[path]);
  const gzip = createGzip();
  gzip.pipe(response.writeHead(200, { "content-encoding": "gzip" }));
  const zeros = Buffer.alloc(2 ** 20);
  const pump = () => !response.destroyed && gzip.write(zeros, pump);
  pump();
});
afterAll(() => server.close());

test.each([
  ["an endless gzip bomb", `search(mediawiki(at("bomb")), "otter")`, "too-large"],
  [
    "the same through the relay",
    `search(mediawiki(at("bomb")), "otter", { fetch: relayed, maxBytes: Infinity })`,
    "too-large",
  ],
  ["HTML nested a million deep", `search(duckduckgo(at("deep-html")), "otter")`, "too-large"],
  ["XML nested a million deep", `search(arxiv(at("deep-xml")), "otter")`, "too-large"],
  ["JSON nested a million deep", `search(mediawiki(at("deep-json")), "otter")`, "parse"],
  ["an entity bomb", `search(arxiv(at("entities")), "otter")`, "too-large"],
  ["XML nested a million deep, with fastXml", `search(arxiv(at("deep-xml")), "otter", { parsers })`, "too-large"],
  ["an entity bomb, with fastXml", `search(arxiv(at("entities")), "otter", { parsers })`, "too-large"],
  ["endless redirects", `search(mediawiki(at("loop")), "otter")`, "http"],
  ["a query of ten million characters", `search(mediawiki(at("")), "a".repeat(1e7))`, "invalid-query"],
  ["a query nested a thousand deep", `search(mediawiki(at("")), "-(".repeat(1000) + "a")`, "invalid-query"],
  [
    "a cursor of ten million characters",
    `search(mediawiki(at("")), "otter", { cursor: "1".repeat(1e7) })`,
    "invalid-cursor",
  ],
  ["ten times the largest real page", `search(duckduckgo(at("large")), "otter", { limit: Infinity })`, "9500"],
])("%s, in a heap of 96 MB", async (_name, found, expected) => {
  const source = `
    import { search, viaRelay } from "fossick";
    import { createRelay } from "fossick/worker";
    import { arxiv, duckduckgo, mediawiki } from "fossick/engines";
    import { fastXml } from "fossick/parsers";
    const parsers = { xml: fastXml };
    const at = (path) => ({ url: "${server.url}/" + path });
    const relay = createRelay({ engines: [mediawiki(at("bomb"))], origins: "*", rateLimit: false });
    const relayed = viaRelay(at("relay").url, { fetch: (url, init) => relay(new Request(url, init)) });
    console.log(await ${found}.all().then(({ length }) => String(length), (error) => error.code));`;
  expect(await runModule(source, ["--max-old-space-size=96"], { timeout: 30_000 })).toEqual({
    code: 0,
    stdout: `${expected}\n`,
    stderr: "",
  });
});
