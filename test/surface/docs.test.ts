import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runProgram } from "../support/command.ts";

const manual = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", ...manual.map((name) => `docs/${name}`)];
const examplePages = ["", ...readdirSync(join(ROOT, "examples"))]
  .map((name) => join("examples", name, "README.md"))
  .filter((page) => existsSync(join(ROOT, page)));
const read = (page: string) => readFileSync(join(ROOT, page), "utf8");

test("every TypeScript example type-checks against the built package", { timeout: 300_000 }, async () => {
  // Inside the checkout, where "fossick" names the package itself.
  const folder = join(ROOT, ".examples");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const examples = pages.flatMap((page) =>
    [...read(page).matchAll(/^ *```(?:ts|typescript)\n(.*?)^ *```/gms)].map(([, code], i) => ({
      name: `${page.replace(/\W/g, "-")}-${i + 1}.ts`,
      code,
    })),
  );
  // Deno's prefix names the same package.
  for (const { name, code } of examples) {
    writeFileSync(join(folder, name), `${code.replaceAll('"npm:fossick', '"fossick')}\nexport {};\n`);
  }
  const compilerOptions = { strict: true, noEmit: true, skipLibCheck: true, module: "nodenext", types: ["node"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const { code, stdout } = await runProgram(process.execPath, ["node_modules/typescript/bin/tsc", "-p", folder]);
  expect({ code, stdout }).toEqual({ code: 0, stdout: "" });
  expect(examples.length).toBeGreaterThan(20);
  rmSync(folder, { recursive: true });
});

const anchorsOf = (page: string) =>
  (read(page).match(/^#+ .*/gm) ?? []).map((heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each([...pages, ...examplePages, "CONTRIBUTING.md", "SECURITY.md"])("the links in %s lead somewhere", (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README lists every page", () => {
  expect(manual.filter((name) => !read("README.md").includes(`(docs/${name})`))).toEqual([]);
});

/** The names that a page does not give in backticks. */
const unnamedIn = (page: string, names: string[]) => names.filter((name) => !read(page).includes(`\`${name}\``));

test("the page on writing an engine names every trait", () => {
  const body = /^export interface EngineTraits\b.*?^}/ms.exec(read("packages/core/src/engine/engine.ts"))?.[0] ?? "";
  const traits = body.match(/(?<=^ {2})\w+/gm) ?? [];
  expect(traits).toEqual(expect.arrayContaining(["name", "logout"]));
  expect(unnamedIn("docs/writing-an-engine.md", traits)).toEqual([]);
});

test("the page on writing an engine names every export of the kit", () => {
  const lists = read("packages/engines/src/kit/index.ts").match(/(?<=^export (?:type )?\{)[^}]+/gm) ?? [];
  const names = lists.join().match(/\w+(?=\s*(?:,|$))/g) ?? [];
  expect(names).toEqual(expect.arrayContaining(["addDays", "Paper", "stripMarkdown"]));
  expect(unnamedIn("docs/writing-an-engine.md", names)).toEqual([]);
});
