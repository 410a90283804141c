import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { condaEnvironment } from "./conda.ts";
import { freePort, scratchFolder, startServer } from "./debian.ts";
import { postJson, QUICK_JVM, untilReady } from "./java-server.ts";

/** A real Solr with one core, at `index`. A field's name gives its type: `_t` plain text, `_txt_en` English, `_dt` a date. */
export async function startSolr(documents: object[]) {
  const conda = await condaEnvironment("apache-solr=10.0.0", "openjdk=21");
  const solr = join(conda, "libexec/apache-solr");
  const folder = scratchFolder();
  const home = join(folder, "home");
  cpSync(join(solr, "server/solr"), home, { recursive: true });
  cpSync(join(home, "configsets/_default/conf"), join(home, "docs/conf"), { recursive: true });
  writeFileSync(join(home, "docs/core.properties"), "name=docs\n");
  mkdirSync(join(folder, "logs"));

  const port = await freePort();
  const env = {
    JAVA_HOME: join(conda, "lib/jvm"),
    SOLR_HOST_BIND: "127.0.0.1",
    SOLR_LOGS_DIR: join(folder, "logs"),
    SOLR_PID_DIR: folder,
    SOLR_OPTS: QUICK_JVM,
    STOP_PORT: `${await freePort()}`,
  };
  const options = ["-f", "--force", "--user-managed", "-p", `${port}`, "-m", "512m", "--solr-home", home];
  const server = await startServer([join(solr, "bin/solr"), "start", ...options], port, { folder, env });
  const index = `${server.url}/solr/docs`;
  await untilReady(server, () => postJson(`${index}/update?commit=true`, JSON.stringify(documents)));
  return { ...server, index };
}
