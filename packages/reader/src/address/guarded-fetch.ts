import { type Fetch, SearchError } from "@fossick/core";
import { loadPart } from "@fossick/core/internal";
import { currentRuntime } from "@fossick/node-adapter/internal";
import type { Allowance } from "./allowance.ts";
import { checkHost, isAllowedIp, isVouchedFor, notPublic, readAddress } from "./check-address.ts";

async function dispatcherFor(allowance: Allowance): Promise<object | undefined> {
  if (currentRuntime() !== "Node") return undefined;
  const { checkedDispatcher } = await loadPart(import("#connections"));
  return checkedDispatcher({ allowsIp: (address) => isAllowedIp(address, allowance), refusal: notPublic });
}

function builtForAnotherRuntime(): SearchError {
  return new SearchError("unsupported", "this bundle was not built for Node, so it can't check where a name leads", {
    remedy: "Bundle with the export condition node, or leave fossick out of the bundle.",
  });
}

/** Sends only requests for allowed addresses. Redirects are left to the caller, so that each comes through here. */
export function guardedFetch(fetch: Fetch, allowance: Allowance): Fetch {
  // One for each allowance, since it keeps connections that another might refuse.
  let dispatcher: object | undefined;

  async function withDispatcher(init: RequestInit): Promise<RequestInit> {
    dispatcher ??= await dispatcherFor(allowance);
    if (dispatcher) return { ...init, dispatcher } as RequestInit;
    if (currentRuntime() === "Node" && fetch === globalThis.fetch) throw builtForAnotherRuntime();
    return init;
  }

  async function send(url: URL, init: RequestInit): Promise<Response> {
    try {
      const checked = isVouchedFor(url, allowance) ? init : await withDispatcher(init);
      if (currentRuntime() !== "Node") return await fetch(url.href, checked);
      const { fetchWhole } = await loadPart(import("#connections"));
      return await fetchWhole(fetch, url.href, checked);
    } catch (error) {
      // `fetch` wraps the dispatcher's refusal in an error of its own.
      throw error instanceof Error && error.cause instanceof SearchError ? error.cause : error;
    }
  }

  return async (address, init) => {
    const url = readAddress(address);
    checkHost(url, allowance);
    const response = await send(url, init);
    if (!response.redirected) return response;
    // A browser, or a `fetch` of the caller's, has followed redirects unseen. What it reached can still be kept back.
    try {
      checkHost(readAddress(response.url), allowance);
      return response;
    } catch (error) {
      await response.body?.cancel();
      throw error;
    }
  };
}
