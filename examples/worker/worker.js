import { env } from "cloudflare:workers";
import { cached, merge, watch } from "fossick";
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

async function announce({ title, url }) {
  const text = `${title}\n${url}`;
  if (!env.ALERT_WEBHOOK) return console.log(text);
  const headers = { "content-type": "application/json" };
  const response = await fetch(env.ALERT_WEBHOOK, { method: "POST", headers, body: JSON.stringify({ text }) });
  await response.body?.cancel();
  // The result is then not counted as seen, and the next run announces it.
  if (!response.ok) throw new Error(`The webhook answered HTTP ${response.status}.`);
}

async function alert() {
  const { contact, pace } = shared;
  // The free plan allows 50 requests to other sites in a run.
  const options = { store: kvStore(env.CACHE), sort: "newest", limit: 20, contact, pace };
  const news = watch(merge(engines), env.ALERT_QUERY, options);
  for await (const hit of news) await announce(hit);
  for (const { message } of news.warnings) console.warn(message);
}

export default {
  scheduled: alert,
  fetch: (request) => routes[new URL(request.url).pathname]?.(request) ?? new Response("Not found", { status: 404 }),
};
