import { afterEach, expect, test, vi } from "vitest";
import { readPage } from "./read-page.ts";
import { html, redirect, reply, stubSite } from "./site.fixture.ts";

const PAGE = "https://otters.example/page";
const ROBOTS = "https://otters.example/robots.txt";
const readOne = (response: () => Response, more = {}) =>
  readPage(PAGE, { ...stubSite({ [PAGE]: response }).options, ...more });

afterEach(() => void vi.useRealTimers());

test("a page is decoded, and its links are relative to where the redirects ended", async () => {
  const bytes = Buffer.from(html('<p>Café <a href="next">next</a></p>', '<meta charset="latin1">'), "latin1");
  const { options } = stubSite({
    [PAGE]: () => redirect("/new/home"),
    "https://otters.example/new/home": () => reply(bytes),
  });
  expect(await readPage(PAGE, options)).toEqual({
    url: "https://otters.example/new/home",
    title: "Otters",
    markdown: "Café [next](https://otters.example/new/next)",
  });
});

test.each([
  ["text/plain", "a  *b*\n<p>c</p>\n", "page"],
  ["text/markdown; charset=utf-8", "---\na: 1\n---\n# Sleep\n\ntext", "Sleep"],
  ["application/json", '{"a": "<b>"}', "page"],
  ["application/ld+json", "[]", "page"],
  ["application/x-bibtex", "@book{a}", "page"],
  ["application/jsonl", "{}\n{}", "page"],
  ["application/octet-stream", "plain words", "page"],
])("%s passes through", async (type, body, title) => {
  const mediaType = type.replace("application/octet-stream", "text/plain").split(";")[0];
  expect(await readOne(() => reply(body, type))).toEqual({ url: PAGE, title, markdown: body, mediaType });
});

test.each(["", '<?xml version="1.0"?>\n'])("HTML without a type is known by its start, after %j", async (prologue) => {
  expect((await readOne(() => reply(prologue + html("<h2>Hi</h2>"), ""))).markdown).toBe("## Hi");
});

test.each([
  ["application/pdf", "%PDF-1.7", "a PDF"],
  ["text/html", "%PDF-1.7\n1 0 obj", "a PDF"],
  ["image/png", "x", "a binary file (image/png)"],
  ["text/plain", "PK\x03\x04\x00\x00", "a binary file"],
])("a binary file sent as %s is unsupported", async (type, body, what) => {
  const message = expect.stringContaining(`leads to ${what}`);
  await expect(readOne(() => reply(body, type))).rejects.toMatchObject({ code: "unsupported", message });
});

test("a large PDF is not downloaded", async () => {
  const cancel = vi.fn();
  const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(1024)), cancel });
  await expect(readOne(() => reply(endless, "application/pdf"))).rejects.toMatchObject({ code: "unsupported" });
  expect(cancel).toHaveBeenCalled();
});

test.each([
  ["a missing page with a captcha on it", () => reply('<div class="g-recaptcha">', "text/html", 404), "http"],
  ["a refusal", () => reply("No", "text/html", 403), "blocked"],
  ["a wall", () => reply('<form class="challenge-form">'), "blocked"],
  ["an empty file", () => reply("", "text/plain"), "parse"],
  ["a page over maxBytes", () => reply("x".repeat(2000)), "too-large"],
])("%s is an error, whose remedy is for a page", async (_name, response, code) => {
  const error = await readOne(response, { maxBytes: 1000 }).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: "SearchError", code, engine: "read" });
  expect(error.remedy).not.toMatch(/engine|pageSize|params/);
});

test("robots.txt is obeyed, read once, and can be set aside", async () => {
  const open = "https://otters.example/open";
  const { asked, options } = stubSite({
    [ROBOTS]: () => reply("User-agent: fossick\nDisallow: /page", "application/octet-stream"),
    [PAGE]: () => reply("Hi"),
    [open]: () => redirect(PAGE),
  });
  await expect(readPage(PAGE, options)).rejects.toMatchObject({ code: "robots" });
  await expect(readPage(open, options)).rejects.toMatchObject({ code: "robots" });
  expect(asked).toEqual([ROBOTS, open]);
  expect((await readPage(PAGE, { ...options, robots: false })).markdown).toBe("Hi");
});

