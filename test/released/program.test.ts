// Programs written for the release: those in program/, which are never edited, and the released manual's examples.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build as bundle } from "esbuild";
import { expect, test } from "vitest";
import { ROOT, runProgram } from "../support/command.ts";
import { scratchFile } from "../support/scratch.ts";
import { type Build, IS_FIRST_RELEASE, released, today } from "./support/builds.ts";

const TYPESCRIPT_BLOCK = /^ *```(?:ts|typescript)\n(.*?)^ *```/gms;

const MAIN = IS_FIRST_RELEASE ? "main.ts" : "since-0.2.0/main.ts";

/** A user's project, with one of the builds installed. */
function projectWith(build: Build) {
  const folder = scratchFile("project");
  cpSync(join(import.meta.dirname, "program"), folder, { recursive: true });
  if (IS_FIRST_RELEASE) rmSync(join(folder, "since-0.2.0"), { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(build.root, join(folder, "node_modules/fossick"));
  symlinkSync(join(ROOT, "node_modules/@types"), join(folder, "node_modules/@types"));
  // React must be the copy that the build itself finds.
  for (const name of IS_FIRST_RELEASE ? [] : ["msw", "react", "react-dom"]) {
    symlinkSync(join(build.root, "node_modules", name), join(folder, "node_modules", name));
  }
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  return folder;
}

function addReleasedExamples(folder: string) {
  const manual = readdirSync(join(released.root, "docs")).filter((name) => name.endsWith(".md"));
  const examples = ["README.md", ...manual.map((name) => `docs/${name}`)].flatMap((page) =>
    [...readFileSync(join(released.root, page), "utf8").matchAll(TYPESCRIPT_BLOCK)].map(([, code], i) => ({
      name: `${page.replace(/\W/g, "-")}-${i + 1}.ts`,
      // Deno's prefix names the same package.
      code: code.replaceAll('"npm:fossick', '"fossick'),
    })),
  );
  expect(examples.length).toBeGreaterThan(20);
  for (const { name, code } of examples) writeFileSync(join(folder, name), `${code}\nexport {};\n`);
}

// The release is tried too, to show that the programs ask for nothing that it lacked.
test.each([released, today])("the programs compile against $name", async (build) => {
  const folder = projectWith(build);
  addReleasedExamples(folder);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    module: "nodenext",
    types: ["node"],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const tsc = join(released.root, "node_modules/typescript/bin/tsc");
  expect(await runProgram(process.execPath, [tsc], { cwd: folder })).toEqual({ code: 0, stdout: "", stderr: "" });
});

test.each([released, today])("the program's own engines, pacer, store and parser work with $name", async (build) => {
  const folder = projectWith(build);
  const outfile = join(folder, "main.js");
  await bundle({ entryPoints: [join(folder, MAIN)], outfile, bundle: true, packages: "external", format: "esm" });
  expect(await runProgram(process.execPath, [outfile])).toEqual({ code: 0, stdout: "done\n", stderr: "" });
});
