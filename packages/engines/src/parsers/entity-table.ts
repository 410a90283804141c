// Named here, so that a bundler leaves the rest of the library out of the lazy chunk.
export { decodeHTML, decodeHTMLAttribute } from "entities/decode";
