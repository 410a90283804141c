import type { Readable, Writable } from "node:stream";
import { checkOption, loadPart, VERSION } from "@fossick/core/internal";
import { isFailure } from "../define-tool.ts";
import type { SearchTools } from "../search-tools.ts";
import type { Tool, ToolName } from "../tool.ts";
import type * as McpSdk from "./mcp-sdk.ts";

export type Sdk = typeof McpSdk;

export const loadSdk = (): Promise<Sdk> => loadPart(import("./mcp-sdk.ts"));

const TITLES: Record<ToolName, string> = { search: "Search", read_page: "Read a page", find_book: "Find a book" };

/** The tools with these names; all of them by default. */
export function chooseTools(tools: SearchTools, names: readonly string[] = Object.keys(tools)): Tool[] {
  const areKnown = Array.isArray(names) && names.length > 0 && names.every((name) => Object.hasOwn(tools, name));
  checkOption(areKnown, "tools", `a list of some of ${Object.keys(tools).join(", ")}`);
  return Object.values(tools).filter(({ name }) => names.includes(name));
}

/** An owner who keeps `read_page` from a model doesn't want `search` to read pages for it either. */
export const limitsFor = (names: readonly string[] | undefined): { maxPages?: number } =>
  Array.isArray(names) && !names.includes("read_page") ? { maxPages: 0 } : {};

function describeTool({ name, description, jsonSchema }: Tool) {
  const annotations = { readOnlyHint: true, openWorldHint: true };
  return { name, title: TITLES[name], description, inputSchema: jsonSchema as { type: "object" }, annotations };
}

/** Runs a call, and may end it early through the signal that it hands to `run`. */
export type WatchCall = (
  id: string | number,
  signal: AbortSignal,
  run: (signal: AbortSignal) => Promise<string>,
) => Promise<string>;

/**
 * One connection's server. It is the SDK's lower layer, since the tools check their own arguments: the upper one
 * would check them first, and tell the model less.
 */
export function createServer(sdk: Sdk, tools: Tool[], watch?: WatchCall): McpSdk.Server {
  const server = new sdk.Server({ name: "fossick", version: VERSION }, { capabilities: { tools: {} } });
  server.setRequestHandler("tools/list", () => ({ tools: tools.map(describeTool) }));
  server.setRequestHandler("tools/call", async ({ params }, { mcpReq: { id, signal } }) => {
    const tool = tools.find(({ name }) => name === params.name);
    if (!tool) {
      const message = `There is no such tool. The tools are ${tools.map(({ name }) => name).join(", ")}.`;
      throw new sdk.ProtocolError(sdk.ProtocolErrorCode.InvalidParams, message);
    }
    const run = (abortSignal: AbortSignal): Promise<string> => tool.execute(params.arguments, { abortSignal });
    const text = await (watch ? watch(id, signal, run) : run(signal));
    return { content: [{ type: "text", text }], isError: isFailure(text) };
  });
  return server;
}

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
