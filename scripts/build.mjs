// Bundles the workspaces into the one package in dist/. `--js` skips the type declarations, for a quick turn.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { build as esbuild, transform } from "esbuild";
import { rollup } from "rollup";
import { writeBillOfMaterials } from "./bill-of-materials.mjs";
import { buildBuiltInChunks, builtInChunksApart, isCommandLibrary } from "./built-in-chunks.mjs";
import { builtInPackages } from "./built-in-packages.mjs";

const root = resolve(import.meta.dirname, "..");
const require = createRequire(import.meta.url);
const dist = join(root, "dist");
const chunks = join(dist, "chunks");
const declarations = join(root, "build");

const entries = {
  index: "entries/src/index.ts",
  testing: "core/src/testing/index.ts",
  engines: "entries/src/engines.ts",
  indexer: "entries/src/indexer.ts",
  books: "engines/src/books/index.ts",
  cite: "research/src/cite/index.ts",
  kit: "engines/src/kit/index.ts",
  parsers: "engines/src/parsers/index.ts",
  transport: "transport/src/index.ts",
  node: "node-adapter/src/index.ts",
  read: "reader/src/index.ts",
  pdf: "reader/src/pdf/index.ts",
  agents: "agents/src/index.ts",
  ui: "ui/src/index.ts",
  react: "ui/src/react.ts",
  client: "entries/src/client.ts",
  "client-react": "ui/src/client-react.ts",
  instantsearch: "ui/src/instantsearch/index.ts",
  worker: "worker-adapter/src/index.ts",
};

const commands = { cli: "cli/src/main.ts", mcp: "cli/src/mcp/main.ts" };

/** What the commands run in threads. */
const threads = { "pdf-thread": "cli/src/pdf-thread.ts" };

/** The modules that are loaded on demand, each built apart. */
const LAZY_PARTS = {
  htmlparser2: "engines/src/parsers/htmlparser2.ts",
  "htmlparser2-xml": "engines/src/parsers/htmlparser2-xml.ts",
  "merged-repeats": "research/src/identity/merged-repeats.ts",
};

const sourcePath = (path) => join(root, "packages", path);
const declarationPath = (source) => join(declarations, relative(sourcePath(""), source)).replace(/\.ts$/, ".d.ts");
const inputs = (paths, locate) => Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, locate(path)]));
/** A relative path, an absolute one, or a workspace. */
const OUR_OWN = /^(\.|\/|[A-Za-z]:|@fossick\/)/;
const external = (id) => !OUR_OWN.test(id) && !isCommandLibrary(id);

/** Gives the source files that went into it. */
async function bundle(options, output) {
  const build = await rollup({ external, ...options });
  const written = await build.write({ dir: dist, hoistTransitiveImports: false, ...output });
  await build.close();
  return written.output.flatMap(({ moduleIds = [] }) => moduleIds);
}

/** Node takes milliseconds over each file that it imports, so all that `fossick` needs is one file, and the engines another. */
function chunkOf(id, { getModuleInfo }) {
  const [workspace] = relative(sourcePath(""), id).split(sep);
  if (getModuleInfo(id).isEntry || id.includes(`${sep}testing${sep}`)) return undefined;
  const importers = new Set([id]);
  for (const each of importers) for (const importer of getModuleInfo(each).importers) importers.add(importer);
  if (workspace === "core" || importers.has(sourcePath(entries.index))) return "core";
  return importers.has(sourcePath(entries.engines)) ? "engines" : undefined;
}

const { version } = require("../package.json");
/** In the source, this module imports package.json, which not every runtime or bundler can do. */
const VERSION_MODULE = sourcePath("core/src/version.ts");

const typescript = {
  name: "typescript",
  load: (id) => (id === VERSION_MODULE ? `export const VERSION = ${JSON.stringify(version)};` : null),
  resolveId: (id) => (id.startsWith("@fossick/") ? require.resolve(id) : null),
  transform: async (code, id) => (await transform(code, { loader: "ts", target: "es2022", sourcefile: id })).code,
};

