import { delay, HttpResponse, http } from "msw";
import { setupServer } from "msw/node";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import pkg from "../../../../package.json" with { type: "json" };
import { hit, overHttp } from "../../../../test/support/listing.ts";
import { search } from "../index.ts";

const URL_ = "https://service.example/find";
const server = setupServer();
beforeAll(() => server.listen({ onUnhandledRequest: "error" }));
afterEach(() => server.resetHandlers());
afterAll(() => server.close());

const ok = () => HttpResponse.json({ hits: [hit(1)] });
const read = (options = {}, traits = {}) =>
  search(overHttp(URL_, traits), "otter", { pace: false, retries: 0, ...options }).all();

function answer(respond, url = URL_) {
  const requests: Request[] = [];
  server.use(http.all(url, ({ request }) => respond(requests.push(request.clone()))));
  return requests;
}

describe("requests", () => {
  test("identify honestly, and carry the caller's params and headers", async () => {
    const requests = answer(ok);
    await read({
      contact: "zoë@example.org\r\nX: y",
      params: { sort: "new" },
      headers: { Referer: "https://me.example/" },
    });
    expect(requests[0].url).toBe(`${URL_}?q=otter&at=0&sort=new`);
    expect(requests[0].headers.get("user-agent")).toBe(`fossick/${pkg.version} (zo%C3%AB@example.org%0D%0AX: y)`);
    expect(requests[0].headers.get("referer")).toBe("https://me.example/");
  });

  test("put params in a form or JSON body", async () => {
    const requests = answer(ok);
    await read({ params: { n: 1 } }, { request: () => ({ url: URL_, form: { q: "a b" } }) });
    await read({ params: { n: 1 } }, { request: () => ({ url: URL_, json: { q: "a b" } }) });
    expect(await Promise.all(requests.map((request) => request.text()))).toEqual(["q=a+b&n=1", '{"q":"a b","n":1}']);
  });

  test("turn credentials in the URL into basic authentication", async () => {
    const requests = answer(ok);
    await read({}, { request: () => ({ url: "https://me:p%40ss@service.example/find" }) });
    expect(requests[0].headers.get("authorization")).toBe(`Basic ${btoa("me:p@ss")}`);
  });

  test("refuse a header with a line break, without quoting it", async () => {
    const error = await read({ headers: { "x-key": "marker\nx: y" } }).catch((thrown) => thrown);
    expect([error.code, error.message.includes("marker")]).toEqual(["invalid-option", false]);
  });

  test("are reported to onEvent and in response, without secrets", async () => {
    answer(ok);
    const events = [];
    const found = search(overHttp(URL_), "otter", {
      pace: false,
      params: { apiKey: "marker" },
      onEvent: (event) => events.push(event),
    });
    await found.all();
    expect(events).toMatchObject([
      { type: "request", url: `${URL_}?q=otter&at=0&apiKey=***` },
      { type: "response", status: 200 },
      { type: "page", count: 1 },
    ]);
    expect([found.response?.status, found.response?.headers.get("content-type")]).toEqual([200, "application/json"]);
  });
});

describe("redirects", () => {
  const redirect = (status: number, location: string) => () =>
    new HttpResponse(null, { status, headers: { location } });
  const posting = {
    secrets: () => ["marker"],
    request: () => ({ url: URL_, form: { key: "marker" }, headers: { "x-key": "marker" } }),
  };

  test("keep keys within their origin", async () => {
    answer(redirect(307, "/moved"));
    const moved = answer(redirect(302, "https://other.example/"), "https://service.example/moved");
    const other = answer(ok, "https://other.example/");
    await read({ headers: { authorization: "Bearer marker", cookie: "a=marker" } }, posting);
    expect([moved[0].method, moved[0].headers.get("x-key"), await moved[0].text()]).toEqual([
      "POST",
      "marker",
      "key=marker",
    ]);
    expect([other[0].method, [...other[0].headers.keys()]]).toEqual(["GET", ["user-agent"]]);
  });

  test("never carry a keyed body to another origin", async () => {
    answer(redirect(308, "https://other.example/"));
    const other = answer(ok, "https://other.example/");
    await expect(read({}, posting)).rejects.toMatchObject({ code: "http", status: 308 });
    expect(other).toEqual([]);
  });

  test.each(["/caf\xc3\xa9", "/café", "/caf%C3%A9"])("follow %s to the same address", async (location) => {
    answer(redirect(302, location));
    const moved = answer(ok, /\/caf/);
    await read();
    expect(moved[0].url).toBe("https://service.example/caf%C3%A9");
  });

  test("end after ten", async () => {
    const requests = answer(redirect(302, URL_));
    await expect(read({ retries: 2 })).rejects.toThrow("over 10 redirects");
    expect(requests).toHaveLength(11);
  });
});

