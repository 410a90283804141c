import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../support/command.ts";
import { answer, folder, lines, otters, parametersOf, run, server, startPlayground, wiki } from "./support.ts";

const enginesIn = (ndjson: string) => [...new Set(lines(ndjson).map(({ engine }) => engine))].sort();
const fileWith = (config: unknown) => join(folder({ "c.json": JSON.stringify(config) }), "c.json");

/** An engine that needs no service, and gives its option back. */
const MODULE = `export default ({ word }) => ({
  name: "inner",
  page: () => ({ hits: [{ url: "https://mine.example/", title: word }] }),
});`;

test("two of one engine go by their names in results, counts, doctor and the playground", async () => {
  const [one, other] = [await server(wiki(otters(2))), await server(wiki(["Walrus"]))];
  const engines = { north: { engine: "mediawiki", url: one.url }, south: { engine: "mediawiki", url: other.url } };
  const config = ["--config", fileWith({ engines, default: ["north", "south"] })];
  const { stdout, stderr } = await run([...config, "--ndjson", "otter"]);
  expect(enginesIn(stdout)).toEqual(["north", "south"]);
  expect(stderr).toContain("(north 2, south 1)");
  expect((await run(["doctor", "south", ...config])).stdout).toMatch(/^south {2}ok/);
  expect((await run([...config, "engines"])).stdout).toMatch(/^north +Your own mediawiki$/m);
  const { url } = await startPlayground(config);
  const page = await (await fetch(`${url}/search?q=otter&engine=south`)).json();
  expect(page.results).toMatchObject([{ title: "Walrus", engine: "south" }]);
});

test("folders go by their names in the command and the playground", async () => {
  const engines = { work: { engine: "local", dir: "w" }, home: { engine: "local", dir: ["h"], match: "best" } };
  const root = folder({ "c.json": JSON.stringify({ engines }), "w/a.txt": "otter at work", "h/a.txt": "otters" });
  const args = ["--config", join(root, "c.json"), "-e", "work,home"];
  expect(enginesIn((await run([...args, "--ndjson", "otter"])).stdout)).toEqual(["home", "work"]);
  const { url } = await startPlayground(args);
  const { results } = await (await fetch(`${url}/search?q=otter&engine=work`)).json();
  expect(await (await fetch(results[0].url)).text()).toBe("otter at work");
});

test("the file comes from the flag, the variable or the user's folder, and never the working directory", async () => {
  const saying = (word: string) =>
    JSON.stringify({ engines: { mine: { module: "../mine.mjs", options: { word } } }, default: "mine" });
  const cwd = folder({
    "mine.mjs": MODULE,
    "flag/c.json": saying("flag"),
    "variable/c.json": saying("variable"),
    "fossick/config.json": saying("folder"),
  });
  const said = async (env: NodeJS.ProcessEnv, ...args: string[]) => {
    const settings = { HOME: join(cwd, "flag"), XDG_CONFIG_HOME: cwd, FOSSICK_CONFIG: undefined, ...env };
    const { stdout, stderr } = await run(["-e", "mine", "--ndjson", "x", ...args], { cwd, env: settings });
    return lines(stdout)[0]?.title ?? stderr;
  };
  const none = expect.stringContaining('there is no engine "mine"');
  expect(await said({ FOSSICK_CONFIG: "variable/c.json" }, "--config", "flag/c.json")).toBe("flag");
  expect(await said({ FOSSICK_CONFIG: "variable/c.json" })).toBe("variable");
  expect(await said({})).toBe("folder");
  expect([await said({ XDG_CONFIG_HOME: "." }), await said({ FOSSICK_CONFIG: "" })]).toEqual([none, none]);
});

test("a key is named by its variable, goes to its own engine alone, and is never shown", async () => {
  const keys: unknown[] = [];
  const { url } = await server((request, response) => {
    keys.push(request.headers.authorization);
    answer(401, "marker-key is wrong")(request, response);
  });
  const engines = {
    shop: { engine: "meilisearch", url, apiKey: { env: "SHOP_KEY" } },
    open: { engine: "meilisearch", url },
  };
  const args = ["--config", fileWith({ engines }), "--debug", "--json", "otter", "-e"];
  const env = { MEILISEARCH_API_KEY: "usual-key" };
  expect((await run([...args, "shop"], { env })).stderr).toContain("shop: no key was given. Set SHOP_KEY.");
  const refused = await run([...args, "shop"], { env: { ...env, SHOP_KEY: "marker-key" } });
  expect(refused.stderr).toContain("Check SHOP_KEY.");
  expect(refused.stdout + refused.stderr).not.toContain("marker-key");
  await run([...args, "open"], { env });
  expect(keys).toEqual(["Bearer marker-key", undefined]);
});

