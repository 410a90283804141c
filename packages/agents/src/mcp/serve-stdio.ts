import type { Readable, Writable } from "node:stream";
import type { Tool } from "../tool.ts";
import { createServer, loadSdk } from "./server.ts";

/** Serves one client until `close` is called. Calls that are still running then are aborted. */
export async function serveStdio(
  tools: Tool[],
  streams: { stdin: Readable; stdout: Writable },
  onerror: (error: Error) => void,
): Promise<{ close(): Promise<void> }> {
  const sdk = await loadSdk();
  const transport = new sdk.StdioServerTransport(streams.stdin, streams.stdout);
  return sdk.serveStdio(() => createServer(sdk, tools), { transport, onerror });
}