test("a page that only refreshes to another is followed, without the caller's headers, and not for ever", async () => {
  const refresh = (to: string) => () => reply(html("Moved", `<meta http-equiv="refresh" content="0; URL='${to}'">`));
  const { options } = stubSite({
    [PAGE]: refresh("https://seals.example/"),
    "https://seals.example/": ({ headers }) => reply(new Headers(headers).get("x-key") ?? "No key"),
    "https://loop.example/a": refresh("b"),
    "https://loop.example/b": refresh("a"),
  });
  const page = await readPage(PAGE, { ...options, headers: { "x-key": "secret" } });
  expect(page).toMatchObject({ url: "https://seals.example/", markdown: "No key" });
  await expect(readPage("https://loop.example/a", options)).rejects.toThrow("only leads on to");
});

test("a site is asked for one page a second, and a transient failure is retried", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  const times: number[] = [];
  const answer = () => (times.push(Date.now()) === 1 ? reply("Busy", "text/plain", 503) : reply("Hi"));
  const { options } = stubSite({ "https://paced.example/": answer });
  const paced = { ...options, pace: true, retries: 1, robots: false };
  const pages = Promise.all([1, 2, 3].map(() => readPage("https://paced.example/", paced)));
  await vi.waitUntil(() => times.length === 4, { interval: 5, timeout: 30_000 });
  expect(await pages).toHaveLength(3);
  expect(times.slice(1).every((time, i) => time - times[i] >= 990)).toBe(true);
});

test("an abort throws its reason", async () => {
  const reason = new Error("stop");
  await expect(readOne(() => reply("Hi"), { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
});

test("a block is held against the host that sent it, and not one that redirected there", async () => {
  const { asked, options } = stubSite({
    "https://resolver.example/1": () => redirect("https://walled.example/a"),
    "https://resolver.example/2": () => redirect("https://open.example/b"),
    "https://walled.example/a": () => reply('<form class="challenge-form">', "text/html", 403),
    "https://open.example/b": () => reply("Hi"),
  });
  const coolDowns = new Map();
  const turns: string[] = [];
  const pace = {
    reserve: (host: string) => turns.push(host) && 0,
    getCoolDown: (key: string) => coolDowns.get(key),
    setCoolDown: (key: string, coolDown: object) => void coolDowns.set(key, coolDown),
  };
  const read = (url: string) => readPage(url, { ...options, pace, robots: false });
  await expect(read("https://resolver.example/1")).rejects.toMatchObject({ code: "blocked" });
  expect(await read("https://resolver.example/2")).toMatchObject({ url: "https://open.example/b", markdown: "Hi" });
  await expect(read("https://walled.example/a")).rejects.toThrow("cooling down");
  expect(turns).toEqual(asked.map((url) => new URL(url).host));
});

test("redirects between hosts drop the caller's key for good, keep its language, and end", async () => {
  const { options } = stubSite({
    [PAGE]: () => redirect("https://seals.example/"),
    "https://seals.example/": () => redirect("https://otters.example/back"),
    "https://otters.example/back": ({ headers }) => reply(JSON.stringify(headers), "application/json"),
    "https://ping.example/": () => redirect("https://pong.example/"),
    "https://pong.example/": () => redirect("https://ping.example/"),
  });
  const { markdown } = await readPage(PAGE, { ...options, headers: { "x-key": "secret", "accept-language": "de" } });
  expect(markdown).not.toContain("secret");
  expect(JSON.parse(markdown)).toMatchObject({ "accept-language": "de" });
  await expect(readPage("https://ping.example/", options)).rejects.toThrow("over 10 redirects");
});
