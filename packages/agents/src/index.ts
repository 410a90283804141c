// `fossick/agents`: tools for models, and MCP.

export { createMcpHandler, type McpHandlerOptions } from "./mcp/create-mcp-handler.ts";
export { type SearchTools, searchTools } from "./search-tools.ts";
export type { SearchToolsOptions } from "./settings.ts";
export type { Tool } from "./tool.ts";
