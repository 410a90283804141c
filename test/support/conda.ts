// Servers that Debian lacks come from conda-forge. They are large, so they are kept between runs, outside the checkout.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

/** Not under the home folder, which a server that drops its privileges could not read. */
const CACHE = process.env.FOSSICK_CONDA_CACHE ?? "/var/tmp/fossick-conda";

/**
 * Installs packages such as `openjdk=21` if they are not there yet, and gives their folder: programs are in its `bin`.
 * It throws if it can't, so a suite fails rather than skips.
 */
export async function condaEnvironment(...packages: string[]) {
  mkdirSync(CACHE, { recursive: true });
  if (statSync(CACHE).uid !== process.getuid()) {
    throw new Error(`${CACHE} is another user's. Set FOSSICK_CONDA_CACHE to a folder of your own.`);
  }
  // OpenSearch fails to start from a path with a plus in it.
  const folder = join(CACHE, packages.join("_").replaceAll("=", "-"));
  const marker = join(folder, ".installed");
  if (existsSync(marker)) return folder;

  // An install that was interrupted.
  rmSync(folder, { recursive: true, force: true });
  const options = ["--yes", "--quiet", "--prefix", folder, "--override-channels", "--channel", "conda-forge"];
  await promisify(execFile)("micromamba", ["create", ...options, ...packages]).catch((cause) => {
    throw new Error(`micromamba could not install ${packages.join(" and ")}. Is it on the PATH?`, { cause });
  });
  writeFileSync(marker, "");
  return folder;
}
