// Our engines are written as a user's would be: on `fossick`, `fossick/kit` and the files of their own folder.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { expect, test } from "vitest";

const SOURCE = resolve(import.meta.dirname, "../packages/engines/src");
const KIT = join(SOURCE, "kit", "index.ts");
const { dependencies } = JSON.parse(readFileSync(resolve(import.meta.dirname, "../package.json"), "utf8"));

/** What follows `from` or `import(`. */
const SPECIFIER = /(?:\bfrom |\bimport\(|^import )"([^"]+)"/gm;

const isDependency = (name: string) => Object.keys(dependencies).some((each) => `${name}/`.startsWith(`${each}/`));
/** It only saves time at import: a user would write the pattern itself. */
const LAZY_PATTERN = 'import { lazyPattern } from "@fossick/core/text";';
const importsOf = (file: string) =>
  [...readFileSync(file, "utf8").replace(LAZY_PATTERN, "").matchAll(SPECIFIER)].map(([, name = ""]) => name);
const folderOf = (file: string) => relative(SOURCE, file).split(sep)[0];

/** Every engine has a fixture of its own name beside it. */
const engineFiles = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".fixture.ts"))
  .map((path) => join(SOURCE, path.replace(".fixture", "")))
  .filter((file) => existsSync(file));

/** The imports that a user could not have written, of a file and of the files that it is made of. */
function privateImports(file: string, seen = new Set<string>()): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  return importsOf(file).flatMap((name) => {
    const fault = `${relative(SOURCE, file)} imports ${name}`;
    if (!name.startsWith(".")) return name === "@fossick/core" || isDependency(name) ? [] : fault;
    const target = resolve(dirname(file), name);
    if (target === KIT) return [];
    return folderOf(target) === folderOf(file) ? privateImports(target, seen) : fault;
  });
}

test("engines import only fossick, the kit and their own folder", () => {
  expect(engineFiles.length).toBeGreaterThan(30);
  expect(engineFiles.flatMap((file) => privateImports(file))).toEqual([]);
});

test("the check sees a private import", () => {
  expect(privateImports(KIT)).toContain(`${join("kit", "index.ts")} imports @fossick/core/internal`);
});
