// The client's own HTTP. It needs none of the core's pacing, redirects or decoding, which the server does.
import { type Fetch, SearchError } from "@fossick/core";
import { abortable, fieldsOf, NDJSON, sleep, statusError } from "@fossick/core/internal";
import { type Body, type Form, readFailure } from "./calls.ts";

/** Where a client's calls go. */
export interface Connection {
  url: string;
  engine: string[];
  headers(): Record<string, string>;
  fetch: Fetch | undefined;
}

/** How long to wait for a call, and how often to try it again. */
export interface Patience {
  signal?: AbortSignal;
  timeout: number;
  retries: number;
}

const FIRST_BACKOFF = 400;

/** A browser tells a page nothing about a refused origin. */
function unreachable(cause?: unknown): SearchError {
  return new SearchError("network", "no whole reply came from the search endpoint", {
    remedy: "Check that it is running, and that its origins list this page's.",
    passing: true,
    cause,
  });
}

function parseBody(text: string): Body {
  try {
    return fieldsOf(JSON.parse(text));
  } catch {
    return {};
  }
}

function encodeForm(form: Form): string {
  const encoded = new URLSearchParams();
  for (const [name, values] of Object.entries(form)) {
    for (const value of [values ?? []].flat()) encoded.append(name, `${value}`);
  }
  return `${encoded}`;
}

/** Makes one request, and yields its reply's body, or each line of a stream. */
async function* post(connection: Connection, form: Form, { signal, timeout }: Patience): AsyncGenerator<Body, void> {
  const { url, engine, fetch = globalThis.fetch } = connection;
  const headers = { "content-type": "application/x-www-form-urlencoded", ...connection.headers() };
  const ended = new AbortController();
  const end = (): void => ended.abort();
  const wait = <T>(work: () => Promise<T>): Promise<T> =>
    abortable([signal], timeout, work).catch((thrown) => {
      signal?.throwIfAborted();
      throw thrown instanceof SearchError ? thrown : unreachable(thrown);
    });

  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  signal?.addEventListener("abort", end);
  try {
    const init = { method: "POST", headers, body: encodeForm({ ...form, engine }), signal: ended.signal };
    const response = await wait(() => fetch(url, init));
    if (!response.body || !response.headers.get("content-type")?.startsWith(NDJSON)) {
      const body = parseBody(await wait(() => response.text()));
      if (!response.ok && !readFailure(body, form)) throw statusError(response, true);
      return yield body;
    }

    const chunks = response.body.getReader();
    const decoder = new TextDecoder();
    reader = chunks;
    let unfinished = "";
    while (true) {
      const { done, value } = await wait(() => chunks.read());
      // A whole stream ends with a line that is not partial.
      if (done) throw unreachable();
      const lines = (unfinished + decoder.decode(value, { stream: true })).split("\n");
      unfinished = lines.pop() ?? "";
      for (const body of lines.filter(Boolean).map(parseBody)) {
        yield body;
        if (!body.isPartial) return;
      }
    }
  } finally {
    signal?.removeEventListener("abort", end);
    reader?.cancel().catch(() => {});
    end();
  }
}

/**
 * Calls the endpoint. A transient failure to reach it is tried again. One that it reports is not, since the server has
 * done the retrying and the backing off.
 */
export async function* call(connection: Connection, form: Form, patience: Patience): AsyncGenerator<Body, void> {
  for (let attempt = 0; ; attempt++) {
    let hasAnswered = false;
    try {
      for await (const body of post(connection, form, patience)) {
        hasAnswered = true;
        const failure = readFailure(body, form);
        if (failure) throw failure;
        yield body;
      }
      return;
    } catch (error) {
      const isPassing = error instanceof SearchError && error.passing;
      if (hasAnswered || !isPassing || attempt >= patience.retries) throw error;
    }
    await sleep(FIRST_BACKOFF * 2 ** attempt * (1 - Math.random() / 2), [patience.signal]);
  }
}
