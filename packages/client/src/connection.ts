// The client's own HTTP. It needs none of the core's pacing, redirects or decoding, which the server does.
import { type Fetch, SearchError, type TransportOptions } from "@fossick/core";
import { fieldsOf, NDJSON } from "@fossick/core/remote";
import { statusError } from "@fossick/core/request";
import { type Body, type Form, readFailure } from "./calls.ts";

/** Where a client's calls go. */
export interface Connection {
  url: string;
  engine: string[];
  headers(): Record<string, string>;
  fetch: Fetch | undefined;
}

type Patience = Pick<TransportOptions, "signal" | "timeout" | "retries">;

const FIRST_BACKOFF = 400;
/** A longer delay overflows, and fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** A browser tells a page nothing about a refused origin. */
function unreachable(cause?: unknown): SearchError {
  return new SearchError("network", "no whole reply came from the search endpoint", {
    remedy: "Check that it is running, and that its origins list this page's.",
    passing: true,
    cause,
  });
}

/** Waits for `work`, but gives `undefined` after `time` milliseconds, and throws at an abort. */
function within<T>(time: number, signal: AbortSignal | undefined, work?: Promise<T>): Promise<T | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stop = (): void => {};
  return new Promise<T | undefined>((resolve, reject) => {
    stop = () => reject(signal?.reason);
    work?.then(resolve, reject);
    signal?.throwIfAborted();
    signal?.addEventListener("abort", stop);
    if (time <= LONGEST_TIMER) timer = setTimeout(() => resolve(undefined), time);
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
  });
}

function parseBody(text: string): Body {
  try {
    return fieldsOf(JSON.parse(text));
  } catch {
    return {};
  }
}

/** Makes one request, and yields its reply's body, or each line of a stream. */
async function* post(connection: Connection, form: Form, patience: Patience): AsyncGenerator<Body, void> {
  const { url, engine, fetch = globalThis.fetch } = connection;
  const { signal, timeout = 60_000 } = patience;
  const headers = connection.headers();
  const body = new URLSearchParams();
  for (const [name, values] of Object.entries({ ...form, engine })) {
    for (const value of [values ?? []].flat()) body.append(name, `${value}`);
  }

  async function wait<T>(work: Promise<T>): Promise<T> {
    const outcome = await within(
      timeout,
      signal,
      work.catch((cause) => Promise.reject(unreachable(cause))),
    );
    if (outcome !== undefined) return outcome;
    throw new SearchError("timeout", `no answer in ${timeout} ms`, { passing: true, option: "timeout" });
  }

  const ended = new AbortController();
  const end = (): void => ended.abort();
  signal?.throwIfAborted();
  signal?.addEventListener("abort", end);
  try {
    const response = await wait(fetch(url, { method: "POST", headers, body, signal: ended.signal }));
    if (!response.body || !response.headers.get("content-type")?.startsWith(NDJSON)) {
      const whole = parseBody(await wait(response.text()));
      if (!response.ok && !readFailure(whole, form)) throw statusError(response, true);
      return yield whole;
    }

    const reader = response.body.pipeThrough(new TextDecoderStream(), { signal: ended.signal }).getReader();
    let unfinished = "";
    while (true) {
      const { done, value } = await wait(reader.read());
      // A whole stream ends with a line that is not partial, after which it is not read.
      if (done) throw unreachable();
      const lines = (unfinished + value).split("\n");
      unfinished = lines.pop() ?? "";
      yield* lines.filter(Boolean).map(parseBody);
    }
  } finally {
    signal?.removeEventListener("abort", end);
    end();
  }
}

/**
 * Calls the endpoint. A transient failure to reach it is tried again. One that it reports is not, since the server has
 * done the retrying and the backing off.
 */
export async function* call(connection: Connection, form: Form, patience: Patience): AsyncGenerator<Body, void> {
  const { signal, retries = 2 } = patience;
  for (let attempt = 0; ; attempt++) {
    let hasAnswered = false;
    try {
      for await (const body of post(connection, form, patience)) {
        hasAnswered = true;
        const failure = readFailure(body, form);
        if (failure) throw failure;
        yield body;
        if (!body.isPartial) return;
      }
    } catch (error) {
      const mayPass = !hasAnswered && error instanceof SearchError && error.passing;
      if (!(mayPass && attempt < retries)) throw error;
    }
    await within(FIRST_BACKOFF * 2 ** attempt * (1 - Math.random() / 2), signal);
  }
}
