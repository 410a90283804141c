import { abortable } from "../abortable.ts";
import type { Ask, Engine, EnginePage, Io } from "../engine.ts";
import { askPacer, type Channel, exchange } from "../request/exchange.ts";
import { send } from "../request/send.ts";
import type { Result } from "../result.ts";
import { SearchError } from "../search-error.ts";

/** The host and path that a request must keep to, if the position could otherwise steer it. */
function pinnedEndpoint(engine: Engine, ask: Ask): string | false {
  const { position } = ask;
  if (typeof position === "number" || position === engine.start || engine.isPosition) return false;
  return engine.url ?? ("request" in engine && engine.request({ ...ask, position: engine.start ?? 0 }).url);
}

const endpointOf = (url: string): string => new URL(url).origin + new URL(url).pathname;

/** Gets one page from an engine, with the URL that its links are relative to. */
export async function fetchPage<R extends Result>(
  engine: Engine<R>,
  ask: Ask,
  channel: Channel,
  { state, read }: Pick<Io, "state" | "read">,
): Promise<[page: EnginePage<R>, base: string | undefined]> {
  const { options } = channel;
  const pinned = pinnedEndpoint(engine, ask);
  let base = engine.url;
  let spareTries = options.retries;
  const io: Io = {
    state,
    read,
    options,
    exchange: (host, work) => exchange(channel, host, work),
    async send(request, readReply) {
      if (pinned && !request.auxiliary && endpointOf(request.url) !== endpointOf(pinned)) {
        throw new SearchError("invalid-cursor", "the next page is on another host or path");
      }
      return send(channel, request, (reply) => {
        base = reply.url;
        return readReply(reply);
      });
    },
  };
  const page = await ("page" in engine
    ? abortable(channel.signals, Infinity, () => engine.page(ask, io))
    : io.send(engine.request(ask), async (reply) => {
        const parsed = await engine.parse(reply, ask);
        // An empty page that points to another contradicts itself, and is worth asking for again.
        if (parsed.hits[0] || !parsed.next || !spareTries--) return parsed;
        throw new SearchError("http", "a page came empty", { passing: true });
      }));
  const { pause } = page;
  if (pause && base) await askPacer(channel, (pacer) => pacer.reserve(new URL(base as string).host, pause));
  return [page, base];
}
