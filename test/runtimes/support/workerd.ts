import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort, scratchFolder, startServer } from "../../support/debian.ts";
import { type Project, program } from "./project.ts";

/** From later dates on, Node's globals exist without `nodejs_compat`, which would hide a stray use of one. */
export const COMPATIBILITY_DATE = "2026-04-01";

export interface WorkerSettings {
  /** Text bindings. */
  vars?: Record<string, string>;
  /** The exported class for each Durable Object binding. */
  durableObjects?: Record<string, string>;
  /** Separate isolates of the same Worker, which share the Durable Objects. Each has its own entry in `urls`. */
  instances?: number;
  /** Turns `nodejs_compat` on, and leaves Node's modules to it. */
  nodeCompat?: boolean;
  /** A folder whose files the binding `ASSETS` serves. */
  assets?: string;
}

/** Runs a Worker's source in real workerd, by default without `nodejs_compat`. It can reach loopback alone. */
export async function startWorkerd(project: Project, source: string, settings: WorkerSettings = {}) {
  const { vars = {}, durableObjects = {}, instances = 1, nodeCompat = false, assets } = settings;
  const { "main.js": script } = await project.bundle(source, {
    conditions: ["workerd", "worker"],
    external: ["cloudflare:*", ...(nodeCompat ? ["node:*"] : [])],
  });
  const folder = scratchFolder();
  const ports: number[] = [];
  while (ports.length < instances) {
    const port = await freePort();
    if (!ports.includes(port)) ports.push(port);
  }
  const objects = Object.entries(durableObjects);
  const bindings = [
    ...Object.entries(vars).map(([name, text]) => `(name = "${name}", text = ${JSON.stringify(text)})`),
    ...objects.map(
      ([name, className]) =>
        `(name = "${name}", durableObjectNamespace = (className = "${className}", serviceName = "worker0"))`,
    ),
  ];
  if (assets) bindings.push('(name = "ASSETS", service = "assets")');
  const disks = assets ? [`(name = "assets", disk = ${JSON.stringify(assets)})`] : [];
  const namespaces = objects.map(([name, className]) => `(className = "${className}", uniqueKey = "${name}")`);
  const storage = `durableObjectNamespaces = [${namespaces}], durableObjectStorage = (inMemory = void),`;
  const workers = ports.map(
    (_, i) => `(name = "worker${i}", worker = (${i ? "" : storage}
      compatibilityDate = "${COMPATIBILITY_DATE}", globalOutbound = "loopback", bindings = [${bindings}],
      compatibilityFlags = [${nodeCompat ? '"nodejs_compat"' : ""}],
      modules = [(name = "main.js", esModule = embed "main.js")]))`,
  );
  const sockets = ports.map(
    (port, i) => `(name = "http${i}", address = "127.0.0.1:${port}", http = (), service = "worker${i}")`,
  );
  writeFileSync(join(folder, "main.js"), script);
  writeFileSync(
    join(folder, "config.capnp"),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [${[...workers, ...disks]}, (name = "loopback", network = (allow = ["127.0.0.1/32"]))],
      sockets = [${sockets}]);`,
  );
  const command = [program("workerd"), "serve", "--verbose", "config.capnp"];
  const server = await startServer(command, ports.at(-1) as number, { folder });
  const urls = ports.map((port) => `http://127.0.0.1:${port}`);
  return { ...server, url: urls[0], urls };
}
