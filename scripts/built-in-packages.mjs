// The lazy parsers have htmlparser2 and css-select built in, with their licence notices, and without two imports that
// fossick never uses: css-select's default adapter, which would put 20 KB in every user's bundle, and htmlparser2's
// entity decoder, whose table takes as long to unpack as a page takes to parse.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve, sep } from "node:path";

const PACKAGES = ["htmlparser2", "css-select", "css-what", "nth-check", "boolbase"];
const UNUSED_IMPORTS = new Map([
  ["domutils", "export {};"],
  ["domhandler", "export const isTag = undefined;"],
  ["entities/decode", "export class EntityDecoder {} export let DecodingMode, htmlDecodeTree, xmlDecodeTree;"],
]);

const licenceOf = (name) => readFileSync(resolve(import.meta.dirname, "../node_modules", name, "LICENSE"), "utf8");

function mainFileOf(name) {
  const main = createRequire(import.meta.url).resolve(name);
  // Its index would bring in its own tree builder too.
  return name === "htmlparser2" ? join(dirname(main), "Parser.js") : main;
}

/** A rollup plugin. */
export const builtInPackages = {
  name: "built-in-packages",
  resolveId(id) {
    if (UNUSED_IMPORTS.has(id)) return id;
    return PACKAGES.includes(id) ? mainFileOf(id) : null;
  },
  load: (id) => UNUSED_IMPORTS.get(id),
  banner: ({ moduleIds }) =>
    PACKAGES.filter((name) => moduleIds.some((id) => id.includes(`${sep}node_modules${sep}${name}${sep}`)))
      .map((name) => `/*! ${name}\n${licenceOf(name)}*/`)
      .join("\n"),
};
