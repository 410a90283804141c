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
