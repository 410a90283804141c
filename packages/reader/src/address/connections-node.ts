// `#connections` on Node. It is built apart from the rest, so that a bundle for another runtime holds no undici.
import dns from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import zlib from "node:zlib";
import type { Fetch } from "@fossick/core";
import { Agent, buildConnector, type Dispatcher, getGlobalDispatcher } from "undici";
import type { ConnectionRules } from "./connections.ts";

/**
 * The socket connects to the very addresses that were checked. If a name were looked up once to check it and again to
 * connect, its owner could give a different answer the second time.
 */
export function checkedLookup({ allowsIp, refusal }: ConnectionRules): LookupFunction {
  return (hostname, options, done) => {
    dns.lookup(hostname, { ...options, all: true }, (error, addresses) => {
      if (error) return done(error, []);
      const [first] = addresses;
      if (!first || !addresses.every(({ address }) => allowsIp(address))) return done(refusal(hostname), []);
      return options.all ? done(null, addresses) : done(null, first.address, first.family);
    });
  };
}

/** A `dispatcher` for Node's `fetch` that keeps to the rules. */
export function checkedDispatcher(rules: ConnectionRules): object | undefined {
  const connect = buildConnector({ lookup: checkedLookup(rules) });
  return new Agent({
    connect(target, done) {
      // An address is connected to with no look-up.
      if (isIP(target.hostname) && !rules.allowsIp(target.hostname)) done(rules.refusal(target.hostname), null);
      else connect(target, done);
    },
  });
}

const GZIP_START = 0x1f;
const ZLIB_METHOD = 8;

function decompress(bytes: Buffer, encoding: string): void {
  if (encoding === "br") zlib.brotliDecompressSync(bytes);
  else if (bytes[0] === GZIP_START) zlib.gunzipSync(bytes);
  else if (bytes.readUInt8(0) % 16 === ZLIB_METHOD) zlib.inflateSync(bytes);
  else zlib.inflateRawSync(bytes);
}

function checkEnd(chunks: Uint8Array[], encoding: string): void {
  try {
    if (chunks.length > 0) decompress(Buffer.concat(chunks), encoding);
  } catch (error) {
    if ((error as { code?: string }).code === "Z_BUF_ERROR") throw new Error("the compressed body is cut short");
  }
}

interface Copier extends Pick<Dispatcher, "dispatch"> {
  /** For `nodeFetch`, which reaches a proxy by a dispatcher of its own. */
  reroutedTo(route: Dispatcher): Copier;
}

/** A dispatcher that also puts the body in `chunks`, as it came. */
function copying(dispatcher: Dispatcher, chunks: Uint8Array[]): Copier {
  return {
    reroutedTo: (route) => copying(route, chunks),
    dispatch(options, handler) {
      const { onData } = handler;
      chunks.length = 0;
      if (onData) {
        handler.onData = function (chunk) {
          chunks.push(Buffer.from(chunk));
          return onData.call(this, chunk);
        };
      }
      return dispatcher.dispatch(options, handler);
    },
  };
}

/**
 * Node's `fetch` gives what it can of a compressed body that is cut short, as if that were all. So the body is
 * decompressed once more, strictly. That waits until its end has been read, when it is known to be no bomb.
 */
export async function fetchWhole(fetch: Fetch, url: string, init: RequestInit): Promise<Response> {
  const { dispatcher = getGlobalDispatcher() } = init as { dispatcher?: Dispatcher };
  const chunks: Uint8Array[] = [];
  const response = await fetch(url, { ...init, dispatcher: copying(dispatcher, chunks) } as RequestInit);
  const encoding = response.headers.get("content-encoding")?.trim().toLowerCase() ?? "";
  if (!response.ok || !response.body || !["br", "deflate", "gzip", "x-gzip"].includes(encoding)) return response;
  const checked = response.body.pipeThrough(new TransformStream({ flush: () => checkEnd(chunks, encoding) }));
  const copy = new Response(checked, response);
  return Object.defineProperties(copy, { url: { value: response.url }, redirected: { value: response.redirected } });
}
