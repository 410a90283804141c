import type { Engine } from "@fossick/core";
import { reportUnknownOptions } from "@fossick/core/internal";
import { asRecord } from "@fossick/engines/kit";
import {
  answerError,
  engineFinder,
  GUARD_OPTIONS,
  type GuardOptions,
  guardWith,
  type Handler,
  originCheck,
  Refusal,
  recentPages,
  secretFor,
  TRANSPORT_OPTIONS,
  type Visitor,
  type VisitorOptions,
} from "@fossick/serving";
import { createTools } from "../search-tools.ts";
import type { Host, SearchToolsOptions } from "../settings.ts";
import type { Tool, ToolName } from "../tool.ts";
import { cancellations, SESSION_HEADER } from "./cancellations.ts";
import { hostCheck, isFromOwnPage } from "./hosts.ts";
import { chooseTools, createServer, limitsFor, loadSdk } from "./server.ts";

/** The tools' options, and who may call them. Only `authorize` or `identify` stops a stranger's script. */
export interface McpHandlerOptions extends SearchToolsOptions, Omit<GuardOptions, "origins"> {
  /** The names that the server is reached by, such as `["mcp.example.org"]`, or `"*"`. Default: localhost alone. */
  hosts?: readonly string[] | "*";
  /** The other web pages that may call it, or `"*"`. A client that is no web page needs none. Default: none. */
  origins?: readonly string[] | "*";
  /** The tools to offer. Default: all. */
  tools?: readonly ToolName[];
}

type OptionsFor<Who extends Visitor> = Omit<McpHandlerOptions, "engines"> & VisitorOptions<Who>;

/** A client cancels a call by hanging up, which workerd notices only when it next writes to the client. */
const STREAMED = { responseMode: "sse", keepAliveMs: 1000 } as const;

const NAME = "the MCP endpoint";

const OWN_OPTIONS = [
  "engines",
  "hosts",
  "tools",
  "books",
  "read",
  "safeSearch",
  "secret",
  "maxCharacters",
  "maxLimit",
  "maxPages",
  "maxRequests",
  "deadline",
] as const;

/** Stands for a visitor's engines, so that the other options are checked before any visitor comes. */
const STAND_IN: Engine = { name: "none", page: () => ({ hits: [] }) };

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
  return answerError(new Refusal(403, "auth", `${NAME} does not answer to this host name`, { remedy }));
}

/** Gives, for a request, the value of Access-Control-Allow-Origin; `undefined` for a page that may not call. */
function pageCheck({
  origins = [],
  hosts,
}: Pick<McpHandlerOptions, "origins" | "hosts">): (request: Request) => string | undefined {
  const listed = origins.length > 0 ? originCheck(origins) : undefined;
  return (request) => {
    const origin = request.headers.get("origin");
    // A browser names the page in every POST, so this is another kind of client.
    if (origin === null) return "*";
    // Where any host name will do, a page's own name proves nothing.
    return hosts !== "*" && isFromOwnPage(request) ? origin : listed?.(request);
  };
}

/** Gives the tools for a visitor, with their own engines and cursors. */
function toolFinder<Who extends Visitor>(options: OptionsFor<Who>): (visitor: Visitor | undefined) => Promise<Tool[]> {
  const enginesFor = engineFinder(options);
  const toolsWith = (
    changes: Partial<SearchToolsOptions> & Pick<SearchToolsOptions, "engines">,
    host: Host = {},
  ): Tool[] => chooseTools(createTools({ ...limitsFor(options.tools), ...options, ...changes }, host), options.tools);
  const pageKeeper = recentPages();
  const forAnyone = toolsWith({ engines: typeof options.engines === "function" ? [STAND_IN] : options.engines });
  return async (visitor) => {
    if (!visitor) return forAnyone;
    const theirs: SearchToolsOptions = {
      engines: Object.fromEntries(await enginesFor(visitor)),
      secret: secretFor(options.secret, visitor),
      onEvent: options.onEvent && ((event) => options.onEvent?.(Object.assign(event, { context: visitor }))),
    };
    return toolsWith(theirs, { keepPages: (call) => pageKeeper(call, { visitor: visitor.id }) });
  };
}

/**
 * Serves the tools over MCP's streamable HTTP, in revisions 2026-07-28 and 2025-11-25 and those before.
 *
 * @example
 * export default { fetch: createMcpHandler({ engines: [wikipedia()], hosts: ["mcp.example.org"], authorize }) };
 */
export function createMcpHandler<Who extends Visitor = Visitor>(options: OptionsFor<Who>): Handler {
  const toolsFor = toolFinder(options);
  reportUnknownOptions("createMcpHandler", options, [...OWN_OPTIONS, ...GUARD_OPTIONS, ...TRANSPORT_OPTIONS]);
  const isOwnHost = hostCheck(options.hosts);
  const calls = cancellations();

  async function answer(sent: string, request: Request, visitor: Visitor | undefined): Promise<Response> {
    const message = readMessage(sent);
    if (message === undefined) return jsonRpcError(-32700, "The body is not JSON.");
    // One request would otherwise be any number of calls, and count once against the rate limit.
    if (Array.isArray(message)) return jsonRpcError(-32600, "Send one message in a request, not a batch.");
    calls.note(request, message);
    const tools = await toolsFor(visitor);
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

  const guarded = guardWith(pageCheck(options), options, { name: NAME, methods: ["POST"], answer });
  return async (request, info) => (isOwnHost(request) ? guarded(request, info) : wrongHost());
}
