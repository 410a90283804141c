import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort, OTTERS, otterText, packageFile, scratchFolder, startServer } from "./debian.ts";

export const WIKI_USER = { username: "Admin", password: "bench-password-1" };

/** A file to upload, and the text of its page. */
export interface Upload {
  name: string;
  bytes: Uint8Array;
  description: string;
}

function upload(uploads: Upload[], folder: string, home: string, env: NodeJS.ProcessEnv) {
  const source = join(folder, "to-upload");
  mkdirSync(source);
  for (const { name, bytes, description } of uploads) {
    writeFileSync(join(source, name), bytes);
    writeFileSync(join(source, `${name}.txt`), description);
  }
  const settings = [
    "$wgEnableUploads = true;",
    `$wgUploadDirectory = '${join(folder, "images")}';`,
    // The folder is outside the web server's, so the wiki serves its files.
    "$wgUploadPath = '/img_auth.php';",
    "$wgFileExtensions = ['png', 'pdf', 'webm'];",
  ];
  appendFileSync(join(folder, "LocalSettings.php"), `\n${settings.join("\n")}\n`);
  execFileSync("php", [`${home}/maintenance/importImages.php`, "--comment-ext", "txt", source], { env });
}

/** A real MediaWiki with 45 pages, "Otter 1" to "Otter 45". Its API is at `${url}/api.php`. */
export async function startMediawiki({ isPrivate = false, uploads = [] as Upload[] } = {}) {
  const [folder, port, home] = [scratchFolder(), await freePort(), packageFile("mediawiki", "share/mediawiki")];
  const settings = join(folder, "LocalSettings.php");
  const site = ["--scriptpath", "", "--server", `http://127.0.0.1:${port}`, "--skins", "Vector"];
  const storage = ["--dbtype", "sqlite", "--dbpath", join(folder, "db"), "--confpath", folder];
  execFileSync("php", [
    `${home}/maintenance/install.php`,
    ...storage,
    ...site,
    "--pass",
    WIKI_USER.password,
    "Bench",
    WIKI_USER.username,
  ]);
  const pages = OTTERS.map((n) => join(folder, `Otter ${n}.txt`));
  for (const [i, page] of pages.entries()) writeFileSync(page, otterText(i + 1));
  const env = { ...process.env, MW_CONFIG_FILE: settings, PHP_CLI_SERVER_WORKERS: "4" };
  execFileSync("php", [`${home}/maintenance/importTextFiles.php`, ...pages], { env });
  if (uploads.length > 0) upload(uploads, folder, home, env);
  if (isPrivate) appendFileSync(settings, "\n$wgGroupPermissions['*']['read'] = false;\n");
  return startServer(["php", "-S", `127.0.0.1:${port}`, "-t", home], port, { folder, env });
}
