import { SearchError } from "@fossick/core";

/** For a service that doesn't say, or not in a form fit to quote, whether the query or a parameter is at fault. */
export const requestRefused = (): SearchError =>
  new SearchError("invalid-query", "the service refused the request", {
    remedy: "Check the query's syntax and any params.",
  });
