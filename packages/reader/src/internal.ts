// Shared with the tools for models, and no part of the published package.

export { readAllowance } from "./address/allowance.ts";
