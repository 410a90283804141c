// Before revision 2026-07-28, a client cancels a call by a second request that names it. The SDK serves each request
// apart, so it would never find the call. Every client numbers its calls from 0, so each is given a session's id to
// tell them by. Nothing else is kept for a session, and any instance of the server can answer any request.
import { remember } from "@fossick/core/internal";
import { asRecord } from "@fossick/engines/kit";
import type { WatchCall } from "./server.ts";

export const SESSION_HEADER = "mcp-session-id";

/** Polled, because Workers doesn't let one request abort the work of another. */
const POLL_INTERVAL = 100;
const MOST_CANCELLED = 1000;
const LONGEST_KEY = 200;

export interface Cancellations {
  /** Takes note of a message, if it cancels a call. */
  note(request: Request, message: unknown): void;
  /** For the calls in this request; `undefined` if it belongs to no session. */
  watcher(request: Request): WatchCall | undefined;
}

const keyOf = (session: string, id: unknown): string => JSON.stringify([session, id]).slice(0, LONGEST_KEY);

export function cancellations(): Cancellations {
  const cancelled = new Map<string, true>();

  async function watch(key: string, signal: AbortSignal, run: Parameters<WatchCall>[2]): Promise<string> {
    signal.throwIfAborted();
    const stop = new AbortController();
    signal.addEventListener("abort", () => stop.abort(signal.reason));
    const timer = setInterval(() => {
      if (cancelled.delete(key)) stop.abort();
    }, POLL_INTERVAL);
    try {
      return await run(stop.signal);
    } finally {
      clearInterval(timer);
    }
  }

  return {
    note({ headers }, message) {
      const session = headers.get(SESSION_HEADER);
      const { method, params } = asRecord(message);
      if (!session || method !== "notifications/cancelled") return;
      remember(cancelled, keyOf(session, asRecord(params).requestId), true, MOST_CANCELLED);
    },
    watcher(request) {
      const session = request.headers.get(SESSION_HEADER);
      return session ? (id, signal, run) => watch(keyOf(session, id), signal, run) : undefined;
    },
  };
}
