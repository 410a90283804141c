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

test.each([
  ["cp1252", "", "Le pêcheur était déjà là.", "4c652070ea636865757220e9746169742064e96ae0206ce02e"],
  [
    "cp1251",
    "",
    "Выдры спят в воде и держатся за лапы.",
    "c2fbe4f0fb20f1effff220e220e2eee4e520e820e4e5f0e6e0f2f1ff20e7e020ebe0effb2e",
  ],
  [
    "koi8-r",
    "",
    "Выдры спят в воде и держатся за лапы.",
    "f7d9c4d2d920d3d0d1d420d720d7cfc4c520c920c4c5d2d6c1d4d3d120dac120ccc1d0d92e",
  ],
  ["shift_jis", "", "ラッコは海の上で眠ります。", "83898362835282cd8a4382cc8fe382c596b082e882dc82b78142"],
  ["euc_jp", "", "ラッコは海の上で眠ります。", "a5e9a5c3a5b3a4cfb3a4a4cebee5a4c7ccb2a4eaa4dea4b9a1a3"],
  ["gbk", "", "海獭在水上睡觉，这是它们的生活。", "baa3cca1d4dacbaec9cfcbafbef5a3acd5e2cac7cbfcc3c7b5c4c9fabbeea1a3"],
  ["big5", "", "海獺在水上睡覺，這是牠們的生活。", "aefcc3a1a662a4f4a457bacec4b1a141b36fac4fa865adccaabaa5cdaca1a143"],
  [
    "euc_kr",
    "",
    "해달은 바다에서 잠을 자고 있습니다.",
    "c7d8b4dec0ba20b9d9b4d9bfa1bcad20c0e1c0bb20c0dab0ed20c0d6bdc0b4cfb4d92e",
  ],
  [
    "cp1253",
    "",
    "Οι ενυδρίδες κοιμούνται στο νερό.",
    "cfe920e5edf5e4f1dfe4e5f220eaefe9eceffdedf4e1e920f3f4ef20ede5f1fc2e",
  ],
  ["cp1250", "pl", "Wydry śpią w wodzie.", "5779647279209c7069b9207720776f647a69652e"],
  ["cp1252", "", "Größe, Übung und “Maß” – schön.", "4772f6df652c20dc62756e6720756e6420934d61df94209620736368f66e2e"],
  ["cp1252", "", "Não há ação à toa, é óbvio.", "4ee36f2068e12061e7e36f20e020746f612c20e920f36276696f2e"],
  [
    "cp1250",
    "",
    "Wydry śpią w wodzie i trzymają się za łapy.",
    "5779647279209c7069b9207720776f647a696520692074727a796d616ab9207369ea207a6120b36170792e",
  ],
  [
    "cp1250",
    "",
    "Vydry při spánku leží na hladině a drží se řas.",
    "56796472792070f869207370e16e6b75206c659eed206e6120686c6164696eec20612064729eed20736520f861732e",
  ],
  [
    "cp1250",
    "",
    "A vidrák a vízen alszanak, és erős, sűrű bundájuk van.",
    "412076696472e16b20612076ed7a656e20616c737a616e616b2c20e973206572f5732c2073fb72fb2062756e64e16a756b2076616e2e",
  ],
  [
    "cp1250",
    "",
    "Vidre često plivaju noću i traže školjke.",
    "566964726520e86573746f20706c6976616a75206e6fe6752069207472619e65209a6b6f6c6a6b652e",
  ],
  [
    "cp1250",
    "",
    "Vidrele înoată şi mănâncă peşti.",
    "56696472656c6520ee6e6f6174e320ba69206de36ee26e63e3207065ba74692e",
  ],
  [
    "iso8859-2",
    "",
    "Wydry śpią w wodzie i trzymają się za łapy.",
    "577964727920b67069b1207720776f647a696520692074727a796d616ab1207369ea207a6120b36170792e",
  ],
  [
    "cp1254",
    "",
    "Küçük su samurları kıyıda yaşar.",
    "4bfce7fc6b2073752073616d75726c6172fd206bfd79fd6461207961fe61722e",
  ],
  [
    "cp1252",
    "",
    "La loutre préfère être là où l’eau coule, près des îles.",
    "4c61206c6f75747265207072e966e8726520ea747265206ce0206ff9206c9265617520636f756c652c207072e8732064657320ee6c65732e",
  ],
  ["cp1252", "", "Blåbær og rødgrød på øen.", "426ce562e672206f672072f8646772f8642070e520f8656e2e"],
  ["cp1252", "", "Però è così, più o meno.", "506572f220e820636f73ec2c207069f9206f206d656e6f2e"],
  [
    "cp1252",
    "",
    "It costs £5 a m³, or £9 for 2 m³.",
    "497420636f73747320a3352061206db32c206f7220a33920666f722032206db32e",
  ],
])("a page in %s that doesn't say so is decoded", async (_encoding, language, text, hex) => {
  const bytes = Buffer.concat([Buffer.from(`<html lang="${language}"><p>`), Buffer.from(hex, "hex")]);
  expect((await readOne(() => reply(bytes))).markdown).toBe(text);
});

test.each([
  ["<p>Otters sleep.", "text/html"],
  ["<p>Выдры спят в воде.", "text/html; charset=utf-8"],
  ["<p>海獺は水の上で眠る。", "application/octet-stream"],
  ["Выдры спят в воде.", "text/plain"],
])("UTF-16 needs no byte-order mark: %s as %s", async (text, type) => {
  for (const bytes of [Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
    expect((await readOne(() => reply(bytes, type))).markdown).toBe(text.replace("<p>", ""));
  }
});

test("a file of 16-bit numbers is not taken for UTF-16", async () => {
  const numbers = Buffer.from(Uint16Array.from({ length: 200 }, (_, i) => i).buffer);
  await expect(readOne(() => reply(numbers, "text/plain"))).rejects.toThrow("binary file");
});

test("an encoding may be declared late or wrongly, and a damaged byte doesn't overrule UTF-8", async () => {
  const late = Buffer.from(`<!--${" ".repeat(2000)}--><meta charset="iso-8859-15"><p>\xa45`, "latin1");
  expect((await readOne(() => reply(late))).markdown).toBe("€5");
  expect((await readOne(() => reply(Buffer.from("caf\xe9 noir", "latin1"), "text/html; charset=utf-8"))).markdown).toBe(
    "café noir",
  );
  const damaged = Buffer.concat([Buffer.from("déjà été "), Buffer.from([0xff])]);
  expect((await readOne(() => reply(damaged))).markdown).toBe("déjà été \ufffd");
});

test("a deadline ends a wait, and also the work on a page, when no timer can run", async () => {
  const late = { code: "timeout", option: "deadline" };
  await expect(readOne(() => reply(new ReadableStream()), { deadline: 20 })).rejects.toMatchObject(late);
  vi.useFakeTimers({ toFake: ["Date"] });
  const answer = () => {
    vi.setSystemTime(Date.now() + 61_000);
    return reply("<p>Hi");
  };
  await expect(readOne(answer, { deadline: 60_000 })).rejects.toMatchObject(late);
});

test.each(["application/pdf", "application/octet-stream", "text/html"])(
  "a PDF sent as %s goes to the reader of PDFs",
  async (type) => {
    const pdf = async (bytes, url) => ({ url, title: "A paper", markdown: `${bytes.length} bytes` });
    expect(await readOne(() => reply("%PDF-1.7", type), { pdf })).toEqual({
      url: PAGE,
      title: "A paper",
      markdown: "8 bytes",
    });
  },
);
