// What the page asks of the search endpoint, other than searches. None of it reaches a service.

async function ask(endpoint, init) {
  const response = await fetch(endpoint, init).catch(() => undefined);
  const body = await response?.json().catch(() => undefined);
  if (body && response.ok) return body;
  const unreachable = `No search endpoint answers at ${endpoint}. Check that it is running, and serves this page's origin.`;
  throw new Error(body?.error?.message ?? unreachable);
}

/** The `{ name, type, index, suggests }` of each engine on the server. */
export async function listEngines(endpoint) {
  const { engines } = await ask(endpoint);
  return engines.map((engine) => ({ type: "web", ...engine }));
}

/** How each engine will serve the query, in the engines' order. */
export async function explainQuery(endpoint, names, query, signal) {
  const body = new URLSearchParams([["q", query], ["explain", "1"], ...names.map((name) => ["engine", name])]);
  const { explanation } = await ask(endpoint, { method: "POST", body, signal });
  return names.length > 1 ? explanation.parts : [explanation];
}
