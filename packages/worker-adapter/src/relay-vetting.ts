import { type Engine, type Fetch, type RelayedRequest, SearchError, type TransportOptions } from "@fossick/core";
import { callsEndpoint } from "@fossick/core/remote";
import { findFetch, withIo } from "@fossick/core/request";

/** What an engine would make a request for. */
export type Purpose = "search" | "suggestions";

/** Judges a request that an engine's `endpoints` and `methods` allow; `undefined` if it would not make it. */
export type Vet = (engine: Engine, request: RelayedRequest, signal: AbortSignal) => Promise<Purpose | undefined>;

/** What an engine has learnt from its service. It is plain data, so that Workers lets requests share it. */
interface Notes {
  state: Record<string, unknown>;
  /** The addresses that it fetched to learn it. A page follows the same redirects. */
  fetched: Set<string>;
  expires: number;
}

const NOTES_LAST = 5 * 60_000;

/** A redirect must not lead the relay anywhere that it would not forward to. */
function fetchWithin(engine: Engine, { fetched }: Notes, transport: TransportOptions): Fetch {
  return async (url, init) => {
    if (!callsEndpoint(engine, new URL(url))) {
      throw new SearchError("unsupported", "the relay does not follow a redirect to another site", {
        remedy: "Give the engine the address that it leads to.",
      });
    }
    fetched.add(url);
    const fetch = findFetch(transport.fetch);
    return fetch(url, init);
  };
}

/** The relay asks the service itself, since the page's own earlier requests may have gone to another instance. */
export function requestVetter(transport: TransportOptions): Vet {
  const notesByEngine = new Map<Engine, Notes>();

  function notesOf(engine: Engine): Notes {
    const kept = notesByEngine.get(engine);
    if (kept && Date.now() < kept.expires) return kept;
    const notes = { state: {}, fetched: new Set<string>(), expires: Date.now() + NOTES_LAST };
    notesByEngine.set(engine, notes);
    return notes;
  }

  return async (engine, request, signal) => {
    if (!engine.wouldSend) return "search";
    const notes = notesOf(engine);
    const options = { ...transport, fetch: fetchWithin(engine, notes, transport), retries: 0, signal };
    return withIo(engine, options, async (lent) => {
      const io = { ...lent, state: notes.state };
      if (await engine.wouldSend?.(request, io)) {
        return (await engine.suggestions?.wouldSend?.(request, io)) ? "suggestions" : "search";
      }
      return request.method === "GET" && notes.fetched.has(request.url.href) ? "search" : undefined;
    });
  };
}
