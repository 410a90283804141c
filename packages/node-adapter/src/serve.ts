import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { SearchError } from "@fossick/core";
import { checkOption, describeCause } from "@fossick/core/internal";
import { bareHost } from "./proxy/choose-proxy.ts";

/** Answers one request. Its second argument says who is asking, in the shape that Deno uses. */
export type ServeHandler = (
  request: Request,
  info: { remoteAddr: { hostname: string } },
) => Response | Promise<Response>;

/** Where `serve` listens. */
export interface ServeOptions {
  /** Default: a free one. */
  port?: number;
  /** Default: `127.0.0.1`, which only this machine can reach. */
  host?: string;
}

/** A server that is already listening. It keeps the process alive until it is closed. */
export interface Server {
  /** Such as `http://127.0.0.1:8080`, with no final slash. */
  url: string;
  /** Stops listening, and ends the requests still open. */
  close(): Promise<void>;
}

const HOST_AND_PORT = /^[\w.:[\]-]+$/;

/** Node's own `Readable.toWeb` drops the connection when it is cancelled, and with it the handler's refusal. */
function bodyOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  const chunks = incoming.iterator({ destroyOnReturn: false });
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(new Uint8Array(value));
    },
    cancel: () => void chunks.return?.().catch(() => {}),
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

/** Gives `undefined` for what a `Request` can't hold, such as a malformed Host or the TRACE method. */
function toRequest(incoming: IncomingMessage, ownUrl: string, signal: AbortSignal): Request | undefined {
  const { method = "GET", url: target = "/", rawHeaders } = incoming;
  const { host = new URL(ownUrl).host } = incoming.headers;
  if (!HOST_AND_PORT.test(host)) return undefined;
  try {
    const headers = new Headers();
    for (let i = 0; i < rawHeaders.length; i += 2) headers.append(`${rawHeaders[i]}`, `${rawHeaders[i + 1]}`);
    const body = method === "GET" || method === "HEAD" ? undefined : bodyOf(incoming);
    // Joined rather than resolved, so that the path `//other.example/` stays a path.
    const url = target.startsWith("/") ? `http://${host}${target}` : target;
    return new Request(url, { method, headers, body, signal, duplex: "half" } as RequestInit);
  } catch {
    return undefined;
  }
}

/** Names and values in turn, as Node takes them. */
function headersToSend({ type, headers }: Response): string[] {
  const dropped = new Set(["connection", "transfer-encoding"]);
  // A response that came from fetch is already decompressed, whatever its headers say.
  if (type !== "default" && headers.has("content-encoding")) dropped.add("content-encoding").add("content-length");
  const sent: string[] = [];
  headers.forEach((value, name) => {
    if (!dropped.has(name)) sent.push(name, value);
  });
  return sent;
}

async function write(response: Response, outgoing: ServerResponse, gone: AbortSignal): Promise<void> {
  const reader = response.body?.getReader();
  let wake = (): void => {};
  const stop = (): void => {
    reader?.cancel().catch(() => {});
    wake();
  };
  gone.addEventListener("abort", stop);
  outgoing.on("drain", () => wake());
  try {
    outgoing.writeHead(response.status, response.statusText || undefined, headersToSend(response));
    if (reader && outgoing.req.method !== "HEAD" && !gone.aborted) {
      outgoing.flushHeaders();
      for (let chunk = await reader.read(); !chunk.done && !gone.aborted; chunk = await reader.read()) {
        if (!outgoing.write(chunk.value)) await new Promise<void>((resolve) => (wake = resolve));
      }
    }
    outgoing.end();
  } finally {
    stop();
  }
}

async function answer(handler: ServeHandler, ownUrl: string, outgoing: ServerResponse): Promise<void> {
  const incoming = outgoing.req;
  const gone = new AbortController();
  const request = toRequest(incoming, ownUrl, gone.signal);
  // Using `request` here keeps it alive: once it is collected, its signal stops following ours.
  outgoing.on("close", () => {
    if (request && !outgoing.writableFinished) gone.abort();
  });
  // An upload that the handler left half read would otherwise hold up the connection's next request.
  outgoing.on("finish", () => incoming.removeAllListeners("readable").resume());
  const fail = (status: number, text: string): void =>
    void outgoing.writeHead(status, text, { "content-type": "text/plain" }).end(`${text}\n`);
  if (!request) return fail(400, "Bad Request");
  try {
    const response = await handler(request, { remoteAddr: { hostname: incoming.socket.remoteAddress ?? "" } });
    if (!response?.headers) throw new TypeError("The handler given to serve() must return a Response.");
    await write(response, outgoing, gone.signal);
  } catch (error) {
    if (gone.signal.aborted) return;
    console.error(error);
    // Ending the body normally would pass half a reply off as whole.
    if (outgoing.headersSent) outgoing.destroy();
    else fail(500, "Internal Server Error");
  }
}

/**
 * Runs a `(Request) => Response` handler on Node. Bodies stream both ways, and `request.signal` aborts when the
 * client leaves. What the handler throws is logged, and the client gets a bare 500.
 *
 * @example const { url, close } = await serve(() => new Response("hello"), { port: 8080 });
 */
export async function serve(handler: ServeHandler, options: ServeOptions = {}): Promise<Server> {
  const { port = 0, host = "127.0.0.1" } = options;
  checkOption(typeof handler === "function", "the handler", "a function from a Request to a Response");
  checkOption(Number.isInteger(port) && port >= 0 && port <= 65_535, "port", "a whole number from 0 to 65535");
  // Node takes an empty host to mean every interface.
  checkOption(typeof host === "string" && host !== "", "host", "a host name or an IP address");
  const { createServer } = await import("node:http");
  let url = "";
  const server = createServer((_, outgoing) => void answer(handler, url, outgoing));
  await new Promise<void>((resolve, reject) => {
    server.once("error", reject).listen(port, bareHost(host), resolve);
  }).catch((cause) => {
    const why = cause.code === "EADDRINUSE" ? "it is in use" : describeCause(cause);
    throw new SearchError("invalid-option", `can't listen on port ${port} of ${host} (${why})`, {
      remedy: "Choose another port or host; port 0 is any free one.",
      cause,
    });
  });
  const { address, port: boundPort } = server.address() as AddressInfo;
  url = `http://${address.includes(":") ? `[${address}]` : address}:${boundPort}`;
  const close = (): Promise<void> =>
    new Promise((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  return { url, close };
}
