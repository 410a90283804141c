import type { Credentials, Engine } from "./engine/engine.ts";
import { inside, isWrapper } from "./engine/nesting.ts";
import type { TransportOptions } from "./options.ts";
import { withIo } from "./request/send.ts";
import { SearchError } from "./search-error.ts";

function noSignIn(): never {
  throw new SearchError("unsupported", "this engine has no sign-in", { remedy: "Search without signing in." });
}

/** The engine inside any wrappers, whose service it is, and the options that they have it asked with. */
function unwrap(engine: Engine, options: TransportOptions): [Engine, TransportOptions] {
  const [inner] = engine.engines ?? [];
  const isPassedOn = inner && isWrapper(engine) && inner.login === engine.login;
  return isPassedOn ? unwrap(...inside(engine, inner, options)) : [engine, options];
}

/**
 * Signs in to an engine's service. The session lives in the cookie jar of `options.fetch`, so search with the same one.
 *
 * @example await login(wiki, { username, password }, { fetch: nodeFetch({ cookies: "cookies.txt" }) });
 */
export function login(engine: Engine, credentials: Credentials, options: TransportOptions = {}): Promise<void> {
  const [own, ownOptions] = unwrap(engine, options);
  const secrets = (): (string | undefined)[] => [...(own.secrets?.() ?? []), credentials.password];
  return withIo({ ...own, secrets }, ownOptions, (io) => own.login?.(credentials, io) ?? noSignIn());
}

/** Ends the session that `login` began. */
export function logout(engine: Engine, options: TransportOptions = {}): Promise<void> {
  const [own, ownOptions] = unwrap(engine, options);
  return withIo(own, ownOptions, (io) => own.logout?.(io) ?? noSignIn());
}
