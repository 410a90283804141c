import { env } from "cloudflare:workers";
import { cached } from "fossick";
import { arxiv, wikipedia } from "fossick/engines";
import { createRelay, createSearchHandler, durablePacer, kvStore } from "fossick/worker";

export { PacerObject } from "fossick/worker";

// With no url, an engine calls its public service.
const engines = [wikipedia({ url: env.WIKIPEDIA_URL }), arxiv({ url: env.ARXIV_URL })];

// All instances of the Worker, and both routes, keep to one rate for each service.
const shared = { origins: env.ORIGINS, contact: env.CONTACT, pace: durablePacer(env.PACER) };

const routes = {
  "/relay": createRelay({ ...shared, engines }),
  "/search": createSearchHandler({
    ...shared,
    engines: engines.map((engine) => cached(engine, { store: kvStore(env.CACHE), ttl: 3_600_000 })),
    secret: env.CURSOR_SECRET,
    // On a private index, a native query would let a visitor ask about any field.
    native: false,
  }),
};

export default {
  fetch: (request) => routes[new URL(request.url).pathname]?.(request) ?? new Response("Not found", { status: 404 }),
};
