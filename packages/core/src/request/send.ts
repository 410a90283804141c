import type { EngineRequest, Reply } from "../engine.ts";
import { inBrowser } from "../in-browser.ts";
import { SearchError } from "../search-error.ts";
import { blameEngine, describeCause } from "./blame.ts";
import { type BuiltRequest, buildRequest } from "./build-request.ts";
import { type Channel, exchange } from "./exchange.ts";
import { followRedirects } from "./follow-redirects.ts";
import { statusError, withReply } from "./judge-reply.ts";
import { readBody } from "./read-body.ts";
import { redact } from "./redact.ts";
import { ReceivedReply } from "./reply.ts";

const hasSecrets = ({ engine }: Channel): boolean => !!engine.secrets?.().some(Boolean);

function networkError(thrown: unknown, channel: Channel): SearchError {
  if (thrown instanceof SearchError) return thrown;
  const { engine, options } = channel;
  const told = describeCause(thrown);
  // Some runtimes attach the request to their error, so where it may hold a key only the words are kept.
  const cause = hasSecrets(channel) || options.params || options.headers ? new Error(told) : thrown;
  const needsRelay = inBrowser() && !engine.cors;
  const remedy = needsRelay
    ? "A browser can't call a service without CORS: use fetch: viaRelay(url), or remote()."
    : undefined;
  return new SearchError("network", `the request failed (${told})`, { cause, remedy, passing: !needsRelay });
}

async function fetchReply(
  channel: Channel,
  built: BuiltRequest,
  answers: number[] | undefined,
  signal: AbortSignal,
): Promise<Reply> {
  const { engine, options } = channel;
  const { onEvent, parsers, fetch = globalThis.fetch } = options;
  const started = Date.now();
  const privateBody = hasSecrets(channel);
  const shown = (onEvent && redact(built.url.href, engine, options)) as string;
  onEvent?.({ type: "request", engine: engine.name, method: built.init.method, url: shown });
  // A browser hides a redirect's target, so it is left to follow them, unless a key would go along.
  const redirect = inBrowser() ? (privateBody ? "error" : "follow") : "manual";
  const { response, url } = await followRedirects(
    fetch,
    built.url.href,
    { redirect, signal, ...built.init },
    { answers, privateBody },
  );
  const { status, headers } = response;
  channel.onResponse?.({ status, headers });
  const bytes = await readBody(response.body, options.maxBytes, signal);
  onEvent?.({
    type: "response",
    engine: engine.name,
    url: shown,
    status,
    bytes: bytes.length,
    time: Date.now() - started,
  });
  return new ReceivedReply({ url, status, headers, bytes, parsers });
}

/** Makes one request for an engine and hands the reply to `read`, unless it is a failure. */
export async function send<T>(
  channel: Channel,
  request: EngineRequest,
  read: (reply: Reply) => T | Promise<T>,
): Promise<T> {
  const { engine, options } = channel;
  const built = buildRequest(request, channel);
  return exchange(channel, built.url.host, async (signal) => {
    const reply = await fetchReply(channel, built, request.answers, signal).catch((cause) => {
      throw networkError(cause, channel);
    });
    const answered = reply.status < 300 || request.answers?.includes(reply.status);
    const byStatus = (): SearchError => statusError(reply, hasSecrets(channel));
    try {
      await engine.diagnose?.(reply);
      if (!answered) throw byStatus();
      return await read(reply);
    } catch (thrown) {
      const error = blameEngine(thrown, engine, options);
      // An error page that the engine can't read is still told by its status.
      throw withReply(!answered && error.code === "parse" ? byStatus() : error, reply);
    }
  });
}
