// The failures that many engines report, so that they read alike.
import { SearchError } from "@fossick/core";
import { asId } from "./json.ts";

/** A `blocked` error, for a captcha or another check that the visitor is human. */
export const challenged = (): SearchError => new SearchError("blocked", "the service sent a challenge for humans");

/** An `invalid-query` error, for a service that doesn't say whether the query or a parameter is at fault. */
export const requestRefused = (): SearchError =>
  new SearchError("invalid-query", "the service refused the request", {
    remedy: "Check the query's syntax and any params.",
  });

const PLAIN_NAME = /^[\w.:/-]{1,64}$/;

/** A service's own name for an error, if it is short and plain enough to quote in a message. */
export function errorName(value: unknown): string {
  const name = asId(value) ?? "";
  return PLAIN_NAME.test(name) ? name : "an unnamed error";
}
