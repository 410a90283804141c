// Shared with the command, and no part of the published package.

export { serveStdio } from "./mcp/serve-stdio.ts";
export { chooseTools } from "./mcp/server.ts";
export { createTools } from "./search-tools.ts";
export type { Host } from "./settings.ts";
