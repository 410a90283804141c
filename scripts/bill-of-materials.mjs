// What is built into the package can't be seen by `npm audit`, so the build lists it in a CycloneDX file.
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const root = resolve(import.meta.dirname, "..");
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** A library may itself be a bundle. The MCP SDK marks each part with its path, as in `.pnpm/@scope+name@1.2.3/`. */
const BUNDLED_PART = /^\/\/#region .*?\.pnpm\/(@?[^@/]+)@([^_/]+)/gm;

/** The folder of the installed package that a file belongs to, if any. */
export const packageFolderOf = (file) => /^.*node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/.exec(file)?.[0];

function component({ name, version, license }) {
  const purl = `pkg:npm/${name.replace("@", "%40")}@${version}`;
  const licenses = license ? [{ expression: license }] : undefined;
  return { type: "library", "bom-ref": purl, name, version, purl, licenses };
}

function packagesIn(file) {
  const folder = packageFolderOf(file);
  if (!folder) return [];
  const parts = [...readFileSync(file, "utf8").matchAll(BUNDLED_PART)];
  return [manifestIn(folder), ...parts.map(([, name, version]) => ({ name: name.replace("+", "/"), version }))];
}

/** Lists the packages of these source files. It has no date or serial number, so that a build can be repeated exactly. */
export function writeBillOfMaterials(path, files) {
  const found = files.flatMap(packagesIn).map(component);
  const components = [...new Map(found.map((each) => [each.purl, each])).values()];
  components.sort((one, other) => (one.purl < other.purl ? -1 : 1));
  const metadata = { component: component(manifestIn(root)) };
  const bill = { bomFormat: "CycloneDX", specVersion: "1.6", version: 1, metadata, components };
  writeFileSync(path, `${JSON.stringify(bill, null, 2)}\n`);
}
