import { type Fetch, SearchError } from "@fossick/core";
import { amendError, checkOption, describeCause, VERSION } from "@fossick/core/internal";
import { decode, readBody } from "@fossick/core/request";
import { urlFields } from "./fields.ts";
import { findSecrets } from "./find-secrets.ts";
import { bodyText, type Har, type HarEntry, headerOf, type Message, type SentRequest, toBase64 } from "./har.ts";
import { entriesOf, type FullFetch, globalFetch, perHop, toResponse } from "./per-hop.ts";
import { createRedactor, type Redactor } from "./redactor.ts";

/** What `record` leaves out, besides the secrets that it knows by their parameter's or header's name. */
export interface RecordOptions {
  /** Further values to redact, such as a key that appears only in a URL's path. */
  secrets?: readonly string[];
}

/** A `fetch` that keeps what it carries. */
export type Recorder = FullFetch & {
  /** The requests that have ended so far, with keys, cookies and passwords redacted. */
  har(): Har;
};

interface Outcome {
  status: number;
  statusText: string;
  headers: Message["headers"];
  bytes: Uint8Array;
  error?: string;
}

interface Exchange {
  request: SentRequest;
  reply: Outcome & Message;
  started: number;
  time: number;
}

const MAX_BYTES = 64 * 2 ** 20;
const EMPTY = { httpVersion: "HTTP/1.1", headersSize: -1, bodySize: -1 };

function toContent({ bytes, text }: Exchange["reply"], redact: Redactor): { text: string; encoding?: "base64" } {
  const clean = redact.reply(text);
  const again = new TextEncoder().encode(text);
  const isUtf8 = again.length === bytes.length && again.every((byte, i) => byte === bytes[i]);
  // Another encoding is kept byte for byte, since it may be the fault, unless a secret has to come out.
  return isUtf8 || clean !== text ? { text: clean } : { text: toBase64(bytes), encoding: "base64" };
}

function toEntry({ request, reply, started, time }: Exchange, redact: Redactor): HarEntry {
  const url = redact.fields(request.url);
  const headers = redact.headers(reply, false);
  const postData = { mimeType: headerOf(request, "content-type"), text: redact.fields(request.text) };
  return {
    startedDateTime: new Date(started).toISOString(),
    time,
    request: {
      method: request.method,
      url,
      headers: redact.headers(request, true),
      queryString: urlFields(url),
      ...(request.text ? { postData } : {}),
      cookies: [],
      ...EMPTY,
    },
    response: {
      status: reply.status,
      statusText: redact.text(reply.statusText),
      headers,
      redirectURL: headers.find(({ name }) => name === "location")?.value ?? "",
      content: { size: reply.bytes.length, mimeType: headerOf(reply, "content-type"), ...toContent(reply, redact) },
      cookies: [],
      ...EMPTY,
      ...(reply.error ? { _error: redact.text(reply.error) } : {}),
    },
    cache: {},
    timings: { send: 0, wait: time, receive: 0 },
  };
}

function withSizeRemedy(error: unknown): never {
  if (!(error instanceof SearchError) || error.code !== "too-large") throw error;
  throw amendError(error, { remedy: "Lower pageSize, or don't record it." });
}

/**
 * Records requests and replies, for `replay` and for bug reports. Each reply is read whole before it is passed on.
 *
 * @param fetch Default: the global one.
 * @example
 * const recorder = record();
 * await search(engine, "otter", { fetch: recorder }).all();
 * await writeFile("otter.har", JSON.stringify(recorder.har()));
 */
export function record(fetch: Fetch = globalFetch, { secrets = [] }: RecordOptions = {}): Recorder {
  checkOption(
    Array.isArray(secrets) && secrets.every((item) => typeof item === "string"),
    "secrets",
    "a list of strings",
  );
  // In the order of asking, so a request that is still open leaves a gap.
  const exchanges: (Exchange | undefined)[] = [];
  const recorder = perHop(fetch, async (url, hop) => {
    const place = exchanges.length;
    exchanges.push(undefined);
    const started = Date.now();
    const request = {
      method: hop.method,
      url: url.replace(/#.*/, ""),
      headers: Object.entries(hop.headers),
      text: bodyText(hop.body),
    };
    const keep = (outcome: Outcome): void => {
      const text = decode(outcome.bytes, headerOf(outcome, "content-type"));
      exchanges[place] = { request, reply: { ...outcome, text }, started, time: Date.now() - started };
    };
    const keepFailure = (cause: unknown): void => {
      const error = cause instanceof SearchError ? cause.reason : describeCause(cause);
      keep({ status: 0, statusText: "", headers: [], bytes: new Uint8Array(), error });
    };
    // A search reports its timeout before this fetch has failed, and `har()` may be the next call.
    const onAbort = (): void => keepFailure(hop.signal?.reason);
    hop.signal?.addEventListener("abort", onAbort);
    try {
      const response = await fetch(url, hop);
      const bytes = await readBody(response.body, MAX_BYTES, hop.signal ?? undefined).catch(withSizeRemedy);
      keep({ status: response.status, statusText: response.statusText, headers: entriesOf(response.headers), bytes });
      return toResponse(response.url || url, bytes.slice(), response);
    } catch (error) {
      keepFailure(error);
      throw error;
    } finally {
      hop.signal?.removeEventListener("abort", onAbort);
    }
  });

  function har(): Har {
    const ended = exchanges.filter((exchange) => exchange !== undefined);
    // Only now, because a value may prove to be a secret after it has first appeared.
    const redact = createRedactor(findSecrets(ended, secrets));
    const entries = ended.map((exchange) => toEntry(exchange, redact));
    return { log: { version: "1.2", creator: { name: "fossick", version: VERSION }, entries } };
  }
  return Object.assign(recorder, { har });
}
