import { expect, test } from "vitest";
import { hit, overHttp } from "../../../../test/support/listing.ts";
import { type CoolDown, search } from "../index.ts";

let hosts = 0;
const found = () => Response.json({ hits: [hit(1)] });
const forbidden = () => new Response("Forbidden", { status: 403 });
const captcha = () => new Response('<form id="challenge-form">', { status: 403 });
const limited = () => new Response("", { status: 429, headers: { "retry-after": "3600" } });

/** `outcome` is an error's code, "cooling" if no request was sent for it, or "found". */
function service(answer: (query: string) => Response) {
  const url = `https://cooling${++hosts}.example/`;
  let requests = 0;
  async function fetch(address: string) {
    requests++;
    return answer(new URL(address).searchParams.get("q") ?? "");
  }
  async function outcome(query: string, key?: string, options = {}) {
    const before = requests;
    const engine = overHttp(url, { secrets: () => [key] });
    const error = await search(engine, query, { fetch, ...options })
      .all()
      .then(
        () => undefined,
        (thrown) => thrown,
      );
    if (!error) return "found";
    return requests === before ? "cooling" : error.code;
  }
  async function outcomes(...queries: string[]) {
    const all = [];
    for (const query of queries) all.push(await outcome(query));
    return all.join(" ");
  }
  return { outcome, outcomes };
}

const firewalled = () => service((query) => (query === "otter" ? found() : forbidden()));

test("a bare 403 fails only its own search, however often that is tried", async () => {
  expect(await firewalled().outcomes("drop", "drop", "drop", "otter")).toBe("blocked blocked blocked found");
});

test("a query that is being typed counts as one", async () => {
  expect(await firewalled().outcomes("dr", "dro", "drop", "dro", "otter")).toMatch(/found$/);
});

test("three different queries in a row make it a block", async () => {
  expect(await firewalled().outcomes("drop", "select", "union", "otter")).toBe("blocked blocked blocked cooling");
});

test("an answer between them shows that it is none", async () => {
  expect(await firewalled().outcomes("drop", "select", "otter", "union", "otter")).toMatch(/found blocked found$/);
});

test.each([captcha, limited])("one $name reply cools the engine down", async (reply) => {
  expect(await service(reply).outcomes("kelp", "otter")).toMatch(/ cooling$/);
});

test("a limit is that of the key which met it, or of those with no key", async () => {
  const { outcome } = service((query) => (query === "too many" ? limited() : found()));
  await outcome("too many", "key-of-ann");
  expect([await outcome("a", "key-of-ann"), await outcome("a", "key-of-bob"), await outcome("a")]).toEqual([
    "cooling",
    "found",
    "found",
  ]);
  await outcome("too many");
  expect([await outcome("a"), await outcome("a", "key-of-bob")]).toEqual(["cooling", "found"]);
});

test("a key that the caller puts in a header is a key too", async () => {
  const { outcome } = service((query) => (query === "too many" ? limited() : found()));
  const as = (user: string) => ({ headers: { authorization: `Bearer ${user}` } });
  await outcome("too many", undefined, as("ann"));
  expect([await outcome("a", undefined, as("ann")), await outcome("a", undefined, as("bob"))]).toEqual([
    "cooling",
    "found",
  ]);
});

test("a captcha is for every key", async () => {
  const { outcome } = service(captcha);
  await outcome("otter", "key-of-ann");
  expect(await outcome("otter", "key-of-bob")).toBe("cooling");
});

test("a shared pacer is never told a key", async () => {
  const names: string[] = [];
  const kept = new Map<string, CoolDown>();
  const pace = {
    reserve: (host: string) => names.push(host) && 0,
    getCoolDown: (key: string) => kept.get(key),
    setCoolDown: (key: string, coolDown: CoolDown) => void kept.set(key, coolDown),
  };
  const { outcome } = service(limited);
  await outcome("otter", "key-of-ann", { pace });
  expect(await outcome("otter", "key-of-ann", { pace })).toBe("cooling");
  expect([...names, ...kept.keys()].join()).not.toContain("ann");
});

test.each([
  ["ann-key", "bob-key"],
  ["ann:same", "bob:same"],
])("a limit on the login %s in a url leaves %s alone", async (limitedLogin, otherLogin) => {
  const host = `logins${++hosts}.example`;
  const read = (login: string, answer: () => Response) =>
    search(overHttp(`https://${login}@${host}/`), "otter", { fetch: async () => answer() }).all();
  await expect(read(limitedLogin, limited)).rejects.toMatchObject({ code: "rate-limited" });
  await expect(read(limitedLogin, found)).rejects.toThrow("cooling down");
  expect(await read(otherLogin, found)).toHaveLength(1);
});
