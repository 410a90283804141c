// A user can copy a built-in engine's source into a project, and it works there on the published entries.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, runProgram } from "../support/command.ts";

const FOLDER = join(ROOT, "packages/engines/src/web");

const PROGRAM = `
import { search } from "fossick";
import { mojeek } from "./mojeek.ts";

const page = '<ul class="results-standard"><li><h2><a href="https://otters.example/">Sea otters</a></h2></ul></html>';
const first = await search(mojeek(), "otter", { fetch: async () => new Response(page) }).first();
console.log(first?.title, first?.url);
`;

/** A project that depends on the built package, and holds a copy of the web engines. */
function copyIntoProject() {
  const project = mkdtempSync(join(tmpdir(), "fossick-kit-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  mkdirSync(join(project, "node_modules"));
  symlinkSync(ROOT, join(project, "node_modules/fossick"), "junction");
  for (const name of readdirSync(FOLDER).filter((name) => !/\.(test|fixture)\.ts$/.test(name))) {
    const source = readFileSync(join(FOLDER, name), "utf8");
    writeFileSync(
      join(project, name),
      source.replace("@fossick/core", "fossick").replace("../kit/index.ts", "fossick/kit"),
    );
  }
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    module: "nodenext",
    rewriteRelativeImportExtensions: true,
  };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module" }));
  writeFileSync(join(project, "main.ts"), PROGRAM);
  return project;
}

test("a built-in engine's source compiles and runs on the public entries", { timeout: 120_000 }, async () => {
  const project = copyIntoProject();
  const compiled = await runProgram(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), "-p", project]);
  expect(compiled).toMatchObject({ code: 0, stdout: "" });
  const ran = await runProgram(process.execPath, [join(project, "main.js")]);
  expect(ran).toMatchObject({ code: 0, stdout: "Sea otters https://otters.example/\n" });
});
