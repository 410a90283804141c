import { remote } from "@fossick/client";
import { merge } from "@fossick/research";
import { local } from "@fossick/text-index";
import { describe, expect, test, vi } from "vitest";
import { overHttp } from "../../../../test/support/listing.ts";
import {
  cached,
  defineEngine,
  type Engine,
  explain,
  login,
  type Scope,
  SearchError,
  scoped,
  search,
  suggest,
} from "../index.ts";

const notes = () =>
  local({
    documents: [
      { url: "https://n.example/1", title: "Laptop order", tenant: "acme" },
      { url: "https://n.example/2", title: "Laptop repair", tenant: "acme" },
      { url: "https://n.example/3", title: "Laptop layoffs", tenant: "globex" },
    ],
    filterFields: { tenant: "keyword" },
  });

/** A service that quotes its request in an error, if asked to. */
function service(name = "tickets") {
  const engine = defineEngine({
    name,
    url: `https://${name}.example/`,
    request: ({ text }) => ({ url: `https://${name}.example/`, query: { q: text } }),
    parse(reply, { text }) {
      if (text === "fail") throw new SearchError("auth", `refused ${reply.text}`);
      return { hits: [{ url: `https://${name}.example/1`, title: reply.text }], next: 1, correction: "layoffs" };
    },
    suggestions: { complete: (_ask, io) => io.send({ url: `https://${name}.example/s` }, (reply) => [reply.text]) },
    login: (_credentials, io) => io.send({ url: `https://${name}.example/in` }, () => {}),
  });
  return engine;
}

function echo() {
  const sent: string[] = [];
  async function fetch(url: string, { headers }: RequestInit) {
    sent.push(`${url} ${new Headers(headers).get("x-visitor")}`);
    return new Response(sent.at(-1));
  }
  return { sent, options: { fetch, pace: false, limit: 1 } };
}

const titles = async (found: { all(): Promise<{ title: string }[]> }) => (await found.all()).map(({ title }) => title);

describe("a scope's filter", () => {
  const acme = scoped(notes(), { where: { tenant: "acme" } });

  test("holds results, totals, facets and suggestions", async () => {
    const found = search(acme, "laptop", { facets: ["tenant"] });
    expect(await titles(found)).toEqual(["Laptop order", "Laptop repair"]);
    expect([found.total, found.facets?.tenant.values]).toEqual([2, [{ value: "acme", count: 2 }]]);
    expect((await suggest(acme, "la")).join()).not.toMatch(/layoffs/i);
  });

  test("can only be narrowed, also by a filter on its own field", async () => {
    const found = search(acme, "laptop", { where: { tenant: "globex" }, within: [], facets: ["tenant"] });
    expect([await found.all(), found.facets?.tenant.values]).toEqual([[], [{ value: "acme", count: 2 }]]);
  });

  test("does not follow a later change to the object", async () => {
    const where = { tenant: ["acme"] };
    const engine = scoped(notes(), { where });
    where.tenant.push("globex");
    expect(await search(engine, "laptop").all()).toHaveLength(2);
  });
});

test.each<[Engine, unknown, string]>([
  [notes(), { where: { tenant: undefined } }, "invalid-option"],
  [notes(), { where: { tenant: { not: undefined } } }, "invalid-option"],
  [notes(), { where: { tenant: {} } }, "invalid-option"],
  [notes(), { where: undefined }, "invalid-option"],
  [notes(), { where: { team: "a" } }, "invalid-option"],
  [notes(), { filter: { tenant: "acme" } }, "invalid-option"],
  [notes(), undefined, "invalid-option"],
  [notes(), { params: { tenant: "acme" } }, "unsupported"],
  [notes(), { headers: { authorization: "abcdef" } }, "unsupported"],
  [service(), { headers: { authorization: undefined } }, "invalid-option"],
  [service(), { params: { tenant: undefined } }, "invalid-option"],
  [service(), { where: { tenant: "acme" } }, "unsupported"],
  [merge([notes(), service()]), { where: { tenant: "acme" } }, "unsupported"],
  [remote({ url: "https://a.example/" }), { where: { tenant: undefined } }, "invalid-option"],
  [remote({ url: "https://a.example/" }), { where: { tenant: ["a", undefined] } }, "invalid-option"],
  [remote({ url: "https://a.example/" }), { params: { tenant: "acme" } }, "unsupported"],
])("scope %# fails closed", (engine, scope, code) => {
  expect(() => scoped(engine, scope as Scope)).toThrow(expect.objectContaining({ code }));
});

