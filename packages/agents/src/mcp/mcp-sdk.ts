// Built into the package as one chunk, and loaded only when it is used. See scripts/built-in-chunks.mjs for why.
export { createMcpHandler, ProtocolError, ProtocolErrorCode, Server } from "@modelcontextprotocol/server";
export { StdioServerTransport, serveStdio } from "@modelcontextprotocol/server/stdio";
