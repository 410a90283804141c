// What an application's bundler makes of the built package. It needs none of the peers, so tests can import it.
import { basename, dirname, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import commonjs from "@rollup/plugin-commonjs";
import { build, transform } from "esbuild";
import { rollup } from "rollup";

const root = resolve(import.meta.dirname, "..");
const ENTRY = "entry.js";

/** The smallest application that searches with one engine. */
export const searchWith = (engine) => `
  import { search } from "fossick";
  import { ${engine} } from "fossick/engines";
  for await (const hit of search(${engine}(), "otters")) console.log(hit.title, hit.url);
`;

/** All of the client, and that with the box and the hook. */
export const CLIENT = 'export { createClient } from "fossick/client";';
export const CLIENT_AND_HOOK = `${CLIENT} export { useSearch } from "fossick/client/react";`;

/** A page that uses the hook has React already. */
const EXTERNAL = ["react"];

async function esbuildChunks(source, from, platform) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: source, resolveDir: from },
    entryNames: "entry",
    outdir: "unwritten",
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    external: EXTERNAL,
    legalComments: "none",
    logLevel: "silent",
    platform,
  });
  return Object.entries(metafile.outputs).map(([path, { imports }]) => {
    const named = (kind) => imports.filter((each) => each.kind === kind).map((each) => basename(each.path));
    const name = basename(path);
    const code = outputFiles.find((file) => basename(file.path) === name).text;
    return { name, code, eager: named("import-statement"), lazy: named("dynamic-import") };
  });
}

/** Rollup has no resolver for packages. This borrows esbuild's, which also reads `sideEffects`. */
async function resolveWithEsbuild(id, resolveDir, platform) {
  let found;
  const setup = (api) =>
    api.onStart(async () => {
      found = await api.resolve(id, { resolveDir, kind: "import-statement" });
      return { errors: found.errors };
    });
  const plugins = [{ name: "resolve", setup }];
  await build({ stdin: { contents: "" }, bundle: true, write: false, logLevel: "silent", platform, plugins });
  return { id: found.path, external: found.external, moduleSideEffects: found.sideEffects };
}

async function rollupChunks(source, from, platform) {
  const input = resolve(from, ENTRY);
  const application = {
    name: "application",
    resolveId: (id, importer) => (importer ? resolveWithEsbuild(id, dirname(importer), platform) : id),
    load: (id) => (id === input ? source : null),
  };
  const bundle = await rollup({ input, plugins: [application, commonjs()], external: EXTERNAL, logLevel: "silent" });
  const { output } = await bundle.generate({ format: "es" });
  await bundle.close();
  return Promise.all(
    output.map(async (chunk) => ({
      name: chunk.fileName,
      code: (await transform(chunk.code, { minify: true, format: "esm", legalComments: "none" })).code,
      eager: chunk.imports,
      lazy: chunk.dynamicImports,
    })),
  );
}

function reachable(chunks, importsOf) {
  const names = new Set([ENTRY]);
  for (const name of names) {
    const chunk = chunks.find((each) => each.name === name);
    for (const imported of chunk ? importsOf(chunk) : []) names.add(imported);
  }
  return chunks.filter((chunk) => names.has(chunk.name));
}

const gzipped = (chunks) => chunks.reduce((sum, chunk) => sum + gzipSync(chunk.code, { level: 9 }).length, 0);

/**
 * Bundles `source` with code splitting, and gives its size in bytes, minified and each chunk gzipped.
 * `initial` is what loads at the start: all that a browser fetches, since it has parsers of its own.
 * `total` adds every lazy chunk that the code can reach. `code` is the text of the initial chunks.
 *
 * @example await bundleSize(searchWith("wikipedia"), { bundler: "rollup" }) // { initial, total, code }
 */
export async function bundleSize(source, { bundler = "esbuild", platform = "browser", from = root } = {}) {
  const chunks = await { esbuild: esbuildChunks, rollup: rollupChunks }[bundler](source, from, platform);
  const initial = reachable(chunks, (chunk) => chunk.eager);
  return {
    initial: gzipped(initial),
    total: gzipped(reachable(chunks, (chunk) => [...chunk.eager, ...chunk.lazy])),
    code: initial.map((chunk) => chunk.code).join("\n"),
  };
}
