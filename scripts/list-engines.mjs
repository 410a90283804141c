// Writes packages/engines/src/catalogue.ts, the list of the entries that the engines' files export.
// test/engines-doc.test.ts fails when the list is stale.
import { readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const source = resolve(import.meta.dirname, "../packages/engines/src");
export const cataloguePath = join(source, "catalogue.ts");

const ENTRY_DECLARATION = /^export const (\w+Entry): CatalogueEntry =/gm;

/** Book providers have a catalogue of their own, in `fossick/books`. */
const mayHoldAnEntry = (path) => path.endsWith(".ts") && !path.startsWith("books/");

/** Each file that declares entries, and their names. */
function findEntries() {
  const paths = readdirSync(source, { recursive: true }).map((path) => path.replaceAll(sep, "/"));
  const files = paths.filter(mayHoldAnEntry).map((path) => {
    const declarations = readFileSync(join(source, path), "utf8").matchAll(ENTRY_DECLARATION);
    return { path, names: [...declarations].map(([, name]) => name).sort() };
  });
  return files.filter(({ names }) => names.length > 0);
}

/** Users see the list's order, so it is kept. A new entry follows the last one of its folder. */
function inOrder(files) {
  const folders = new Map(files.flatMap(({ path, names }) => names.map((name) => [name, path.split("/")[0]])));
  const listed = readFileSync(cataloguePath, "utf8").match(/\w+Entry(?=,$)/gm) ?? [];
  const ordered = [...new Set(listed)].filter((name) => folders.has(name));
  for (const [name, folder] of folders) {
    if (ordered.includes(name)) continue;
    const lastOfFolder = ordered.findLastIndex((other) => folders.get(other) === folder);
    ordered.splice(lastOfFolder < 0 ? ordered.length : lastOfFolder + 1, 0, name);
  }
  return ordered;
}

/** The text that catalogue.ts should have. */
export function catalogueSource() {
  const files = findEntries().sort((a, b) => a.path.localeCompare(b.path, "en"));
  return [
    "// Written by `npm run docs:engines`, from the entry in each engine's file. Only the order is yours to change.",
    ...files.map(({ path, names }) => `import { ${names.join(", ")} } from "./${path}";`),
    'import type { CatalogueEntry } from "./kit/index.ts";',
    "",
    "/**",
    " * The engines that can be chosen by name. Importing this brings them all into a bundle. See also `bookCatalogue`.",
    " *",
    ' * @example catalogue().find(({ name }) => name === "braveApi")?.create({ env: process.env });',
    " */",
    "export const catalogue = (): CatalogueEntry[] => [",
    ...inOrder(files).map((name) => `  ${name},`),
    "];",
    "",
  ].join("\n");
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const text = catalogueSource();
  // Writing an unchanged file would still cause a build.
  if (text !== readFileSync(cataloguePath, "utf8")) writeFileSync(cataloguePath, text);
}
