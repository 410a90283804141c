import { describeCause } from "./request/blame.ts";
import { SearchError } from "./search-error.ts";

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
