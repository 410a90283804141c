// Libraries that are built into the package rather than installed with it, each as one chunk with its licence notices.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";

const root = resolve(import.meta.dirname, "..");

/** Each source file only re-exports a library. A stand-in takes the place of a module that fossick never runs. */
const CHUNKS = [
  {
    // As published, it is some forty packages. One of them, which only reference links need, is either a second table
    // of HTML's entities or, in a bundle for browsers, a call of `document` that stops a Worker from starting.
    source: "packages/reader/src/markdown/mdast-writer.ts",
    standIns: { "decode-named-character-reference": "export const decodeNamedCharacterReference = () => false;" },
  },
  // It is CommonJS, which not every bundler reads.
  { source: "packages/reader/src/address/ipaddr.ts" },
  // As published, it adds 22 MB to an install. Its form for browsers needs neither Node nor `eval`, so it runs anywhere.
  { source: "packages/agents/src/mcp/mcp-sdk.ts" },
];

const nameOf = (source) => basename(source, ".ts");

const standInsPlugin = (standIns) => ({
  name: "stand-ins",
  setup(esbuild) {
    esbuild.onResolve({ filter: /^[^.]/ }, ({ path }) => (path in standIns ? { path, namespace: "stand-in" } : null));
    esbuild.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: standIns[path] }));
  },
});

/** The licence of each package that has code in the output. Packages with the same text share one notice. */
function notices({ inputs }) {
  const used = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
  const folders = new Set(used.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const packagesByLicence = new Map();
  for (const folder of folders) {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    const licence = readFileSync(join(root, folder, file), "utf8");
    packagesByLicence.set(licence, [...(packagesByLicence.get(licence) ?? []), folder.split("node_modules/").at(-1)]);
  }
  return [...packagesByLicence].map(([licence, names]) => `/*! ${names.join(", ")}\n${licence}*/\n`).join("");
}

export async function buildBuiltInChunks(folder) {
  for (const { source, standIns = {} } of CHUNKS) {
    const { outputFiles, metafile } = await build({
      absWorkingDir: root,
      entryPoints: [source],
      plugins: [standInsPlugin(standIns)],
      bundle: true,
      format: "esm",
      platform: "browser",
      target: "es2022",
      legalComments: "none",
      metafile: true,
      write: false,
    });
    const [output] = Object.values(metafile.outputs);
    writeFileSync(join(folder, `${nameOf(source)}.js`), notices(output) + outputFiles[0].text);
  }
}

/** A rollup plugin that keeps them as imports. Rollup takes `folder` relative to the folder of all its inputs. */
export const builtInChunksApart = (folder) => ({
  name: "built-in-chunks-apart",
  resolveId(id) {
    const name = nameOf(id);
    if (!CHUNKS.some(({ source }) => nameOf(source) === name)) return null;
    return { id: join(folder, `${name}.js`), external: "relative", moduleSideEffects: false };
  },
});
