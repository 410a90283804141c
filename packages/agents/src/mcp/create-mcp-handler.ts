import { asRecord } from "@fossick/engines/kit";
import type { GuardOptions, Handler } from "@fossick/serving";
import { answerError, guardWith, originCheck, Refusal } from "@fossick/serving";
import { searchTools } from "../search-tools.ts";
import type { SearchToolsOptions } from "../settings.ts";
import type { ToolName } from "../tool.ts";
import { cancellations, SESSION_HEADER } from "./cancellations.ts";
import { hostCheck, isFromOwnPage } from "./hosts.ts";
import { chooseTools, createServer, loadSdk } from "./server.ts";

/** The tools' options, and who may call them. Only `authorize` stops a stranger's script. */
export interface McpHandlerOptions extends SearchToolsOptions, Omit<GuardOptions, "origins"> {
  /** The names that the server is reached by, such as `["mcp.example.org"]`, or `"*"`. Default: localhost alone. */
  hosts?: readonly string[] | "*";
  /** The other web pages that may call it, or `"*"`. A client that is no web page needs none. Default: none. */
  origins?: readonly string[] | "*";
  /** The tools to offer. Default: all. */
  tools?: readonly ToolName[];
}

/** A client cancels a call by hanging up, which workerd notices only when it next writes to the client. */
const STREAMED = { responseMode: "sse", keepAliveMs: 1000 } as const;

const NAME = "the MCP endpoint";

/** Error messages here quote nothing of an engine's, and the tools clean their own answers. */
const asItIs = (text: string): string => text;

function readMessage(sent: string): unknown {
  try {
    return JSON.parse(sent);
  } catch {
    return undefined;
  }
}

const jsonRpcError = (code: number, message: string): Response =>
  Response.json({ jsonrpc: "2.0", id: null, error: { code, message } }, { status: 400 });

function wrongHost(): Response {
  const remedy = "Add the name that it is reached by to hosts.";
  return answerError(new Refusal(403, "auth", `${NAME} does not answer to this host name`, { remedy }), asItIs);
}

/** Gives, for a request, the value of Access-Control-Allow-Origin; `undefined` for a page that may not call. */
function pageCheck({ origins = [], hosts }: McpHandlerOptions): (request: Request) => string | undefined {
  const listed = origins.length > 0 ? originCheck(origins) : undefined;
  return (request) => {
    const origin = request.headers.get("origin");
    // A browser names the page in every POST, so this is another kind of client.
    if (origin === null) return "*";
    // Where any host name will do, a page's own name proves nothing.
    return hosts !== "*" && isFromOwnPage(request) ? origin : listed?.(request);
  };
}

/**
 * Serves the tools over MCP's streamable HTTP, in revisions 2026-07-28 and 2025-11-25 and those before.
 *
 * @example
 * export default { fetch: createMcpHandler({ engines: [wikipedia()], hosts: ["mcp.example.org"], authorize }) };
 */
export function createMcpHandler(options: McpHandlerOptions): Handler {
  const tools = chooseTools(searchTools(options), options.tools);
  const isOwnHost = hostCheck(options.hosts);
  const calls = cancellations();

  async function answer(sent: string, request: Request): Promise<Response> {
    const message = readMessage(sent);
    if (message === undefined) return jsonRpcError(-32700, "The body is not JSON.");
    // One request would otherwise be any number of calls, and count once against the rate limit.
    if (Array.isArray(message)) return jsonRpcError(-32600, "Send one message in a request, not a batch.");
    calls.note(request, message);
    const sdk = await loadSdk();
    const { method } = asRecord(message);
    const shape = method === "tools/call" ? STREAMED : {};
    const endpoint = sdk.createMcpHandler(() => createServer(sdk, tools, calls.watcher(request)), shape);
    const response = await endpoint.fetch(request, { parsedBody: message });
    if (method === "initialize") {
      response.headers.set(SESSION_HEADER, crypto.randomUUID());
      response.headers.set("access-control-expose-headers", SESSION_HEADER);
    }
    return response;
  }

  const guarded = guardWith(pageCheck(options), options, { name: NAME, methods: ["POST"], scrub: asItIs, answer });
  return async (request, info) => (isOwnHost(request) ? guarded(request, info) : wrongHost());
}