/**
 * A lazy part gets its own copies of the small helpers that it uses. If it imported them, esbuild would split them,
 * with the files that hold them, into further chunks of an application, even one that never loads it.
 */
async function buildLazyPart(name) {
  const input = sourcePath(LAZY_PARTS[name]);
  const plugins = [builtInPackages, typescript];
  const options = { input, plugins, external: [], treeshake: { moduleSideEffects: false } };
  return bundle(options, { entryFileNames: `chunks/${name}.js` });
}

const lazyPartsApart = {
  name: "lazy-parts-apart",
  resolveDynamicImport(id) {
    const name = basename(`${id}`, ".ts");
    return name in LAZY_PARTS ? { id: sourcePath(`chunks/${name}.js`), external: "relative" } : null;
  },
};

/** The two forms of `#connections`, between which package.json chooses by the runtime. */
async function buildConnections() {
  const input = ["connections", "connections-node"].map((name) => sourcePath(`reader/src/address/${name}.ts`));
  await bundle({ input, plugins: [typescript] }, { entryFileNames: "chunks/[name].js" });
}

async function buildCode() {
  const input = inputs({ ...entries, ...commands, ...threads }, sourcePath);
  const banner = (chunk) => (chunk.name in commands && chunk.isEntry ? "#!/usr/bin/env node" : "");
  await bundle(
    {
      input,
      plugins: [lazyPartsApart, builtInChunksApart(sourcePath("chunks")), typescript],
      makeAbsoluteExternalsRelative: false,
    },
    { chunkFileNames: "chunks/[name]-[hash].js", manualChunks: chunkOf, banner },
  );
  const builtIn = await buildBuiltInChunks(chunks);
  for (const name of Object.keys(LAZY_PARTS)) builtIn.push(...(await buildLazyPart(name)));
  writeBillOfMaterials(join(dist, "sbom.cdx.json"), builtIn);
  await buildConnections();
  for (const name of Object.keys(commands)) chmodSync(join(dist, `${name}.js`), 0o755);
  await buildPlayground();
  await writeConfigurationSchema();
}

/** The schema by which the commands check their configuration file, for editors. */
async function writeConfigurationSchema() {
  const { code } = await transform(readFileSync(sourcePath("cli/src/config/schema.ts"), "utf8"), { loader: "ts" });
  const { publishedSchema } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  writeFileSync(join(dist, "config.schema.json"), JSON.stringify(publishedSchema()));
}

/** The browser example, bundled against the package just built, is the page that `fossick serve` serves. */
async function buildPlayground() {
  await esbuild({
    absWorkingDir: join(root, "examples/browser"),
    entryPoints: ["index.html", "icon.svg", "style.css", "main.js"],
    loader: { ".html": "copy", ".svg": "copy" },
    alias: {
      fossick: join(dist, "index.js"),
      "fossick/ui": join(dist, "ui.js"),
      "fossick/client": join(dist, "client.js"),
    },
    bundle: true,
    minify: true,
    format: "esm",
    outdir: join(dist, "playground"),
  });
}

async function buildTypes() {
  const { dts } = await import("rollup-plugin-dts");
  const flags = ["--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly", "--outDir", declarations];
  execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), ...flags], { cwd: root, stdio: "inherit" });
  const emitted = {
    name: "emitted",
    resolveId(id, importer) {
      if (id.startsWith("@fossick/")) return declarationPath(require.resolve(id));
      return importer ? resolve(dirname(importer), id).replace(/\.ts$/, ".d.ts") : null;
    },
  };
  const input = inputs(entries, (path) => declarationPath(sourcePath(path)));
  await bundle({ input, plugins: [emitted, dts()] }, { chunkFileNames: "chunks/[name]-[hash].d.ts" });
  rmSync(declarations, { recursive: true });
}

if (process.argv.includes("--js")) await buildCode();
else {
  rmSync(dist, { recursive: true, force: true });
  await buildCode();
  await buildTypes();
  // Tells ready.mjs when the last whole build finished.
  writeFileSync(join(root, "node_modules", ".fossick-built"), "");
}
