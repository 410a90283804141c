// Shared with the command, and no part of the published package.

export { chooseTools, limitsFor, serveStdio } from "./mcp/server.ts";
export { createTools } from "./search-tools.ts";
export type { Host } from "./settings.ts";
