import type { Socket } from "node:net";
import { type Query, type SearchOptions, search } from "@fossick/core";
import { expect, test, vi } from "vitest";
import { setProxyVariables, stoppedServer, tcpServer } from "../../../../test/support/scratch.ts";
import { nodeFetch, record, replay } from "../index.ts";
import { gopher } from "./gopher.ts";

const ITEM = "0Otter\t/otter.txt\tg.example\t70\r\n";
const NOTE = "iNothing found\t\terror.host\t1\r\n";

async function start(reply: string | Buffer | ((socket: Socket) => void), path = "/7/find") {
  const heard: string[] = [];
  const server = await tcpServer((socket) =>
    socket.on("data", (line) => {
      heard.push(`${line}`);
      if (typeof reply === "function") reply(socket);
      else socket.end(reply);
    }),
  );
  const engine = gopher({ url: `gopher://${server.host}${path}` });
  const find = (options: SearchOptions = {}, query: Query = "otter") =>
    search(engine, query, { pace: false, retries: 0, ...options });
  const closed = () => vi.waitFor(() => expect(server.open.size).toBe(0), 30_000);
  return { find, heard, closed };
}

test("reads each kind of item", async () => {
  const menu = [
    `${NOTE}0Café\t/a b?/é\tg.example\t70\t+`,
    "+Mirror\t/copy\tm.example\t70",
    "1Menu\t\t2001:db8::1\t7070",
    "hWeb\tURL:https://a.example/?q=1\tg.example\t70",
    "hScript\tURL:javascript:alert(1)\tg.example\t70",
    "8Catalogue\t\tt.example\t23",
    "0No host\t/x",
    ".",
    ITEM,
  ];
  const { find, heard } = await start(menu.join("\r\n"), "/7/find%20it?all");
  const results = find();
  expect(await results.all()).toMatchObject([
    { title: "Café", url: "gopher://g.example/0/a%20b%3F/%C3%A9", itemType: "0", urls: ["gopher://m.example/0/copy"] },
    { url: "gopher://[2001:db8::1]:7070/1", engine: "gopher" },
    { url: "https://a.example/?q=1" },
    { url: "telnet://t.example:23" },
  ]);
  expect([heard, results.warnings.map(({ code }) => code)]).toEqual([["/find it?all\totter\r\n"], ["skipped"]]);
});

test("reads Latin-1 and bare line feeds, and keeps a selector's bytes", async () => {
  const { find } = await start(Buffer.from("0Café\t/é\tg.example\t70\n.", "latin1"));
  expect(await find().all()).toMatchObject([{ title: "Café", url: "gopher://g.example/0/%E9" }]);
});

test("a query can't add a field or a line", async () => {
  const { find, heard } = await start(".\r\n");
  const attack = "é\t+\r\n/other";
  for (const query of [attack, { text: attack }, { native: attack }]) expect(await find({}, query).all()).toEqual([]);
  expect(heard).toEqual(Array(3).fill(expect.stringMatching(/^\/find\té[^\t\r\n]+other\r\n$/)));
});

test.each([
  "https://g.example/7",
  "gopher://g.example",
  "gopher://g.example/1/menu",
  "gopher://g.example/7/a%0d%0Ab",
  undefined,
])("refuses the url %s", (url) => expect(() => gopher({ url } as never)).toThrow(/url is not valid/));

test.each([
  ["", "parse"],
  ["HTTP/1.1 400 Bad Request\r\n\r\n", "parse"],
  ["Some text\r\n.\r\n", "parse"],
  ["3No such selector\t\terror.host\t1\r\n.\r\n", "http"],
  ["Error: not found\r\n", "http"],
  [NOTE, "network"],
  [ITEM + ITEM.slice(0, -3), "network"],
])("%j is %s, never an empty page", async (reply, code) => {
  await expect((await start(reply)).find().all()).rejects.toMatchObject({ code, engine: "gopher" });
});

test("a whole menu of notes is no results, and one that lacks its end is a warning", async () => {
  expect(await (await start(`${NOTE}.\r\n`)).find().all()).toEqual([]);
  const results = (await start(ITEM)).find();
  expect([(await results.all()).length, results.warnings[0].code, results.total]).toEqual([1, "partial", undefined]);
});

test("hangs up after the last line, the timeout or the size limit", async () => {
  const lingering = await start((socket) => socket.write(`${ITEM}.\r\n`));
  expect((await lingering.find().all()).length).toBe(1);
  const silent = await start(() => {});
  await expect(silent.find({ timeout: 100 }).all()).rejects.toMatchObject({ code: "timeout" });
  const long = await start((socket) => socket.write(ITEM.repeat(1000)));
  await expect(long.find({ maxBytes: 1000 }).all()).rejects.toMatchObject({ code: "too-large" });
  await Promise.all([lingering.closed(), silent.closed(), long.closed()]);
});

test("a server that is down is tried again", async () => {
  const onEvent = vi.fn();
  const results = search(gopher({ url: `gopher://${await stoppedServer()}/7` }), "otter", { retries: 1, onEvent });
  await expect(results.all()).rejects.toMatchObject({ code: "network" });
  expect(onEvent.mock.calls.filter(([{ type }]) => type === "request").length).toBe(2);
  expect(onEvent.mock.calls.flatMap(([{ failure }]) => failure ?? [])).toEqual(["network", "network"]);
});

test("bypasses neither a proxy nor a replay", async () => {
  const [{ find, heard }, proxy] = [await start(`${ITEM}.\r\n`), await stoppedServer()];
  setProxyVariables({ http_proxy: proxy });
  for (const fetch of [record(nodeFetch({ proxy, cookies: true })), replay({ log: { entries: [] } })]) {
    await expect(find({ fetch }).all()).rejects.toMatchObject({ code: "unsupported" });
  }
  expect(heard).toEqual([]);
  expect((await find({ fetch: nodeFetch({ proxy: "env" }) }).all()).length).toBe(1);
});
