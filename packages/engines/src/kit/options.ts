// The options that engines share: an address, and a key.
import { type Engine, SearchError } from "@fossick/core";

/** What every engine with a service of its own may be given. */
export interface EngineOptions {
  /** Another endpoint, such as a mirror or your own instance. */
  url?: string;
}

/** The options of an engine that needs a key. */
export interface KeyedOptions extends EngineOptions {
  /** Without it, a search fails as `auth` before any request. */
  apiKey?: string;
}

/** A key without the spaces around it. A blank one, as an unset variable gives, is no key. */
export const givenKey = (apiKey: string | undefined): string | undefined => apiKey?.trim() || undefined;

/** What an engine declares about its one `apiKey`, which the command reads from `variable`. */
export const keyTraits = (variable: string, apiKey: string | undefined): Pick<Engine, "key" | "secrets"> => ({
  key: { variable, missing: !givenKey(apiKey) },
  secrets: () => [apiKey],
});

/** An `auth` error for a key that the service refused. Its remedy names `variable`. */
export const keyRefused = (variable: string): SearchError =>
  new SearchError("auth", "the service refused the key", { remedy: `Check apiKey (the command reads ${variable}).` });
