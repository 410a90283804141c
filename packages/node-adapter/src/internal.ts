// Shared with the reader, and no part of the published package.
export { currentRuntime } from "./runtime.ts";
