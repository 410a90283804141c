import { SearchError, type SearchErrorCode, type SearchErrorDetails } from "@fossick/core";
import { writeError } from "@fossick/core/internal";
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

export function answerJson(body: unknown, scrub: Scrub, status = 200): Response {
  // A cursor is opaque, and any change would void it.
  const text = JSON.stringify(body, (name, value) =>
    typeof value === "string" && name !== "cursor" ? scrub(value) : value,
  );
  return new Response(text, { status, headers: { "content-type": "application/json; charset=utf-8" } });
}

/** A bug in the server's own code or deployment, which is no fault of the visitor's or the service's. */
export function isOwnersFault({ code, option, cause }: SearchError): boolean {
  if (code !== "invalid-option" && code !== "unsupported") return false;
  // A failure of all the engines of a merge has their errors as its cause.
  if (cause instanceof AggregateError) return cause.errors.every(isOwnersFault);
  return cause !== undefined || option === "fetch";
}

/** A service's failure is a 502, even one of `auth`: the visitor is not the one who was refused. */
function statusOf(error: SearchError): number {
  if (error instanceof Refusal) return error.answerStatus;
  return STATUSES[error.code] ?? 502;
}

const secondsUntil = (time: Date): number => Math.max(0, Math.ceil((Number(time) - Date.now()) / 1000));

export function answerError(error: SearchError, scrub: Scrub): Response {
  const response = answerJson({ error: writeError(error) }, scrub, statusOf(error));
  if (error.retryAt) response.headers.set("retry-after", String(secondsUntil(error.retryAt)));
  return response;
}
