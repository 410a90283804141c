import { describeCause, SearchError } from "./search-error.ts";

/** A page or a web worker: CORS applies, redirects are hidden, and the User-Agent is not ours to set. */
export const inBrowser = (): boolean => "document" in globalThis || "importScripts" in globalThis;

/** Cloudflare Workers, or its runtime workerd. */
export const inWorkers = (): boolean => globalThis.navigator?.userAgent === "Cloudflare-Workers";

/**
 * Awaits an `import()`. If that fails, the fault is in the application's build or deployment, so the error is
 * `unsupported`: it is not retried, and the service is not blamed.
 *
 * @example const { default: Index } = await loadPart(import("minisearch"));
 */
export async function loadPart<Module>(loading: Promise<Module>): Promise<Module> {
  try {
    return await loading;
  } catch (cause) {
    throw new SearchError("unsupported", `a part of fossick could not be loaded (${describeCause(cause)})`, {
      remedy: "Reload, or check that every chunk and dependency is deployed.",
      cause,
    });
  }
}
