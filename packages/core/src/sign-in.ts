import type { Credentials, Engine } from "./engine.ts";
import type { TransportOptions } from "./options.ts";
import { withIo } from "./request/send.ts";
import { SearchError } from "./search-error.ts";

function noSignIn(): never {
  throw new SearchError("unsupported", "this engine has no sign-in", { remedy: "Search without signing in." });
}

/**
 * Signs in to an engine's service. The session lives in the cookie jar of `options.fetch`, so search with the same one.
 *
 * @example await login(wiki, { username, password }, { fetch: nodeFetch({ cookies: "cookies.txt" }) });
 */
export function login(engine: Engine, credentials: Credentials, options: TransportOptions = {}): Promise<void> {
  const secrets = (): (string | undefined)[] => [...(engine.secrets?.() ?? []), credentials.password];
  return withIo({ ...engine, secrets }, options, (io) => engine.login?.(credentials, io) ?? noSignIn());
}

/** Ends the session that `login` began. */
export function logout(engine: Engine, options: TransportOptions = {}): Promise<void> {
  return withIo(engine, options, (io) => engine.logout?.(io) ?? noSignIn());
}
