import { defineEngine, type NamedEngine, SearchError } from "@fossick/core";
import { checkOption, describeCause } from "@fossick/core/internal";
import { beginRequest, tooLarge } from "@fossick/core/request";
import { parseUrl } from "@fossick/core/text";
import { detours } from "@fossick/transport/internal";
import { bareHost, portOf } from "../proxy/choose-proxy.ts";
import { requireSystem } from "../runtime.ts";
import { type GopherItem, readMenu } from "./read-menu.ts";

/** The server to search. There is no default one. */
export interface GopherOptions {
  /** The address of a search, whose path starts with its type, 7: `gopher://host/7/selector`. */
  url: string;
}

/** A dot alone ends a menu. */
const LAST_LINE = /\n\.\r?\n/;
/** A zero byte, a tab or a line break, any of which would end the selector. */
const ESCAPED_SEPARATOR = /%0[09ad]/i;

const unescapeBytes = (text: string): string =>
  text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));

/** Sends one line, and gives the reply with a character for each byte. */
async function askServer(server: URL, line: Uint8Array, maxBytes: number, signal: AbortSignal): Promise<string> {
  const { connect } = await import("node:net");
  signal.throwIfAborted();
  const socket = connect({ host: bareHost(server.hostname), port: portOf(server) });
  const stop = (): void => void socket.destroy();
  signal.addEventListener("abort", stop);
  let reply = "";
  let tail = "\n";
  try {
    socket.write(line);
    for await (const chunk of socket.setEncoding("latin1")) {
      reply += chunk;
      if (reply.length > maxBytes) throw tooLarge(maxBytes);
      tail = tail.slice(-3) + chunk;
      // Not every server hangs up after the last line.
      if (LAST_LINE.test(tail)) break;
    }
    return reply;
  } catch (cause) {
    if (cause instanceof SearchError) throw cause;
    throw new SearchError("network", `the request failed (${describeCause(cause)})`, { cause, passing: true });
  } finally {
    signal.removeEventListener("abort", stop);
    stop();
  }
}

/**
 * A Gopher server's search (item type 7), over TCP. All its results come in one page.
 *
 * @example gopher({ url: "gopher://gopher.example.org/7/search" })
 */
export function gopher(options: GopherOptions): NamedEngine<"gopher", GopherItem> {
  const url = `${options?.url}`;
  const server = parseUrl(url);
  const path = server ? server.pathname + server.search : "";
  checkOption(
    server?.protocol === "gopher:" && server.hostname && path.startsWith("/7") && !ESCAPED_SEPARATOR.test(path),
    "url",
    "the address of a search, such as gopher://host/7/selector, with no tab or line break",
  );
  const selector = unescapeBytes(path.slice("/7".length));
  return defineEngine<GopherItem>({
    name: "gopher",
    url,
    undated: true,
    interval: 100,
    async page({ text }, io) {
      requireSystem("Gopher's TCP connection", "Run the search on Node, Deno or Bun, and reach it with remote().");
      const { fetch, maxBytes } = io.options;
      if (fetch && (await detours.get(fetch)?.(server))) {
        throw new SearchError("unsupported", "Gopher can't go through a proxy or a recording, so nothing was sent", {
          remedy: "To connect directly, search without them, or list the host in no_proxy.",
        });
      }
      // A tab would start another field, and a line break another request.
      const line = Buffer.concat([
        Buffer.from(selector, "latin1"),
        Buffer.from(`\t${text.replace(/\p{Cc}+/gu, " ")}\r\n`),
      ]);
      return io.exchange(server.host, async (signal) => {
        const endRequest = beginRequest(io.options, "gopher", "GET", `gopher://${server.host}${path}`);
        const menu = await askServer(server, line, maxBytes, signal).catch((thrown) => {
          const cause = signal.aborted ? signal.reason : thrown;
          endRequest({ status: 0, bytes: 0, failure: cause instanceof SearchError ? cause.code : "aborted" });
          throw thrown;
        });
        endRequest({ status: 0, bytes: menu.length });
        return readMenu(menu);
      });
    },
  });
}
