import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { answer, folder, lines, otters, parametersOf, run, server, start, wiki } from "./support.ts";

const onWiki = (url: string) => ["-e", "mediawiki", "--url", url, "--retries", "0", "--ndjson", "otter"];

test("the proxy variables are obeyed, unless no_proxy or --proxy says otherwise", async () => {
  // A proxy is sent whole addresses, so these two can answer in the origin's stead.
  const [origin, proxy, other] = await Promise.all(["origin", "proxy", "other"].map((name) => server(wiki([name]))));
  const answeredBy = async (env: NodeJS.ProcessEnv, ...args: string[]) =>
    lines((await run([...onWiki(origin.url), ...args], { env: { http_proxy: proxy.url, ...env } })).stdout)[0]?.title;
  expect(await answeredBy({})).toBe("proxy");
  expect(await answeredBy({ no_proxy: "127.0.0.1" })).toBe("origin");
  expect(await answeredBy({}, "--proxy", "")).toBe("origin");
  expect(await answeredBy({}, "--proxy", other.url.replace("http://", ""))).toBe("other");
});

test("a proxy that refuses is a failure, without its password and without going direct", async () => {
  const [origin, proxy] = [await server(wiki(otters(1))), await server(answer(407))];
  const { code, stderr } = await run([
    ...onWiki(origin.url),
    "--debug",
    "--proxy",
    proxy.url.replace("//", "//u:hunter2@"),
  ]);
  expect([code, origin.requests]).toEqual([1, []]);
  expect(stderr).toContain("proxy");
  expect(stderr).not.toContain("hunter2");
});

test("--cookies keeps a session for the next process, and --contact is in the User-Agent", async () => {
  const seen: unknown[] = [];
  const { url } = await server((request, response) => {
    seen.push([request.headers.cookie, request.headers["user-agent"]]);
    wiki(otters(1))(request, response.setHeader("set-cookie", "session=7"));
  });
  const args = [...onWiki(url), "--cookies", join(folder(), "jar.txt")];
  await run(args);
  await run([...args, "--contact", "me@example.org"]);
  expect(seen).toEqual([
    [undefined, expect.stringMatching(/^fossick\/\S+$/)],
    ["session=7", expect.stringContaining("me@example.org")],
  ]);
});

test("--timeout ends a request that stalls", async () => {
  const { url } = await server(() => {});
  const { code, stderr } = await run([...onWiki(url), "--timeout", "0.2"]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/200 ms.*raise --timeout/)]);
});

describe("--record", () => {
  const entriesOf = (path: string) => JSON.parse(readFileSync(path, "utf8")).log.entries;

  test("makes a file that --replay answers from, page for page", async () => {
    const { url, requests } = await server(wiki(otters(45)));
    const [har, args] = [join(folder(), "otter.har"), [...onWiki(url), "-n", "all"]];
    const { stdout } = await run([...args, "--record", har]);
    expect([lines(stdout).length, entriesOf(har).length]).toEqual([45, 3]);
    expect(await run([...args, "--replay", har])).toMatchObject({ code: 0, stdout });
    expect((await run([...args, "walrus", "--replay", har])).stderr).toMatch(/record/);
    expect(requests).toHaveLength(3);
  });

  test("writes a failed search too, without its key", async () => {
    const { url } = await server(answer(401, "marker-key is wrong"));
    const har = join(folder(), "failed.har");
    const { code } = await run(["-e", "isbndb", "--url", url, "--record", har, "x"], {
      env: { ISBNDB_API_KEY: "marker-key" },
    });
    expect([code, entriesOf(har)[0].response.status]).toEqual([1, 401]);
    expect(readFileSync(har, "utf8")).not.toContain("marker-key");
  });

  test("refuses a path that can't be written, before any request", async () => {
    const { url, requests } = await server(wiki([]));
    expect([(await run([...onWiki(url), "--record", join(folder(), "no/such.har")])).code, requests]).toEqual([2, []]);
  });

  test("survives Ctrl-C, as do the JSON and its cursor", async () => {
    const { url } = await server((request, response) => {
      if (parametersOf(request.url).get("sroffset") === "0") wiki(otters(45))(request, response);
      else child.kill("SIGINT");
    });
    const har = join(folder(), "stopped.har");
    const { child, ended } = start(["-e", "mediawiki", "--url", url, "-n", "all", "--json", "--record", har, "x"]);
    const { code, stdout } = await ended;
    const { results, cursor, error } = JSON.parse(stdout);
    expect([code, results.length, typeof cursor, error.code]).toEqual([130, 20, "string", "interrupted"]);
    expect(entriesOf(har)[0].response.status).toBe(200);
  });
});

describe("robots.txt", () => {
  const forbidding = (rest = answer(200, '<html><body><a href="/a">otter</a></body></html>')) =>
    server((request, response) =>
      (request.url === "/robots.txt" ? answer(200, "User-agent: *\nDisallow: /", "text/plain") : rest)(
        request,
        response,
      ),
    );

  test.each(["links", "scrape"])("binds %s, unless --no-robots", async (engine) => {
    const { url, requests } = await forbidding();
    const selectors = join(folder({ "s.json": '{"result":"a","name":"mine"}' }), "s.json");
    const own = engine === "scrape" ? ["--url", `${url}/?q={query}`, "--selectors", selectors] : ["--url", url];
    const refused = await run(["-e", engine, ...own, "otter"]);
    expect([refused.code, requests]).toEqual([1, ["/robots.txt"]]);
    expect(refused.stderr).toContain("--no-robots");
    expect((await run(["-e", engine, ...own, "--no-robots", "otter"])).stdout).toContain(`${url}/a\n`);
  });

  test("binds the site that links is redirected to, but not an API in the same merge", async () => {
    const [target, api] = [await forbidding(), await forbidding(wiki(otters(1)))];
    const site = await server((request, response) => {
      response.writeHead(request.url === "/" ? 302 : 404, { location: target.url }).end();
    });
    const { stdout, stderr } = await run([
      "-e",
      "links,mediawiki",
      "--url",
      api.url,
      "--url",
      `links=${site.url}`,
      "otter",
    ]);
    expect(stdout).toContain("Otter 1");
    expect(stderr).toMatch(/^warning: links: .*robots\.txt/);
    expect(target.requests).toEqual(["/robots.txt"]);
  });
});