test("network options apply unless a flag overrides them, and --param is sent", async () => {
  const agents: unknown[] = [];
  const { url, requests } = await server((request, response) => {
    agents.push(request.headers["user-agent"]);
    wiki(otters(1))(request, response);
  });
  const args = [
    "--config",
    fileWith({ network: { contact: "file@example.org" } }),
    "-e",
    "mediawiki",
    "--url",
    url,
    "x",
  ];
  await run(args);
  await run([...args, "--contact", "flag@example.org", "--param", "srnamespace=a=b"]);
  expect(agents).toEqual([expect.stringContaining("file@"), expect.stringContaining("flag@")]);
  expect(parametersOf(requests[1]).get("srnamespace")).toBe("a=b");
});

describe("the file", () => {
  const TEXT =
    '// Mine\n{\n\t"engines": { /* one */ "café": null, "wiki": { "engine": "wikipedia", }, },\n\t"default": ["wiki",],\n}\n';

  test.each([
    ["with comments and trailing commas", TEXT],
    ["with a byte-order mark and CRLF", `\ufeff${TEXT.replaceAll("\n", "\r\n")}`],
    ["as UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["indented with no-break spaces", TEXT.replaceAll("\t", "\u00a0\u00a0")],
  ])("is read %s", async (_form, content) => {
    const path = join(folder({ "c.json": content }), "c.json");
    expect(await run(["--config", path, "--explain", "x"])).toMatchObject({
      stdout: expect.stringMatching(/^wiki\n/),
      stderr: "",
    });
  });

  test.each([
    [{ engins: {} }, 'c.json has an unknown key, "engins". Did you mean engines?'],
    [{ engines: { a: { engine: "solar" } } }, /c\.json: engines\.a\.engine must be .*Did you mean solr\?/],
    [{ engines: { a: { engine: "solr", fields: { titel: "t" } } } }, /engines\.a\.fields has .*Did you mean title\?/],
    [{ engines: { a: { engine: "serper", apiKey: "hunter2" } } }, "engines.a.apiKey must be named by its variable"],
    [{ engines: { a: { engine: "scrape", url: "https://a.example/?q={query}" } } }, "engines.a.result is not valid"],
    [{ engines: { a: { engine: "serper", url: "https://a.example/" } } }, 'engines.a needs its key, as in "apiKey"'],
    [{ engines: { a: { url: "https://a.example/" } } }, 'engines.a needs an "engine"'],
    [{ engines: { a: { module: "gone.mjs" } } }, "engines.a.module can't be loaded"],
    [{ default: ["wikipdia"] }, /c\.json: default .*Did you mean wikipedia\?/],
    [{ network: { retries: "2" } }, "c.json: network.retries must be a whole number."],
    [{ network: { proxy: { env: "FOSSICK_UNSET" } } }, "FOSSICK_UNSET, which is not set"],
  ])("%j is refused", async (config, message) => {
    const { code, stderr } = await run(["--config", fileWith(config), "-e", "a", "--explain", "x"]);
    expect(stderr).toMatch(message);
    expect([code, stderr.includes("hunter2")]).toEqual([2, false]);
  });

  test("in the manual is valid, and its schema is published", async () => {
    const [, example] = /```jsonc\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/command.md"), "utf8")) ?? [];
    const { stdout } = await run(["--config", join(folder({ "c.json": example }), "c.json"), "--explain", "x"]);
    expect(stdout).toMatch(/^ {2}tickets\n.*^ {2}german\n/ms);
    const schema = JSON.parse(readFileSync(join(ROOT, "dist/config.schema.json"), "utf8"));
    expect(Object.keys(schema.properties)).toEqual(["$schema", "engines", "default", "network"]);
  });
});

test("every --selectors file is searched, under its own name", async () => {
  const { url } = await server((request, response) =>
    answer(200, `<html><body><a href="${request.url}">otter</a></body></html>`)(request, response),
  );
  const site = (path: string) => ({ url: `${url}/${path}?q={query}`, result: "a", interval: 0 });
  const cwd = folder({
    "a.json": JSON.stringify({ ...site("a"), name: "north" }),
    "south.json": JSON.stringify(site("b")),
  });
  const args = ["-e", "scrape", "--no-robots", "--ndjson", "otter", "--selectors", "a.json", "--selectors"];
  expect(enginesIn((await run([...args, "south.json"], { cwd })).stdout)).toEqual(["north", "south"]);
  expect((await run([...args, "a.json"], { cwd })).stderr).toContain("a second site called north");
});
