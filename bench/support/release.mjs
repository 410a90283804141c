// The latest release, to measure today's build beside. It is built from git history on first use.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { tsImport } from "tsx/esm/api";

const { builtRelease, RELEASES } = await tsImport("../../test/released/support/build-release.ts", import.meta.url);
const version = Object.keys(RELEASES).at(-1);

/** Its name in the table. */
export const RELEASE_NAME = `fossick ${version}`;

/** Its package's folder, in which `fossick` resolves to the release. */
export const RELEASE_FOLDER = builtRelease(version);

/** Loads one of its entries, such as `index` or `engines`. */
export const importRelease = (entry) => import(pathToFileURL(join(RELEASE_FOLDER, "dist", `${entry}.js`)));
