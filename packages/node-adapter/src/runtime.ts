import { SearchError } from "@fossick/core";
import { inBrowser, inWorkers } from "@fossick/core/internal";

export type Runtime = "Node" | "Deno" | "Bun" | "Cloudflare Workers" | "a browser" | "this runtime";

/** Node comes last, because the others imitate its `process`. */
export function currentRuntime(): Runtime {
  if ("Deno" in globalThis) return "Deno";
  if ("Bun" in globalThis) return "Bun";
  if (inWorkers()) return "Cloudflare Workers";
  if (globalThis.process?.versions?.node) return "Node";
  return inBrowser() ? "a browser" : "this runtime";
}

/** Throws `unsupported` where there are neither lasting files nor Node's sockets. */
export function requireSystem(feature: string, remedy: string): void {
  const runtime = currentRuntime();
  if (runtime === "Node" || runtime === "Deno" || runtime === "Bun") return;
  throw new SearchError("unsupported", `${feature} is not available in ${runtime}`, { remedy });
}
