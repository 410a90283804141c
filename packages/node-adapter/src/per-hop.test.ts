import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { httpServer } from "../../../test/support/scratch.ts";
import { nodeFetch, record, withCookies, withRobots } from "./index.ts";

const start = () =>
  httpServer(async (request, response) => {
    const { pathname, searchParams } = new URL(`http://a${request.url}`);
    const body = await text(request);
    if (pathname === "/robots.txt") response.writeHead(404).end();
    else if (pathname === "/loop") response.writeHead(302, { location: "/loop" }).end();
    else if (pathname === "/echo") response.end(JSON.stringify({ method: request.method, body, ...request.headers }));
    else response.writeHead(+pathname.slice(1), { location: searchParams.get("to") ?? "/echo" }).end();
  });

describe.each([
  ["withCookies", () => withCookies(fetch)],
  ["withRobots", () => withRobots(fetch)],
  ["record", () => record()],
  ["nodeFetch", () => nodeFetch()],
  ["all of them", () => record(withRobots(nodeFetch({ cookies: true })))],
])("%s", (_, create) => {
  test("takes a string, a URL or a Request", async () => {
    const url = `${(await start()).url}/echo`;
    const init = { method: "post", headers: { "X-A": "1" }, body: new URLSearchParams({ q: "café" }) };
    const wrapped = create();
    const calls = [wrapped(url, init), wrapped(new URL(url), init), wrapped(new Request(url, init))];
    for (const response of await Promise.all(calls)) {
      expect([response instanceof Response, response.url, response.redirected]).toEqual([true, url, false]);
      const type = expect.stringContaining("urlencoded");
      expect(await response.json()).toMatchObject({
        method: "POST",
        body: "q=caf%C3%A9",
        "x-a": "1",
        "content-type": type,
      });
    }
  });

  test("changes the method on a redirect as the global fetch does", async () => {
    const { url } = await start();
    const outcome = async (response: Response) => {
      const { method, body, "content-type": type } = await response.json();
      return [response.url, response.redirected, method, body, type];
    };
    for (const status of [301, 302, 303, 307, 308]) {
      for (const method of ["POST", "PUT"]) {
        const [address, init] = [`${url}/${status}`, { method, body: "otter" }];
        expect(await outcome(await create()(new Request(address, init)))).toEqual(
          await outcome(await fetch(address, init)),
        );
      }
    }
  });

  test("keeps credentials from another origin", async () => {
    const [home, other] = [await start(), await start()];
    const headers = { authorization: "Bearer marker", "x-api-key": "marker", cookie: "a=marker" };
    expect(await (await create()(`${home.url}/302`, { headers })).json()).toMatchObject(headers);
    const seen = await (await create()(`${home.url}/302?to=${other.url}/echo`, { headers })).text();
    expect(seen).toContain(new URL(other.url).host);
    expect(seen).not.toContain("marker");
  });

  test("obeys redirect and signal, and passes on an odd status", async () => {
    const { url } = await start();
    expect((await create()(`${url}/302`, { redirect: "manual" })).status).toBe(302);
    expect(await create()(`${url}/999`)).toMatchObject({ status: 999, ok: false });
    expect((await create()(`${url}/204`)).body).toBe(null);
    await expect(create()(`${url}/302`, { redirect: "error" })).rejects.toThrow(TypeError);
    await expect(create()(`${url}/loop`)).rejects.toThrow(/over 10 redirects/);
    await expect(create()(new Request(url, { signal: AbortSignal.abort("why") }))).rejects.toBe("why");
  });
});

test("a wrapper that is given no fetch says so", () => {
  expect(() => withRobots(undefined as never)).toThrow(/fetch is not valid/);
});
