import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort, OTTERS, otterText, packageFile, scratchFolder, startServer } from "./debian.ts";

const OTTER_PAGES = OTTERS.map((id) => ({ id, title: `Otter ${id}`, body: otterText(id) }));

/** A real Xapian Omega over `${url}/docs/<id>.html`, by default 45 otters. It searches at `${url}/cgi-bin/omega`. */
export async function startOmega(pages = OTTER_PAGES) {
  const [folder, port] = [scratchFolder(), await freePort()];
  for (const name of ["data", "docs", "cgi-bin"]) mkdirSync(join(folder, name));
  // Omega ends its header lines with a bare LF, which Python's server passes on and fetch refuses.
  // It also waits for the end of a POST's input, which that server leaves open.
  const omega = packageFile("xapian-omega", "omega/omega");
  const script = `#!/bin/sh\nhead -c "\${CONTENT_LENGTH:-0}" | ${omega} | sed '1,/^$/s/$/\\r/'\n`;
  writeFileSync(join(folder, "cgi-bin/omega"), script, { mode: 0o755 });
  for (const { id, title, body } of pages)
    writeFileSync(join(folder, `docs/${id}.html`), `<meta charset=utf-8><title>${title}</title><body>${body}`);
  execFileSync("omindex", ["--db", "data/default", "--url", `http://127.0.0.1:${port}/docs/`, "docs"], { cwd: folder });
  const templates = packageFile("xapian-omega", "share/xapian-omega/templates");
  writeFileSync(join(folder, "omega.conf"), `database_dir ${folder}/data\ntemplate_dir ${templates}\n`);
  const env = { OMEGA_CONFIG_FILE: join(folder, "omega.conf") };
  return startServer(["python3", "-m", "http.server", "--cgi", "-b", "127.0.0.1", `${port}`], port, { folder, env });
}
