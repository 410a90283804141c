// fossick describes these libraries' objects by shape, so as not to depend on them. The real types must fit.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT, runProgram } from "../support/command.ts";
import { installPackage, type Project, toolPath } from "./support/project.ts";

let project: Project;
beforeAll(() => {
  project = installPackage();
  mkdirSync(join(project.folder, "node_modules/@cloudflare"));
  for (const name of ["redis", "ioredis", "@cloudflare/workers-types"]) {
    symlinkSync(toolPath(name), join(project.folder, "node_modules", name));
  }
});
afterAll(() => project?.remove());

async function typeErrors(source: string, ...flags: string[]) {
  const settings = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--lib", "es2023", ...flags];
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const file = project.write("check.ts", source);
  const { code, stdout } = await runProgram(process.execPath, [tsc, ...settings, file], { cwd: project.folder });
  return { code, stdout };
}

test("Workers' own types fit", async () => {
  const source = `import { cached } from "fossick";
    import { arxiv } from "fossick/engines";
    import { createSearchHandler, durablePacer, kvStore, PacerObject } from "fossick/worker";
    declare const env: { PACER: DurableObjectNamespace; CACHE: KVNamespace };
    declare const state: DurableObjectState;
    export const object: DurableObject = new PacerObject(state);
    const engines = [cached(arxiv(), { store: kvStore(env.CACHE) })];
    const handler = createSearchHandler({ engines, origins: "*", pace: durablePacer(env.PACER), fetch });
    export default { fetch: handler } satisfies ExportedHandler<typeof env>;
    // @ts-expect-error: the wrong binding.
    durablePacer(env.CACHE);`;
  expect(await typeErrors(source, "--types", "@cloudflare/workers-types")).toEqual({ code: 0, stdout: "" });
});

test("both Redis libraries' types fit", async () => {
  const source = `import { redisPacer, redisStore } from "fossick/node";
    import { Redis } from "ioredis";
    import { createClient } from "redis";
    for (const client of [new Redis(), await createClient().connect()]) [redisPacer(client), redisStore(client)];
    // @ts-expect-error: not yet a client.
    redisPacer(createClient().connect());`;
  const nodeTypes = ["--types", "node", "--typeRoots", join(ROOT, "node_modules/@types")];
  expect(await typeErrors(source, ...nodeTypes)).toEqual({ code: 0, stdout: "" });
});

test("a box is typed by its engine or client, and still fits the types of a plain box", async () => {
  const source = `import { createClient, createSearchBox as createClientBox } from "fossick/client";
    import { useSearch } from "fossick/client/react";
    import { local, type WikiPage, wikipedia } from "fossick/engines";
    import { type UseSearch, useSearch as useEngine } from "fossick/react";
    import { createSearchBox, type SearchBox, type SearchBoxOptions } from "fossick/ui";
    import { createSearchHandler } from "fossick/worker";
    const options: SearchBoxOptions = { debounce: 100 };
    export const plain: SearchBox<WikiPage> = createSearchBox(wikipedia(), options);
    export const hooked: UseSearch<WikiPage> = useEngine(wikipedia(), options);
    const documents = [{ url: "https://shop.example/1", title: "Lamp", price: 5, wood: "oak" }];
    const shop = local({ documents, filterFields: { price: "number", wood: "keyword" } });
    const handler = createSearchHandler({ engines: [shop], origins: "*" });
    const client = createClient<typeof handler>({ url: "/search" });
    export const server = createSearchBox(shop, { facets: ["wood"] });
    export const box = createClientBox(client, { initialState: server.getState(), stream: true });
    export const search = useSearch(client, { facets: ["wood"], initialState: server.getState(), syncUrl: true });
    export const price: number | undefined = search.results[0]?.price;
    search.setFilter("price", { gte: 5 });
    // @ts-expect-error: no such field.
    search.toggle("colour", "red");
    // @ts-expect-error: a price is a number.
    box.setFilter("price", "low");
    // @ts-expect-error: no such field.
    server.toggle("colour", "red");`;
  expect(await typeErrors(source, "--lib", "es2023,dom", "--declaration")).toEqual({ code: 0, stdout: "" });
});