test("an engine that answers without sending the scope's params fails", async () => {
  const deaf = defineEngine({
    name: "deaf",
    url: "https://a.example/",
    page: () => ({ hits: [{ url: "https://a.example/", title: "All" }] }),
  });
  await expect(search(scoped(deaf, { params: { tenant: "acme" } }), "x").all()).rejects.toMatchObject({
    code: "unsupported",
  });
});

test("params can't be replaced, and leave no suggestion or correction", async () => {
  const { sent, options } = echo();
  const engine = scoped(service(), { params: { tenant: "acme" } });
  const found = search(engine, "x", { ...options, params: { size: 1 } });
  expect([await titles(found), found.correction]).toEqual([
    ["https://tickets.example/?q=x&size=1&tenant=acme null"],
    undefined,
  ]);
  await expect(search(engine, "x", { ...options, params: { tenant: "globex" } }).all()).rejects.toMatchObject({
    code: "unsupported",
  });
  expect([await suggest(engine, "x", options), sent.length]).toEqual([[], 1]);
});

describe("a scope's headers", () => {
  const engine = scoped(service(), { name: "mine", headers: { "X-Visitor": "Custom s3cr3t-value" } });

  test("go to its engine alone, in place of the caller's, also for suggestions and a sign-in", async () => {
    const { sent, options } = echo();
    const headers = { "x-visitor": "other" };
    const found = await search(merge([engine, service("web")]), "x", { ...options, limit: 2, headers }).all();
    expect(found.map((hit) => hit.engine)).toEqual(["mine", "web"]);
    await suggest(engine, "x", options);
    await login(cached(engine), { username: "a", password: "b" }, options);
    expect(sent.toSorted()).toEqual([
      "https://tickets.example/?q=x Custom s3cr3t-value",
      "https://tickets.example/in Custom s3cr3t-value",
      "https://tickets.example/s Custom s3cr3t-value",
      "https://web.example/?q=x other",
    ]);
  });

  test("are in no error, explanation or description of the engine", async () => {
    const error = await search(engine, "fail", echo().options)
      .all()
      .catch((thrown) => thrown);
    expect(error.message).toMatch(/^mine: refused .* \*\*\*/);
    expect(JSON.stringify([error.message, explain(engine, "x"), engine])).not.toContain("s3cr3t");
  });
});

describe.each<[string, () => Engine, (value: string) => Scope]>([
  ["where", notes, (tenant) => ({ where: { tenant } })],
  ["params", service, (tenant) => ({ params: { tenant } })],
  ["headers", service, (tenant) => ({ headers: { "x-visitor": tenant } })],
])("two scopes that differ in %s", (_, make, scopeOf) => {
  test.each(["inside", "outside"])("share nothing through a cache %s them", async (side) => {
    const store = new Map();
    const engineOf = (tenant: string) =>
      side === "inside"
        ? scoped(cached(make(), { store }), scopeOf(tenant))
        : cached(scoped(make(), scopeOf(tenant)), { store });
    const { options } = echo();
    const answers = async (engine: Engine) => [
      await titles(search(engine, "laptop", options)),
      await suggest(engine, "la", options),
    ];
    await answers(engineOf("acme"));
    expect(await answers(engineOf("globex"))).toEqual(await answers(scoped(make(), scopeOf("globex"))));
  });

  test("refuse each other's cursors", async () => {
    const { options } = echo();
    const first = search(scoped(make(), scopeOf("acme")), "laptop", options);
    await first.all();
    const resume = (tenant: string) =>
      search(scoped(make(), scopeOf(tenant)), "laptop", { ...options, cursor: first.cursor }).all();
    await expect(resume("globex")).rejects.toMatchObject({ code: "invalid-cursor" });
    await expect(resume("acme")).resolves.toBeDefined();
  });
});

test("a service that has blocked an engine is not asked again under another name", async () => {
  const blocking = overHttp("https://blocking.test/", {
    parse() {
      throw new SearchError("blocked", "a captcha");
    },
  });
  const fetch = vi.fn(async () => new Response("{}"));
  for (const engine of [
    scoped(blocking, { name: "a" }),
    scoped(scoped(blocking, { name: "b" }), { name: "c" }),
    blocking,
  ]) {
    await expect(search(engine, "otter", { fetch }).all()).rejects.toMatchObject({
      code: "blocked",
      engine: engine.name,
    });
  }
  expect(fetch).toHaveBeenCalledOnce();
});
