import { type Engine, SearchError } from "@fossick/core";

/** What an engine declares about its one `apiKey`, which the command reads from `variable`. */
export const keyTraits = (variable: string, apiKey: string | undefined): Pick<Engine, "key" | "secrets"> => ({
  key: { variable, missing: !apiKey?.trim() },
  secrets: () => [apiKey],
});

/** An `auth` error for a key that the service refused. Its remedy names `variable`. */
export const keyRefused = (variable: string): SearchError =>
  new SearchError("auth", "the service refused the key", { remedy: `Check apiKey (the command reads ${variable}).` });
