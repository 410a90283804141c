// The lazy parsers have htmlparser2 and css-select built in, with their licence notices, and without two imports that
// fossick never uses: css-select's default adapter, which would put 20 KB in every user's bundle, and htmlparser2's
// entity decoder, whose table takes as long to unpack as a page takes to parse.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve, sep } from "node:path";

const PACKAGES = ["htmlparser2", "css-select", "css-what", "nth-check", "boolbase"];
const UNUSED_IMPORTS = new Map([
  ["domutils", "export {};"],
  ["domhandler", "export const isTag = undefined;"],
  ["entities/decode", "export class EntityDecoder {} export let DecodingMode, htmlDecodeTree, xmlDecodeTree;"],
]);

const licenceOf = (name) => readFileSync(resolve(import.meta.dirname, "../node_modules", name, "LICENSE"), "utf8");

const mainFileOf = (name) => createRequire(import.meta.url).resolve(name);

const HTMLPARSER2_MAIN = mainFileOf("htmlparser2");
/** In place of htmlparser2's index, which would bring in its own tree builder too. */
const HTMLPARSER2_INDEX =
  'export { Parser } from "./Parser.js"; export { default as Tokenizer } from "./Tokenizer.js";';

/** A rollup plugin. */
export const builtInPackages = {
  name: "built-in-packages",
  resolveId(id) {
    if (UNUSED_IMPORTS.has(id)) return id;
    return PACKAGES.includes(id) ? mainFileOf(id) : null;
  },
  load: (id) => (id === HTMLPARSER2_MAIN ? HTMLPARSER2_INDEX : UNUSED_IMPORTS.get(id)),
  banner: ({ moduleIds }) =>
    PACKAGES.filter((name) => moduleIds.some((id) => id.includes(`${sep}node_modules${sep}${name}${sep}`)))
      .map((name) => `/*! ${name}\n${licenceOf(name)}*/`)
      .join("\n"),
};
