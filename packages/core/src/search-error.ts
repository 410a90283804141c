/** The kind of a failure. Branch on this rather than on the message, whose wording may change. */
export type SearchErrorCode =
  | "network"
  | "timeout"
  | "http"
  | "auth"
  | "rate-limited"
  | "quota"
  | "blocked"
  | "parse"
  | "too-large"
  | "robots"
  | "unsupported"
  | "invalid-query"
  | "invalid-cursor"
  | "invalid-option";

/** What a `SearchError` says besides its code and reason: the remedy, and whether and when to try again. */
export interface SearchErrorDetails {
  /** The core fills this in for an error that an engine or a `fetch` throws. */
  engine?: string;
  /** What to do about it, as a sentence. Most codes have a default. */
  remedy?: string;
  /** The option, argument or call that the caller should change, such as `"timeout"`, `"isbn"` or `"login"`. */
  option?: string;
  /** The environment variable that usually holds the key that is missing. */
  variable?: string;
  status?: number;
  retryAt?: Date;
  /** The failure is transient, so the core retries it, up to `retries` times. */
  passing?: boolean;
  /**
   * `"query"` for a `blocked` error that may be about this query alone, such as a bare 403 or a suspected decoy.
   * The engine cools down only if that happens to several different queries in a row.
   */
  scope?: "query";
  cause?: unknown;
}

const LATER = "Try again later.";
const REMEDIES: Partial<Record<SearchErrorCode, string>> = {
  network: "Check the connection and the url.",
  timeout: "Try again, or raise timeout.",
  http: "Check the url and params, or try again later.",
  auth: "Check the key or sign-in.",
  "rate-limited": LATER,
  quota: "Wait for it to renew, or raise the plan.",
  blocked: "Try again later, or use another engine.",
  parse: "Check the url; if it is right, the service may have changed.",
  "invalid-query": "Change the query.",
  "invalid-cursor": "Search again without the cursor.",
};

/**
 * Why a search failed. The message names the engine, the cause and the remedy.
 *
 * @example throw new SearchError("quota", "this month's searches are used up");
 */
export class SearchError extends Error {
  override name = "SearchError";
  declare readonly code: SearchErrorCode;
  declare readonly engine: string | undefined;
  /** The cause alone, without the engine's name or the remedy. */
  declare readonly reason: string;
  declare readonly remedy: string | undefined;
  /** The option, argument or call to change, so that your own interface can name its own control for it. */
  declare readonly option: string | undefined;
  /** The environment variable that usually holds the key that is missing. */
  declare readonly variable: string | undefined;
  /** The HTTP status, if there was a reply. */
  declare readonly status: number | undefined;
  /** When it is worth asking again. */
  declare readonly retryAt: Date | undefined;
  /** Whether the failure is transient, so that trying again may work. */
  declare readonly passing: boolean;
  /** `"query"` if the refusal may be about this query alone. */
  declare readonly scope?: "query";

  constructor(code: SearchErrorCode, reason: string, details: SearchErrorDetails = {}) {
    const { engine, option, variable, status, retryAt, scope, cause } = details;
    const { passing = false, remedy = REMEDIES[code] } = details;
    const problem = engine ? `${engine}: ${reason}.` : `${reason}.`;
    super(remedy ? `${problem} ${remedy}` : problem, { cause });
    Object.assign(this, { code, engine, reason, remedy, option, variable, status, retryAt, passing, scope });
  }

  /** An engine or a `fetch` may bring its own copy of fossick, whose errors are as good as this one's. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and is told by its prototype.
    if (Object.prototype.isPrototypeOf.call(this.prototype, value as object)) return true;
    // biome-ignore lint/complexity/noThisInStatic: as above.
    return this === SearchError && value instanceof Error && value.name === "SearchError" && "reason" in value;
  }
}

/** A copy of `error` with some details changed. */
export function amendError(
  error: SearchError,
  details: SearchErrorDetails,
  reason: string = error.reason,
): SearchError {
  return new SearchError(error.code, reason, { ...error, cause: error.cause, ...details });
}

/** The messages of an error and of the causes behind it. */
export function describeCause(cause: unknown, depth = 4): string {
  if (!(cause instanceof Error)) return `${cause}`;
  const message = cause.message || `${(cause as { code?: string }).code}`;
  if (!cause.cause || depth === 0) return message;
  return `${message}: ${describeCause(cause.cause, depth - 1)}`;
}
