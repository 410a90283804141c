import { SearchError } from "@fossick/core";
import { abortable, checkOption } from "@fossick/core/internal";
import { RELAYED } from "@fossick/core/remote";
import { decode, readBody } from "@fossick/core/request";
import { parseUrl } from "@fossick/core/text";
import { answerError, Refusal, shownError } from "./answer.ts";
import type { OfferedEngines } from "./offered-engines.ts";
import { type RateLimit, rateLimiter } from "./rate-limit.ts";
import type { Scrub } from "./scrub.ts";
import type { Visitor, VisitorOptions } from "./visitor.ts";

/** An app's own scheme, such as `capacitor:`, has no `origin`, so it is put together here. */
function originOf(address: unknown): string | undefined {
  const url = typeof address === "string" ? parseUrl(address) : undefined;
  return url?.host ? `${url.protocol}//${url.host}` : undefined;
}

/** A browser sends no Origin with a page's GET to its own server. */
function pageOrigin({ headers, url }: Request): string | undefined {
  const own = headers.get("sec-fetch-site") === "same-origin" ? url : undefined;
  return originOf(headers.get("origin") ?? headers.get("referer") ?? own);
}

/** A wildcard or a path would look as if it had an effect, and have none. */
function isOrigin(address: string): boolean {
  if (originOf(address) === undefined || address.includes("*")) return false;
  const { pathname } = new URL(address);
  return pathname === "" || pathname === "/";
}

/** Gives, for a request, the value of Access-Control-Allow-Origin; `undefined` if it is not to be served. */
export function originCheck(origins: readonly string[] | "*"): (request: Request) => string | undefined {
  if (origins === "*") return () => "*";
  checkOption(
    Array.isArray(origins) && origins.length > 0 && origins.every(isOrigin),
    "origins",
    'a list of page origins, such as ["https://app.example"], or "*" for every caller',
  );
  const allowed = origins.map(originOf);
  return (request) => allowed.find((origin) => origin === pageOrigin(request));
}

/** Fits Workers, `Deno.serve`, `Bun.serve` and `serve`. Pass their second argument on: it says who is asking. */
export type Handler = (request: Request, info?: unknown) => Promise<Response>;

/** A search endpoint, whose type carries its engines for `createClient<typeof handler>`. */
export interface SearchHandler<_Engines = OfferedEngines> extends Handler {}

/** Who may call a relay or a search endpoint. */
export interface GuardOptions {
  /**
   * The origins of the pages to serve, such as `["https://app.example"]`, or `"*"` for every caller.
   * This stops other web pages. It does not stop scripts, which can send any Origin: that takes `authorize`.
   */
  origins: readonly string[] | "*";
  /** Sees each request but preflights, and must leave its body unread. Anything but `true` refuses it. */
  authorize?(request: Request): boolean | Promise<boolean>;
  /** Default: 120 requests a minute for each client. */
  rateLimit?: RateLimit | false;
}

export const GUARD_OPTIONS = ["origins", "authorize", "identify", "rateLimit"] as const;

/** The relay, the search endpoint or the MCP endpoint, behind its guards. */
export interface Service {
  /** For messages, such as "the relay". */
  name: string;
  methods: string[];
  /** For the errors that `answer` throws. */
  scrub?: Scrub;
  /** `sent` is a GET's query string or a POST's body. A `SearchError` that it throws is answered as JSON. */
  answer(sent: string, request: Request, visitor: Visitor | undefined): Promise<Response>;
}

type Hooks = Omit<GuardOptions, "origins"> & Pick<VisitorOptions, "identify">;

const MAX_BODY_BYTES = 128 * 1024;
const BODY_TIMEOUT = 10_000;

/** Whatever a reply holds, no browser will run it or keep it. */
const INERT = {
  "cache-control": "no-store",
  "content-security-policy": "sandbox; default-src 'none'",
  "x-content-type-options": "nosniff",
  vary: "Origin",
};

