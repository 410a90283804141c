// The shape of the source: which workspace may import which, and that no file imports itself by way of others.
import { readdirSync, readFileSync } from "node:fs";
import { posix, resolve, sep } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const PACKAGES = resolve(import.meta.dirname, "../packages");

/** Each may import those after it. */
const LAYERS = [
  "entries",
  "cli",
  "agents",
  "ui",
  "client",
  "reader",
  "node-adapter",
  "worker-adapter",
  "serving",
  "transport",
  "text-index",
  "research",
  "engines",
  "core",
];
const WITHOUT_NODE = [
  "ui",
  "client",
  "worker-adapter",
  "serving",
  "transport",
  "text-index",
  "research",
  "engines",
  "core",
];
/** What `fossick`, `fossick/engines` and `fossick/worker` load. */
const LOADED_AT_START = WITHOUT_NODE.filter((workspace) => workspace !== "ui");

/** What follows `from`, `import(` or a bare `import`. */
const SPECIFIER = /(?:\bfrom |\bimport\(|^import )"([^"]+)"/gm;
/** A doc comment may show an import as an example. */
const DOC_COMMENT = /^ *\/\*\*.*?\*\//gms;
const SHIPPED_FILE = /(?<!\.test|\.fixture)\.ts$/;

/** An element has a `select` method, and selecting takes elements. This half of that circle is of types alone. */
const ALLOWED_IN_A_CIRCLE = "engines/src/parsers/select.ts imports engines/src/parsers/html-element.ts";

const workspaceOf = (file: string) => file.split("/")[0];

function filesOf(workspace: string) {
  return readdirSync(resolve(PACKAGES, workspace, "src"), { recursive: true, encoding: "utf8" })
    .filter((path) => SHIPPED_FILE.test(path))
    .map((path) => `${workspace}/src/${path.replaceAll(sep, "/")}`);
}

/** Files as paths from packages/, and anything else as it is written. */
function importsOf(file: string) {
  const code = readFileSync(resolve(PACKAGES, file), "utf8").replace(DOC_COMMENT, "");
  const names = [...code.matchAll(SPECIFIER)].map(([, name = ""]) => name);
  return names.map((name) => (name.startsWith(".") ? posix.join(posix.dirname(file), name) : name));
}

const graph = new Map(LAYERS.flatMap(filesOf).map((file) => [file, importsOf(file)]));

function importsWhere(isWrong: (workspace: string, name: string) => boolean) {
  return [...graph].flatMap(([file, names]) =>
    names.filter((name) => isWrong(workspaceOf(file), name)).map((name) => `${file} imports ${name}`),
  );
}

function circlesIn(imports: Map<string, string[]>) {
  const circles: string[] = [];
  const seen = new Set<string>();
  function visit(file: string, path: string[]) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    if (seen.has(file)) return;
    seen.add(file);
    for (const name of imports.get(file) ?? []) {
      if (`${file} imports ${name}` !== ALLOWED_IN_A_CIRCLE) visit(name, [...path, file]);
    }
  }
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

function unicodeLiteralsIn(code: string) {
  const unicodeProperty = /\\p\{/i;
  const literals: string[] = [];
  function visit(node: ts.Node) {
    if (ts.isRegularExpressionLiteral(node) && unicodeProperty.test(node.text)) literals.push(node.text);
    node.forEachChild(visit);
  }
  if (unicodeProperty.test(code)) visit(ts.createSourceFile("code.ts", code, ts.ScriptTarget.Latest));
  return literals;
}

test("every workspace has a layer", () => {
  const folders = readdirSync(PACKAGES, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).sort()).toEqual([...LAYERS].sort());
});

test("imports point down the layers, and go through a workspace's entries", () => {
  function isWrong(workspace: string, name: string) {
    if (graph.has(name)) return workspaceOf(name) !== workspace;
    const [scope, target] = name.split("/");
    return scope === "@fossick" && LAYERS.indexOf(target) <= LAYERS.indexOf(workspace);
  }
  expect(importsWhere(isWrong)).toEqual([]);
});

test("the workspaces that run anywhere import nothing of Node's", () => {
  expect(importsWhere((workspace, name) => WITHOUT_NODE.includes(workspace) && name.startsWith("node:"))).toEqual([]);
});

test("the core has no dependencies", () => {
  const isOwn = (name: string) => name.startsWith("core/") || name === "../package.json";
  expect(importsWhere((workspace, name) => workspace === "core" && !isOwn(name))).toEqual([]);
});

test("the main entries make their Unicode patterns on first use, with lazyPattern", () => {
  const files = [...graph.keys()].filter((file) => LOADED_AT_START.includes(workspaceOf(file)));
  const found = files.flatMap((file) =>
    unicodeLiteralsIn(readFileSync(resolve(PACKAGES, file), "utf8")).map((literal) => `${file} has ${literal}`),
  );
  expect(found).toEqual([]);
});

test("the check sees a Unicode literal, and not a string or a comment", () => {
  const code = String.raw`const lazy = lazyPattern("\\p{L}", "u"); /* \p{L} */ const test = () => /^\P{Cc}/u;`;
  expect(unicodeLiteralsIn(code)).toEqual([String.raw`/^\P{Cc}/u`]);
});

test("no file is in a circle of imports, even of types", () => {
  expect(circlesIn(graph)).toEqual([]);
});

test("the check sees a circle", () => {
  const planted = new Map(graph).set("core/src/paging/pager.ts", ["core/src/search.ts"]);
  expect(circlesIn(planted)).toHaveLength(1);
});
