export interface EngineOptions {
  /** Another endpoint, such as a mirror or your own instance. */
  url?: string;
}

export interface KeyedOptions extends EngineOptions {
  /** Without it, a search fails as `auth` before any request. */
  apiKey?: string;
}