describe("failures", () => {
  test.each([
    [401, "auth"],
    [402, "quota"],
    [403, "blocked"],
    [404, "http"],
    [429, "rate-limited"],
    [500, "http"],
  ])("HTTP %i is %s", async (status, code) => {
    answer(() => new HttpResponse("the body", { status }));
    const error = await read().catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "SearchError", code, status, engine: "plain" });
    expect(error.message).not.toContain("the body");
  });

  test.each([200, 404, 503])("a challenge with HTTP %i is blocked, and is not tried again", async (status) => {
    const requests = answer(() => HttpResponse.html('<html><div class="g-recaptcha"></div></html>', { status }));
    await expect(read({ retries: 2 })).rejects.toMatchObject({ code: "blocked", status });
    expect(requests).toHaveLength(1);
  });

  test("a transient failure is retried, and a lasting one is not", async () => {
    const passing = answer((n) => [HttpResponse.error(), new HttpResponse(null, { status: 503 }), ok()][n - 1]);
    expect([(await read({ retries: 2 })).length, passing.length]).toEqual([1, 3]);
    const lasting = answer(() => new HttpResponse(null, { status: 404 }));
    await expect(read({ retries: 2 })).rejects.toMatchObject({ code: "http" });
    expect(lasting).toHaveLength(1);
  });

  test("an empty page that points to another is asked for again", async () => {
    answer((n) => (n === 1 ? HttpResponse.json({ hits: [], next: 10 }) : ok()));
    expect(await read({ retries: 1 })).toHaveLength(1);
  });

  test("the timeout covers the request, and the body", async () => {
    answer(() => delay("infinite"));
    await expect(read({ timeout: 30 })).rejects.toMatchObject({ code: "timeout" });
    const cancel = vi.fn();
    const fetch = async () => new Response(new ReadableStream({ cancel }));
    await expect(read({ timeout: 30, fetch })).rejects.toMatchObject({ code: "timeout" });
    expect(cancel).toHaveBeenCalled();
  });

  test("a reply over maxBytes is too-large", async () => {
    answer(ok);
    await expect(read({ maxBytes: 10 })).rejects.toMatchObject({ code: "too-large" });
  });

  test("a cause is kept, unless it holds a secret", async () => {
    const cause = new TypeError("no route");
    await expect(read({ fetch: () => Promise.reject(cause) })).rejects.toMatchObject({ code: "network", cause });
    const fetch = () => Promise.reject(new TypeError("failed", { cause: new Error("at /a%2Fmarker") }));
    const error = await read({ fetch }, { secrets: () => ["a/marker"] }).catch((thrown) => thrown);
    expect([error.message, error.cause.message, error.cause.cause]).toEqual([
      expect.stringContaining("at /***"),
      "failed: at /***",
      undefined,
    ]);
  });
});

test("a login in the url is sent unless the engine has a key for that header", async () => {
  const requests = answer(ok);
  const url = URL_.replace("//", "//ann:secret@");
  for (const authorization of [undefined, "Bearer key"]) {
    await read({}, { request: () => ({ url, headers: { authorization } }) });
  }
  const sent = requests.map(({ headers }) => headers.get("authorization"));
  expect(sent).toEqual([`Basic ${btoa("ann:secret")}`, "Bearer key"]);
});
