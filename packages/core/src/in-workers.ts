/** Cloudflare Workers, or its runtime workerd. */
export const inWorkers = (): boolean => globalThis.navigator?.userAgent === "Cloudflare-Workers";
