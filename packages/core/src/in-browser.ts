/** A page or a web worker: CORS applies, redirects are hidden, and the User-Agent is not ours to set. */
export const inBrowser = (): boolean => "document" in globalThis || "importScripts" in globalThis;
