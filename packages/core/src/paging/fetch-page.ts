import { abortable } from "../abortable.ts";
import type { Engine, Io, OneRequest } from "../engine/engine.ts";
import type { Ask, EnginePage } from "../engine/page.ts";
import type { EngineRequest } from "../engine/request.ts";
import { pause } from "../pacing/take-turn.ts";
import { callersFault } from "../request/blame.ts";
import { type Channel, metered } from "../request/channel.ts";
import { exchange } from "../request/exchange.ts";
import { send } from "../request/send.ts";
import type { Json, Result } from "../result.ts";
import { SearchError } from "../search-error.ts";

export interface FetchedPage<R extends Result> {
  page: EnginePage<R>;
  /** The URL that the page's links are relative to. */
  base: string | undefined;
}

/** An option that a scope sets: its `params` restrict the results, so an engine that never sends them can't answer. */
export interface NeedsParams {
  needsParams?: boolean;
}

/** Nothing has been sent yet, so a fault here is the engine's own. */
function requestOf(engine: Pick<OneRequest<Result, Json>, "request">, ask: Ask): EngineRequest {
  try {
    return engine.request(ask);
  } catch (thrown) {
    throw thrown instanceof SearchError ? thrown : callersFault("request", thrown);
  }
}

/** The address that requests must keep to, if a position from a stranger's cursor could otherwise steer them. */
function pinnedAddress(engine: Engine, ask: Ask): string | undefined {
  const { position } = ask;
  const isHarmless = typeof position === "number" || position === engine.start;
  if (isHarmless || engine.isPosition) return undefined;
  if (engine.url !== undefined) return engine.url;
  return "request" in engine ? requestOf(engine, { ...ask, position: engine.start ?? 0 }).url : undefined;
}

function endpointOf(address: string): string {
  const { origin, pathname } = new URL(address);
  return origin + pathname;
}

function checkStaysOn(pinned: string | undefined, request: EngineRequest): void {
  if (!pinned || request.auxiliary || endpointOf(request.url) === endpointOf(pinned)) return;
  throw new SearchError("invalid-cursor", "the next page is on another host or path");
}

function requestPage<R extends Result>(engine: OneRequest<R, Json>, ask: Ask, io: Io): Promise<EnginePage<R>> {
  let spareTries = io.options.retries;
  return io.send(requestOf(engine, ask), async (reply) => {
    const page = await engine.parse(reply, ask);
    // An empty page that points to another contradicts itself, and is worth asking for again.
    const contradictsItself = page.hits.length === 0 && Boolean(page.next);
    if (!contradictsItself || spareTries === 0) return page;
    spareTries--;
    throw new SearchError("http", "a page came empty", { passing: true });
  });
}

/** Gets one page from an engine, by its one request or by lending it `io`. */
export async function fetchPage<R extends Result>(
  engine: Engine<R>,
  ask: Ask,
  channel: Channel,
  { state, read }: Pick<Io, "state" | "read">,
): Promise<FetchedPage<R>> {
  const pinned = pinnedAddress(engine, ask);
  let base = engine.url;
  let owesParams = (channel.options as NeedsParams).needsParams && !engine.engines;
  const io: Io = {
    state,
    read,
    options: channel.options,
    exchange: (host, work) => exchange(channel, host, work),
    async send(request, readReply) {
      checkStaysOn(pinned, request);
      if (!request?.auxiliary) owesParams = false;
      return send(channel, request, (reply) => {
        base = reply.url;
        return readReply(reply);
      });
    },
  };
  const page =
    "page" in engine
      ? await abortable(channel.signals, Infinity, (signal) =>
          metered(channel, () => engine.page(ask, { ...io, signal })),
        )
      : await requestPage(engine, ask, io);

  if (owesParams && (page.hits.length > 0 || page.total || page.facets)) {
    throw new SearchError("unsupported", "can't apply the params of a scope", { option: "params" });
  }
  if (page.pause && base) await pause(channel, new URL(base).host, page.pause);
  return { page, base };
}
