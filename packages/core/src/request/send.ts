import { settleOptions } from "../checks.ts";
import type { EngineTraits, Io } from "../engine/engine.ts";
import type { EngineRequest, Reply } from "../engine/request.ts";
import type { TransportOptions } from "../options.ts";
import { noteAnswer } from "../pacing/cool-down.ts";
import { shortHash } from "../paging/cursor.ts";
import { inBrowser } from "../runtime.ts";
import { describeCause, SearchError } from "../search-error.ts";
import { blameEngine } from "./blame.ts";
import { type BuiltRequest, buildRequest } from "./build-request.ts";
import type { Channel } from "./channel.ts";
import { beginRequest, withSearchId } from "./emit.ts";
import { exchange } from "./exchange.ts";
import { findFetch, followRedirects } from "./follow-redirects.ts";
import { readBody } from "./read-body.ts";
import { redact } from "./redact.ts";
import { ReceivedReply, statusError, withReply } from "./reply.ts";

type ReadReply<T> = (reply: Reply) => T | Promise<T>;

const hasSecrets = ({ engine }: Channel): boolean => engine.secrets?.().some((secret) => secret?.trim()) ?? false;

function networkError(thrown: unknown, channel: Channel): SearchError {
  if (thrown instanceof SearchError) return thrown;
  const { engine, options } = channel;
  const told = describeCause(thrown);
  const reason = `the request failed (${told})`;
  // Some runtimes attach the request to their error, so where it may hold a key only the words are kept.
  const mayHoldKey = hasSecrets(channel) || options.params || options.headers;
  const cause = mayHoldKey ? new Error(told) : thrown;
  if (inBrowser() && !engine.cors) {
    const remedy = "A browser can't call a service without CORS: use fetch: viaRelay(url), or remote().";
    return new SearchError("network", reason, { cause, remedy });
  }
  return new SearchError("network", reason, { cause, passing: true });
}

/** A browser hides a redirect's target, so it is left to follow them, unless a key would go along. */
function redirectMode(channel: Channel): RequestRedirect {
  if (!inBrowser()) return "manual";
  return hasSecrets(channel) ? "error" : "follow";
}

async function fetchReply(
  channel: Channel,
  built: BuiltRequest,
  answers: number[] | undefined,
  signal: AbortSignal,
): Promise<ReceivedReply> {
  const { options } = channel;
  const init = { redirect: redirectMode(channel), signal, ...built.init };
  const rules = { answers, privateBody: hasSecrets(channel), beforeHop: () => options.meter?.pay(channel) };
  const { response, url } = await followRedirects(findFetch(options.fetch), built.url.href, init, rules);
  const { status, headers } = response;
  channel.onResponse?.({ status, headers });
  const bytes = await readBody(response.body, options.maxBytes, signal);
  return new ReceivedReply({ url, status, headers, bytes, parsers: options.parsers });
}

/** Hands a reply to `read`, unless the engine or the status says that it is a failure. */
async function readReply<T>(channel: Channel, request: EngineRequest, reply: Reply, read: ReadReply<T>): Promise<T> {
  const { engine, options } = channel;
  const isAnswer = reply.status < 300 || request.answers?.includes(reply.status);
  try {
    await engine.diagnose?.(reply);
    if (!isAnswer) throw statusError(reply, hasSecrets(channel));
    return await read(reply);
  } catch (thrown) {
    const error = blameEngine(thrown, engine, options);
    // An error page that the engine can't read is still told by its status.
    const isUnreadErrorPage = !isAnswer && error.code === "parse";
    throw withReply(isUnreadErrorPage ? statusError(reply, hasSecrets(channel)) : error, reply);
  }
}

/** Nothing has been sent yet, so a fault here is in what the engine or the caller gave. */
function buildOrBlame(request: EngineRequest, channel: Channel): BuiltRequest {
  try {
    return buildRequest(request, channel);
  } catch (cause) {
    if (cause instanceof SearchError) throw cause;
    const remedy = "Correct params, or what the engine's request() returns.";
    throw new SearchError("invalid-option", `the request could not be built (${describeCause(cause)})`, {
      remedy,
      cause,
    });
  }
}

/** Makes one request for an engine, with retries, and gives what `read` makes of the reply. */
export async function send<T>(channel: Channel, request: EngineRequest, read: ReadReply<T>): Promise<T> {
  const built = buildOrBlame(request, channel);
  const { url, init } = built;
  let endRequest: ReturnType<typeof beginRequest> | undefined;
  function announce(): void {
    const { engine, options } = channel;
    if (options.onEvent)
      endRequest = beginRequest(options, engine.name, init.method, redact(url.href, engine, options));
  }
  async function attempt(signal: AbortSignal): Promise<T> {
    const reply = await fetchReply(channel, built, request.answers, signal).catch((cause) => {
      throw networkError(cause, channel);
    });
    endRequest?.({ status: reply.status, bytes: reply.bytes.length });
    return readReply(channel, request, reply, read);
  }
  // Hashed, so that an address is not taken for the start of a longer one, as a query is.
  const subject = channel.query ?? shortHash(url.href + (init.body ?? ""));
  const answer = await exchange(channel, url.host, attempt, {
    subject,
    announce,
    onFailure: (failure) => endRequest?.({ status: 0, bytes: 0, failure }),
  });
  // A token or a description that comes says nothing of whether queries are answered.
  const onlyPrepares = channel.query !== undefined && request.auxiliary;
  if (!onlyPrepares) noteAnswer(channel, url.host);
  return answer;
}

/** Lends the core's pacing, timeouts and retries to work that is not a search. */
export async function withIo<T>(
  engine: EngineTraits,
  given: TransportOptions,
  work: (io: Io, channel: Channel) => Promise<T>,
  queue?: string,
): Promise<T> {
  try {
    const options = withSearchId(settleOptions(given));
    const channel: Channel = { engine, options, signals: [options.signal], queue, warn() {} };
    const io: Io = {
      options,
      state: {},
      send: (request, read) => send(channel, request, read),
      exchange: (host, run) => exchange(channel, host, run),
      read: () => Promise.reject(new SearchError("unsupported", "pages can be read only in a search")),
    };
    return await work(io, channel);
  } catch (error) {
    given.signal?.throwIfAborted();
    throw blameEngine(error, engine, given);
  }
}
