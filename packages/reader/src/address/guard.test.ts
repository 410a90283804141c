// Every address here goes to a stub `fetch`, so nothing is sent even if the guard fails.
import { describe, expect, test } from "vitest";
import { readPage } from "../read-page.ts";
import { html, redirect, reply, stubSite } from "../site.fixture.ts";

const PAGE = "https://otters.example/page";
const ROBOTS = "https://otters.example/robots.txt";
const REFUSED = { code: "invalid-query", option: "allowPrivate" };

const words = (list: string) => list.trim().split(/\s+/);

async function isAsked(url: string, allowPrivate?: boolean | string[]) {
  const { asked, options } = stubSite({});
  const error = await readPage(url, { ...options, allowPrivate }).catch((thrown) => thrown);
  expect(error).toMatchObject(asked.length > 0 ? { status: 404 } : REFUSED);
  return asked.length > 0;
}

test.each(
  words(`
  127.0.0.1 127.1 2130706433 0x7f.1 0177.0.0.1 0 0.0.0.0 127.0.0.1. %31%32%37.0.0.1 ①②⑦.0.0.1 127。0。0。1
  10.0.0.1 172.16.0.1 172.31.255.255 192.168.1.1 169.254.169.254 100.100.100.200 192.0.0.192 198.18.0.1 224.0.0.1
  255.255.255.255 168.63.129.16
  [::] [::1] [0:0:0:0:0:0:0:1] [fe80::1] [fd00:ec2::254] [fec0::1] [ff02::1] [2001:db8::1] [2001::1]
  [::ffff:127.0.0.1] [::ffff:a9fe:a9fe] [::127.0.0.1] [::ffff:0:10.0.0.1] [64:ff9b::10.0.0.1] [64:ff9b:1::1] [2002:7f00:1::]
  localhost LOCALHOST. localhost:8080 app.localhost ｌocalhost printer.local db.internal router.lan nas.home.arpa wiki wiki.
`),
)("%s is not read", async (host) => {
  expect(await isAsked(`http://${host}/`)).toBe(false);
});

test.each(
  words(`example.org example.org:8443 localhost.example.org 10.example.org münchen.example 172.32.0.1 100.128.0.1
  [2606:4700::1] [::ffff:172.32.0.1] [64:ff9b::172.32.0.1]`),
)("%s is read", async (host) => {
  expect(await isAsked(`https://${host}/`)).toBe(true);
});

test.each([
  "file:///notes.txt",
  "ftp://example.org/",
  "data:,a",
  "example.org",
  "",
  "https://ann:hunter2@example.org/",
  7,
])("%j is no address to read, even where all hosts are allowed", async (url) => {
  const { asked, options } = stubSite({});
  const error = await readPage(url as string, { ...options, allowPrivate: true }).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: "invalid-query", option: "url" });
  expect(error.message).not.toContain("hunter2");
  expect(asked).toEqual([]);
});

describe.each(["http://10.0.0.1/", "//[::1]/", "http://localhost/"])("a way on to %s is refused", (target) => {
  test.each([
    ["a redirect", { [PAGE]: () => redirect("/next"), "https://otters.example/next": () => redirect(target) }],
    ["robots.txt", { [ROBOTS]: () => redirect(target) }],
    ["a refresh", { [PAGE]: () => reply(html("", `<meta http-equiv="refresh" content="0;url=${target}">`)) }],
  ])("by %s", async (_name, pages) => {
    const { asked, options } = stubSite(pages);
    await expect(readPage(PAGE, options)).rejects.toMatchObject(REFUSED);
    expect(new Set(asked.map((url) => new URL(url).host))).toEqual(new Set(["otters.example"]));
  });
});

test("what a fetch reached by following redirects itself is kept back", async () => {
  const followed = { url: { value: "http://10.0.0.1/" }, redirected: { value: true } };
  const { options } = stubSite({ [PAGE]: () => Object.defineProperties(reply("Private"), followed) });
  await expect(readPage(PAGE, options)).rejects.toMatchObject(REFUSED);
});

test.each([
  ["wiki.internal", "https://WIKI.internal.:8443/", "https://a.wiki.internal/"],
  ["localhost:8080", "http://localhost:8080/", "http://localhost:8081/"],
  ["localhost:80", "http://localhost/", "https://localhost/"],
  ["https://wiki/", "https://wiki/a", "http://wiki/a"],
  ["[::1]", "http://[0::1]:9/", "http://127.0.0.1/"],
  ["10.1.0.0/16", "http://[::ffff:10.1.2.3]/", "http://10.2.0.1/"],
  ["fd00::/8", "http://[fd12::1]/", "http://[fe80::1]/"],
])("allowing %s opens %s and not %s", async (entry, opened, closed) => {
  expect([await isAsked(opened, [entry]), await isAsked(closed, [entry])]).toEqual([true, false]);
  expect(await isAsked(closed, true)).toBe(true);
});

test.each([["*.internal"], ["wiki/path"], ["10.0.0.0/33"], [""], [7], "localhost"].map((value) => [value]))(
  "allowPrivate: %j is refused",
  async (allowPrivate) => {
    const reading = readPage(PAGE, { ...stubSite({}).options, allowPrivate: allowPrivate as never });
    await expect(reading).rejects.toThrow("allowPrivate is not valid");
  },
);