async function readSent(request: Request, name: string): Promise<string> {
  if (request.method === "GET") return new URL(request.url).search;
  try {
    const bytes = await abortable([], BODY_TIMEOUT, (signal) => readBody(request.body, MAX_BODY_BYTES, signal));
    return decode(bytes);
  } catch (error) {
    if (error instanceof SearchError && error.code === "too-large") {
      throw new Refusal(413, "too-large", `${name} takes at most ${MAX_BODY_BYTES} bytes`, { remedy: "Send less." });
    }
    throw new Refusal(408, "network", `${name} did not get the whole request`, { remedy: "Try again.", passing: true });
  }
}

function preflight({ headers }: Request, methods: string[]): Response {
  const allowed = {
    "access-control-allow-methods": methods.join(", "),
    // They reach only the hooks.
    "access-control-allow-headers": headers.get("access-control-request-headers") ?? "content-type",
    "access-control-max-age": "7200",
  };
  return new Response(null, { status: 204, headers: allowed });
}

/** Puts the origin check, the rate limit and the `authorize` and `identify` hooks in front of a service. */
export const guard = (options: GuardOptions & Hooks, service: Service): Handler =>
  guardWith(originCheck(options.origins), options, service);

/** `allowedOrigin` gives the value of Access-Control-Allow-Origin; `undefined` for a request that is not served. */
export function guardWith(
  allowedOrigin: (request: Request) => string | undefined,
  { authorize, identify, rateLimit }: Hooks,
  service: Service,
): Handler {
  const { name, methods } = service;
  const limiterFor = rateLimiter(rateLimit, identify !== undefined);
  checkOption(authorize === undefined || typeof authorize === "function", "authorize", "a function");
  checkOption(identify === undefined || typeof identify === "function", "identify", "a function");

  function checkWait(wait: number): void {
    if (wait === 0) return;
    const retryAt = new Date(Date.now() + wait);
    throw new Refusal(429, "rate-limited", `${name} has had too many requests from this client`, { retryAt });
  }

  function refusedBy(hook: "authorize" | "identify"): Refusal {
    const remedy = `Sign in, or send the headers that its ${hook} hook expects.`;
    return new Refusal(401, "auth", `${name} did not ${hook} the request`, { remedy });
  }

  async function runHooks(request: Request): Promise<Visitor | undefined> {
    if (authorize && (await authorize(request)) !== true) throw refusedBy("authorize");
    if (!identify) return undefined;
    const visitor = await identify(request);
    if (!visitor) throw refusedBy("identify");
    if (typeof visitor.id === "string" && visitor.id !== "") return visitor;
    throw new Error("fossick: identify must return an object whose id is a string, or undefined to refuse");
  }

  async function respond(request: Request, info: unknown, origin: string | undefined): Promise<Response> {
    if (!origin) {
      const remedy = "Add the page's origin to origins; outside a browser, send an Origin header.";
      throw new Refusal(403, "auth", `${name} does not serve this origin`, { remedy });
    }
    if (request.method === "OPTIONS") return preflight(request, methods);
    if (!methods.includes(request.method)) {
      const remedy = `Send ${methods.join(" or ")}.`;
      throw new Refusal(405, "unsupported", `${name} does not take this method`, { remedy });
    }
    const limiter = limiterFor(request, info);
    checkWait(limiter.atArrival());
    let visitor: Visitor | undefined;
    try {
      visitor = await runHooks(request);
    } finally {
      checkWait(limiter.afterHooks(visitor?.id));
    }
    return service.answer(await readSent(request, name), request, visitor);
  }

  function allowOrigin(headers: Headers, origin: string): void {
    headers.set("access-control-allow-origin", origin);
    headers.append("access-control-expose-headers", `${RELAYED}, retry-after`);
    // So that a listed page can send its session cookie to the hook.
    if ((authorize || identify) && origin !== "*") headers.set("access-control-allow-credentials", "true");
  }

  return async (request, info) => {
    const origin = allowedOrigin(request);
    const response = await respond(request, info, origin).catch((thrown) =>
      answerError(shownError(thrown, name, request), service.scrub),
    );
    for (const [header, value] of Object.entries(INERT)) response.headers.set(header, value);
    if (response.status === 405) response.headers.set("allow", methods.join(", "));
    if (origin) allowOrigin(response.headers, origin);
    return response;
  };
}
