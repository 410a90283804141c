// Programs that are compiled against the built package, and never run.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { allEntries } from "../support/catalogues.ts";
import { ROOT, runProgram } from "../support/command.ts";
import { scratchFile } from "../support/scratch.ts";

const PRELUDE = `
  import { cached, defineEngine, type Engine, fallback, merge, type NamedEngine, type Result, search } from "fossick";
  import * as books from "fossick/books";
  import * as engines from "fossick/engines";
  import { gopher } from "fossick/node";
  import { createSearchBox } from "fossick/ui";
  const all = { ...books, ...engines, gopher };
  const { arxiv, bing, brave, crossref, duckduckgo, ebay, github, local, wikipedia } = engines;
  const hitOf = async <R extends Result>(engine: Engine<R>) => (await search(engine, "otter").first())!;
  const mine = defineEngine<Result & { shelf: number }>({ name: "mine", page: () => ({ hits: [] }) });
`;

async function typeErrors(source: string) {
  const folder = scratchFile("project");
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(ROOT, join(folder, "node_modules/fossick"));
  symlinkSync(join(ROOT, "node_modules/@types"), join(folder, "node_modules/@types"));
  writeFileSync(join(folder, "check.mts"), PRELUDE + source);
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--types", "node", "check.mts"];
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const { code, stdout } = await runProgram(process.execPath, [tsc, ...flags], { cwd: folder });
  return { code, stdout };
}

test("the engine field narrows a merged result", async () => {
  const source = `
    const hit = await hitOf(merge([arxiv(), cached(ebay()), fallback([duckduckgo(), brave()]), github()]));
    if (hit.engine === "arxiv") hit.doi satisfies string | undefined;
    if (hit.engine === "ebay") hit.price satisfies engines.Money | undefined;
    if (hit.engine === "github") hit.stars satisfies number | undefined;
    // @ts-expect-error: not every result is a paper.
    hit.doi;
    // @ts-expect-error: nor is this one.
    if (hit.engine === "brave") hit.doi;

    const listed = [wikipedia(), arxiv(), crossref(), local({ documents: [{ url: "u", title: "t", shelf: 1 }] })];
    for (const each of createSearchBox(cached(fallback([merge(listed)]))).getState().results) {
      if (each.engine === "crossref") each.doi satisfies string | undefined;
      if (each.engine === "wikipedia") each.words satisfies number | undefined;
      if (each.engine === "local") each.shelf satisfies number;
    }

    const named: NamedEngine<"mine", Result & { shelf: number }> = mine;
    const own = await hitOf(merge([named, arxiv()]));
    if (own.engine === "mine") own.shelf satisfies number;
    const unnamed = await hitOf(merge([mine, arxiv()]));
    // @ts-expect-error: an engine without a name in its type might be called anything.
    if (unnamed.engine === "arxiv") unnamed.doi;`;
  expect(await typeErrors(source)).toEqual({ code: 0, stdout: "" });
});

test("every built-in engine's type has its name", async () => {
  const factories = { ...(await import("fossick/engines")), ...(await import("fossick/books")) };
  const names = [...allEntries().map(({ name }) => name), "local", "gopher"];
  const checks = names
    .filter((name) => name in factories || name === "gopher")
    .map((name) => `"${name}" satisfies NameIn<ResultOf<[ReturnType<typeof all.${name}>, Odd]>, "${name}">;`);
  expect(checks.length).toBeGreaterThan(35);
  const helpers = `
    import type { ResultOf } from "fossick";
    type Odd = NamedEngine<"odd", Result & { odd: 1 }>;
    type NameIn<R, Name> = R extends { engine: Name } ? R["engine"] : never;
    // @ts-expect-error: this engine has no name in its type.
    "mine" satisfies NameIn<ResultOf<[typeof mine, Odd]>, "mine">;`;
  expect(await typeErrors([helpers, ...checks].join("\n"))).toEqual({ code: 0, stdout: "" });
});

test("names do not get in the way of treating engines alike", async () => {
  const source = `
    let web = duckduckgo();
    web = brave();
    web = cached(bing());
    web = merge([arxiv(), wikipedia()]);
    let both = merge([duckduckgo(), brave()]);
    both = fallback([both, bing(), mine]);
    let mixed = merge([wikipedia(), arxiv()]);
    mixed = arxiv();
    mixed = fallback([crossref(), wikipedia()]);
    const hits = await search(merge([{ ...wikipedia(), name: "dewiki" }, arxiv(), mine]), "otter").all();
    hits.filter((hit) => hit.engine === "dewiki").push({} as engines.Paper, { ...hits[0]!, engine: "copy" as string });
    (await hitOf(mixed)).engine === "other";
    (await hitOf(mixed)).engine = "relabelled";
    (await hitOf(merge([arxiv(), books.openLibrary(), ebay(), github()]))).engine === "other";
    [duckduckgo()].push(bing(), mine);
    (await hitOf(arxiv())).engine === "other";
    (await search(merge([arxiv(), crossref()]), "otter").all()).push({} as engines.Paper);
    const papers: Engine<engines.Paper> = merge([arxiv(), cached<engines.Paper>(crossref())]);
    const plain: Engine[] = [merge([arxiv(), ebay()]), { ...wikipedia(), name: "renamed" }];
    const twice = <R extends Result>(engine: Engine<R>): Engine<R> => merge([engine, engine]);
    const kept = <R extends Result>(engine: Engine<R>): Engine<R> => fallback([cached(engine), engine]);`;
  expect(await typeErrors(source)).toEqual({ code: 0, stdout: "" });
});

test("a client is typed by its handler", async () => {
  const source = `
    import { scoped } from "fossick";
    import { type Client, createClient } from "fossick/client";
    import { createSearchHandler, type Handler, type SearchHandlerOptions } from "fossick/worker";
    const documents = [{ url: "u", title: "t", year: 1800, tenant: "acme" }];
    const gallery = local({ documents, filterFields: { year: "number", tenant: "keyword" } });
    const handler = createSearchHandler({
      origins: "*",
      identify: async (request) => (request.headers.has("cookie") ? { id: "ann", tenant: "acme" } : undefined),
      engines: (visitor) => ({ art: scoped(cached(gallery), { where: { tenant: visitor.tenant } }), papers: arxiv() }),
    });
    const client = createClient<typeof handler>({ url: "/search", engine: ["art", "papers"] });
    const hit = (await client.search("", { where: { year: { gte: 1 } }, facets: ["tenant"] }).first())!;
    if (hit.engine === "arxiv") hit.doi satisfies string | undefined;
    (await createClient<typeof handler, "art">({ url: "/", engine: "art" }).search("").first())!.year satisfies number;
    // @ts-expect-error: there is no such engine.
    createClient<typeof handler>({ url: "/search", engine: "shop" });
    // @ts-expect-error: a year is a number.
    client.search("", { where: { year: "old" } });
    // @ts-expect-error: the field is not declared.
    client.search("", { orderBy: { field: "price" } });

    let listed = createSearchHandler({ origins: "*", engines: [gallery] });
    (await createClient<typeof listed>({ url: "/", engine: "local" }).search("").first())!.year satisfies number;
    declare const options: SearchHandlerOptions;
    Object.values(options.engines).map((engine) => engine.name);
    listed = createSearchHandler(options);
    listed = handler satisfies Handler;
    const untyped: Client = createClient({ url: "/", engine: "any" });
    untyped.search("", { where: { anything: 1 } });`;
  expect(await typeErrors(source)).toEqual({ code: 0, stdout: "" });
});
