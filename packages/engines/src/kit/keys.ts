import { type Engine, SearchError } from "@fossick/core";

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
