import { SearchError, type SearchErrorCode, type SearchErrorDetails } from "@fossick/core";
import { writeError } from "@fossick/core/remote";
import type { Scrub } from "./scrub.ts";

const STATUSES: Partial<Record<SearchErrorCode, number>> = {
  "invalid-query": 400,
  "invalid-cursor": 400,
  "invalid-option": 400,
  unsupported: 400,
  "rate-limited": 429,
  timeout: 504,
};

/** A handler's own refusal of a request, with the HTTP status to answer. */
export class Refusal extends SearchError {
  readonly answerStatus: number;

  constructor(answerStatus: number, code: SearchErrorCode, reason: string, details: SearchErrorDetails) {
    super(code, reason, details);
    this.answerStatus = answerStatus;
  }
}

/** A cursor is opaque, and any change would void it. */
const CURSORS = ["start", "cursor", "retryCursor"];

export function writeJson(body: object, scrub: Scrub | undefined): string {
  return JSON.stringify(body, function (this: unknown, name, value) {
    const isCursor = this === body && CURSORS.includes(name);
    return scrub && typeof value === "string" && !isCursor ? scrub(value) : value;
  });
}

export function answerJson(body: object, scrub: Scrub | undefined, status = 200): Response {
  const headers = { "content-type": "application/json; charset=utf-8" };
  return new Response(writeJson(body, scrub), { status, headers });
}

/** A bug in the server's own code or deployment, which is no fault of the visitor's or the service's. */
function isOwnersFault({ code, option, cause }: SearchError): boolean {
  if (code !== "invalid-option" && code !== "unsupported") return false;
  // A failure of all the engines of a merge has their errors as its cause.
  if (cause instanceof AggregateError) return cause.errors.every(isOwnersFault);
  return cause !== undefined || option === "fetch";
}

/** What a visitor is told of a failure. A hook's own error may hold anything, so it goes to the log alone. */
export function shownError(thrown: unknown, serviceName: string, { signal }: Request): SearchError {
  if (thrown instanceof SearchError && !isOwnersFault(thrown)) return thrown;
  if (!signal.aborted) console.error(thrown);
  return new Refusal(500, "http", `${serviceName} failed`, { remedy: "See the server's log." });
}

/** A service's failure is a 502, even one of `auth`: the visitor is not the one who was refused. */
function statusOf(error: SearchError): number {
  if (error instanceof Refusal) return error.answerStatus;
  return STATUSES[error.code] ?? 502;
}

const secondsUntil = (time: Date): number => Math.max(0, Math.ceil((Number(time) - Date.now()) / 1000));

export function answerError(error: SearchError, scrub?: Scrub): Response {
  const response = answerJson({ error: writeError(error) }, scrub, statusOf(error));
  if (error.retryAt) response.headers.set("retry-after", String(secondsUntil(error.retryAt)));
  return response;
}
