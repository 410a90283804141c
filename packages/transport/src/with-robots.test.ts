import { search } from "@fossick/core";
import { mediawiki } from "@fossick/engines";
import { expect, onTestFinished, test, vi } from "vitest";
import { play } from "../../../test/support/fixture.ts";
import { type RobotsOptions, withRobots } from "./with-robots.ts";

function site(robots: string | ((url: URL) => Response), options?: RobotsOptions) {
  const times: number[] = [];
  const inner = play(({ url, params }) => {
    if (url.pathname.endsWith("robots.txt")) return typeof robots === "string" ? new Response(robots) : robots(url);
    times.push(Date.now());
    return params.to ? Response.redirect(new URL(params.to, url)) : new Response("page");
  });
  const fetch = withRobots(inner, options);
  const get = (path: string, headers = {}) =>
    fetch(new URL(path, "https://a.example"), { headers }).then(
      (response) => response.text(),
      (error) => error.code,
    );
  return { fetch, get, times, sent: inner.sent, asked: () => inner.sent.map(({ url }) => url.host + url.pathname) };
}

const NO_PRIVATE = "User-agent: *\nDisallow: /private";

test.each([
  ["/", "page"],
  ["/private/a", "robots"],
  ["/private/open", "page"],
  ["/a.pdf", "robots"],
  ["/a.pdf?x", "page"],
  ["/find?q=otter", "robots"],
  ["/~ann", "robots"],
  ["/%70rivate", "robots"],
  ["/café", "robots"],
  ["/?to=/private", "robots"],
])("%s gives %s", async (path, outcome) => {
  const rules = [
    "Allow: /private/open",
    "Disallow: /*.pdf$",
    "disallow: /find?",
    "Disallow: /%7eann",
    "Disallow: /café",
  ];
  const { get, asked } = site(`\ufeff${[NO_PRIVATE, ...rules].join("\r\n")}`);
  expect(await get(path)).toBe(outcome);
  expect(asked().length).toBe(outcome === "page" || path.includes("to=") ? 2 : 1);
});

test("follows the group for its own name", async () => {
  const robots =
    "User-agent: *\nDisallow: /\n\nUser-agent: Fossick\nDisallow: /a\n\nUser-agent: otterbot\nDisallow: /b";
  const { get } = site(robots);
  expect([await get("/a"), await get("/b")]).toEqual(["robots", "page"]);
  const headers = { "user-agent": "OtterBot (ann@example.org)" };
  expect([await get("/a", headers), await get("/b", headers)]).toEqual(["page", "robots"]);
  expect(await site(robots, { userAgent: "other" }).get("/c", headers)).toBe("robots");
});

test("asks each origin once a day, without the page's credentials", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const { get, asked, sent } = site(NO_PRIVATE);
  const headers = { authorization: "Bearer key", "user-agent": "fossick/1" };
  await Promise.all(["/1", "/2", "/3", "https://b.example/"].map((path) => get(path, headers)));
  const robots = () => asked().filter((address) => address.endsWith("robots.txt"));
  expect(robots()).toEqual(["a.example/robots.txt", "b.example/robots.txt"]);
  expect([...sent[0].headers]).toEqual([["user-agent", "fossick/1"]]);
  vi.advanceTimersByTime(86_400_001);
  await get("/4");
  expect(robots().length).toBe(3);
});

test.each([
  [404, "page"],
  [403, "page"],
  [429, "robots"],
  [503, "robots"],
])("a robots.txt that answers %i gives %s", async (status, outcome) => {
  expect(await site(() => new Response(NO_PRIVATE, { status })).get("/private")).toBe(outcome);
});

test("a failure sends nothing, and is not remembered", async () => {
  const robots = vi.fn(() => new Response(""));
  robots.mockReturnValueOnce(new Response("", { status: 500 })).mockImplementationOnce(() => {
    throw Object.assign(new Error("reset"), { code: "reset" });
  });
  const { get, times } = site(robots);
  expect([await get("/"), await get("/"), times.length, await get("/")]).toEqual(["robots", "reset", 0, "page"]);
});

test("follows robots.txt's redirects, and takes a loop for no file", async () => {
  const moved = () => Response.redirect("https://b.example/robots.txt");
  expect(await site((url) => (url.host === "a.example" ? moved() : new Response(NO_PRIVATE))).get("/private")).toBe(
    "robots",
  );
  expect(await site(moved).get("/private")).toBe("page");
});

test("reads the first 512 KiB of an endless file", async () => {
  const cancel = vi.fn();
  const body = new ReadableStream({
    start: (stream) => stream.enqueue(Buffer.from(`${"#\n".repeat(256_000)}${NO_PRIVATE}\nDisallow: /`)),
    pull: (stream) => stream.enqueue(Buffer.alloc(9000, "*")),
    cancel,
  });
  const { get } = site(() => new Response(body));
  expect([await get("/private"), await get("/open"), cancel.mock.calls.length]).toEqual(["robots", "page", 1]);
});

test("keeps to Crawl-delay, also between requests made at once", async () => {
  const { get, times } = site("User-agent: *\nCrawl-delay: 0.2");
  const started = Date.now();
  await Promise.all([get("/1"), get("/2"), get("/3")]);
  expect(times.map((time, i) => time - started >= i * 200)).toEqual([true, true, true]);
});

test("reports a long Crawl-delay, and can be aborted during a short one", async () => {
  const slow = site("User-agent: *\nCrawl-delay: 3600");
  expect(await slow.get("/?to=/moved")).toBe("page");
  const error = await slow.fetch("https://a.example/2").catch((thrown) => thrown);
  expect(error.message).toMatch(/3600 s between requests/);
  expect(+error.retryAt).toBeGreaterThan(Date.now() + 3_000_000);
  const { get, fetch } = site("User-agent: *\nCrawl-delay: 29");
  await get("/");
  await expect(fetch("https://a.example/", { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
    name: "TimeoutError",
  });
});

test("a refusal reaches a search with the engine's name", async () => {
  const { fetch } = site(NO_PRIVATE);
  const error = await search(mediawiki({ url: "https://a.example/private/api.php" }), "otter", { fetch })
    .all()
    .catch((thrown) => thrown);
  expect(error.code).toBe("robots");
  expect(error.message).toMatch(/^mediawiki: the robots.txt of a.example forbids \/private\/api.php to fossick\./);
});

test("forgets the large files of the sites that were visited longest ago", async () => {
  const { get, asked } = site(`${NO_PRIVATE}${"\n".repeat(60_000)}`);
  for (const host of ["a", "b", "c", "c", "b", "a"])
    expect(await get(`https://${host}.example/private`)).toBe("robots");
  expect(asked().map((address) => address[0])).toEqual(["a", "b", "c", "a"]);
});

test("a question mark with no query counts", async () => {
  const { get } = site("User-agent: *\nDisallow: /*?");
  expect([await get("/a?"), await get("/a#?")]).toEqual(["robots", "page"]);
});
