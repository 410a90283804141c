import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { condaEnvironment } from "./conda.ts";
import { freePort, scratchFolder, startServer } from "./debian.ts";
import { postJson, QUICK_JVM, untilReady } from "./java-server.ts";

const NOBODY = 65534;

/** A real OpenSearch with one index, at `index`, whose fields are mapped by `properties`. */
export async function startOpenSearch(properties: object, documents: object[]) {
  const conda = await condaEnvironment("opensearch=3.5.0", "openjdk=21");
  const opensearch = join(conda, "libexec/opensearch");
  const folder = scratchFolder();
  // It would make this folder itself, but may not write there.
  mkdirSync(join(opensearch, "plugins"), { recursive: true });
  for (const name of ["data", "logs", "tmp"]) mkdirSync(join(folder, name));
  cpSync(join(opensearch, "config"), join(folder, "config"), { recursive: true });
  // The options as shipped write logs into the installation.
  writeFileSync(
    join(folder, "config/jvm.options"),
    [
      "-Xms512m",
      "-Xmx512m",
      QUICK_JVM,
      "-javaagent:agent/opensearch-agent.jar",
      "--add-opens=java.base/java.nio=ALL-UNNAMED",
      `-Djava.io.tmpdir=${folder}/tmp`,
    ].join("\n"),
  );

  // It refuses to run as root.
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  if (user) execFileSync("chown", ["-R", `${NOBODY}`, folder]);

  const port = await freePort();
  const settings = {
    "network.host": "127.0.0.1",
    "http.port": port,
    "transport.port": await freePort(),
    "discovery.type": "single-node",
    "path.data": join(folder, "data"),
    "path.logs": join(folder, "logs"),
    "cluster.routing.allocation.disk.threshold_enabled": false,
  };
  const env = {
    OPENSEARCH_JAVA_HOME: join(conda, "lib/jvm"),
    OPENSEARCH_PATH_CONF: join(folder, "config"),
    OPENSEARCH_TMPDIR: join(folder, "tmp"),
  };
  const options = Object.entries(settings).map(([name, value]) => `-E${name}=${value}`);
  const server = await startServer([join(opensearch, "bin/opensearch"), ...options], port, { folder, env, ...user });

  const index = `${server.url}/docs`;
  await untilReady(server, () => postJson(index, JSON.stringify({ mappings: { properties } }), "PUT"));
  const lines = documents.map((document) => `{"index":{}}\n${JSON.stringify(document)}\n`);
  await untilReady(server, () => postJson(`${index}/_bulk?refresh=true`, lines.join("")));
  return { ...server, index };
}
