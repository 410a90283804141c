// The services that programs/scenario.js searches, played by the engines' own fixtures.

import { serve } from "@fossick/node-adapter";
import { fixture as wikipedia } from "../../../packages/engines/src/reference/wikipedia.fixture.ts";
import { fixture as arxiv } from "../../../packages/engines/src/research/arxiv.fixture.ts";
import { fixture as duckduckgo } from "../../../packages/engines/src/web/duckduckgo.fixture.ts";
import { play, type Sent, type Service } from "../../support/fixture.ts";

/** A reply with some of its text replaced by bytes, each written as one character. */
async function recoded(reply: Response, type: string, changes: Record<string, string>) {
  const text = Object.entries(changes).reduce((all, change) => all.replaceAll(...change), await reply.text());
  return new Response(Buffer.from(text, "latin1"), { headers: { "content-type": type } });
}

const ROUTES: Record<string, (sent: Sent) => Response | Promise<Response>> = {
  "/wiki": wikipedia.service,
  "/arxiv": arxiv.service,
  "/html": duckduckgo.service,
  "/busy": () => new Response("Slow down", { status: 429, headers: { "retry-after": "3600" } }),
  "/moved": ({ url }) => new Response(null, { status: 302, headers: { location: `/arxiv${url.search}` } }),
  "/windows-1252": (sent) =>
    recoded(duckduckgo.service(sent), "text/html; charset=windows-1252", { "<b>café</b>": "\x93café\x94 \x80" }),
  "/shift-jis": (sent) =>
    recoded(arxiv.service(sent), "application/xml", {
      "UTF-8": "Shift_JIS",
      É: "E",
      Otters: "\x83\x89\x83\x62\x83\x52",
    }),
};

export const EXPECTED = {
  pages: [3, 2],
  resumed: ["Otter's café 3", "Otter's café 4", "Otter's café 5"],
  merged: ["wikipedia", "arxiv", "wikipedia", "arxiv"],
  warnings: ["engine-failed"],
  error: [true, "rate-limited", 429, true],
  html: [1, 2, 3, 4, 5].map((n) => `Otter café ${n}`),
  xml: ["Otters with $a < b$, part 1"],
  windows1252: ["Otter “café” € 1"],
  shiftJis: ["ラッコ with $a < b$, part 1"],
  redirected: ["Otters with $a < b$, part 1"],
};

/** `seen` has each request, with the time of its arrival. `routes` adds paths. */
export async function startServices({ cors = false, routes = {} as typeof ROUTES } = {}) {
  const seen: (Sent & { time: number })[] = [];
  const route = (sent: Sent) => {
    seen.push({ ...sent, time: Date.now() });
    return { ...ROUTES, ...routes }[sent.url.pathname]?.(sent) ?? new Response("", { status: 404 });
  };
  const server = await serve(async (request) => {
    const { url, method, headers } = request;
    const response = await play(route as Service)(url, { method, headers, body: await request.text() });
    if (cors) response.headers.set("access-control-allow-origin", "*");
    if (cors) response.headers.set("access-control-expose-headers", "retry-after");
    return response;
  });
  return { ...server, seen };
}

export type Services = Awaited<ReturnType<typeof startServices>>;
