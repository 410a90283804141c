// Libraries that are built into the package rather than installed with it, each as one chunk with its licence notices.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { packageFolderOf } from "./bill-of-materials.mjs";

const root = resolve(import.meta.dirname, "..");

/** Each source file only re-exports a library. A stand-in takes the place of a module that fossick never runs. */
const CHUNKS = [
  {
    // As published, it is some forty packages. One of them, which only reference links need, is either a second table
    // of HTML's entities or, in a bundle for browsers, a call of `document` that stops a Worker from starting.
    source: "packages/reader/src/markdown/mdast-writer.ts",
    standIns: { "decode-named-character-reference": "export const decodeNamedCharacterReference = () => false;" },
  },
  // As published, it adds 22 MB to an install. Its form for browsers needs neither Node nor `eval`, so it runs anywhere.
  { source: "packages/agents/src/mcp/mcp-sdk.ts" },
];

/** Only the commands use these. Installed, they would add 6 MB to every application, most of it other builds of themselves. */
const COMMAND_LIBRARIES = [
  "csv-parse",
  "csv-parse/sync",
  "csv-stringify/sync",
  "jsonc-parser",
  "markdown-it",
  "smol-toml",
  "yaml",
];

/** It takes each library's ES module. markdown-it shares the installed table of entities. */
const FOR_COMMANDS = {
  platform: "neutral",
  mainFields: ["module", "main"],
  external: ["entities", "stream", "node:*"],
};

export const isCommandLibrary = (id) => COMMAND_LIBRARIES.includes(id);

const nameOf = (source) => basename(source, ".ts");
const libraryName = (library) => library.replace("/", "-");

const standInsPlugin = (standIns) => ({
  name: "stand-ins",
  setup(esbuild) {
    esbuild.onResolve({ filter: /^[^.]/ }, ({ path }) => (path in standIns ? { path, namespace: "stand-in" } : null));
    esbuild.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: standIns[path] }));
  },
});

/** The licence of each package that has code in these files. Packages with the same text share one notice. */
function notices(files) {
  const packagesByLicence = new Map();
  for (const folder of new Set(files.flatMap((file) => packageFolderOf(file) ?? []))) {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const licence = readFileSync(join(folder, file), "utf8");
    const name = folder.split(/node_modules./).at(-1);
    packagesByLicence.set(licence, [...(packagesByLicence.get(licence) ?? []), name]);
  }
  return [...packagesByLicence].map(([licence, names]) => `/*! ${names.join(", ")}\n${licence}*/\n`).join("");
}

/** Gives the source files that have code in the chunk. */
async function buildChunk(source, path, options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [source],
    bundle: true,
    format: "esm",
    target: "es2022",
    legalComments: "none",
    metafile: true,
    write: false,
    ...options,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const used = Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0);
  const files = used.map((input) => join(root, input));
  writeFileSync(path, notices(files) + outputFiles[0].text);
  return files;
}

/** Gives the source files that were built in. */
export async function buildBuiltInChunks(folder) {
  const forAll = CHUNKS.map(({ source, standIns = {} }) =>
    buildChunk(source, join(folder, `${nameOf(source)}.js`), {
      platform: "browser",
      plugins: [standInsPlugin(standIns)],
    }),
  );
  const forCommands = COMMAND_LIBRARIES.map((library) =>
    buildChunk(library, join(folder, `${libraryName(library)}.js`), FOR_COMMANDS),
  );
  return (await Promise.all([...forAll, ...forCommands])).flat();
}

/** A rollup plugin that keeps them as imports. Rollup takes `folder` relative to the folder of all its inputs. */
export const builtInChunksApart = (folder) => ({
  name: "built-in-chunks-apart",
  resolveId(id) {
    const chunk = (name) => ({ id: join(folder, `${name}.js`), external: "relative", moduleSideEffects: false });
    if (isCommandLibrary(id)) return chunk(libraryName(id));
    return CHUNKS.some(({ source }) => nameOf(source) === nameOf(id)) ? chunk(nameOf(id)) : null;
  },
});
