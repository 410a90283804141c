// Built into the package as one chunk. See scripts/built-in-chunks.mjs for why.
export { default as ipaddr } from "ipaddr.js";
