import type { Reply } from "../engine.ts";
import { amendError, SearchError } from "../search-error.ts";

/** Markup of the common bot walls. Text about them doesn't match, since it is not inside a tag. */
const WALL =
  /<(?:script|div|form|meta|iframe)\s[^<>]{0,300}(?:anubis_challenge|["' ](?:g-re|h-)captcha|captcha-(?:form|delivery)|cf-turnstile|challenge-(?:form|error|running)|\/enablejs)|\._cf_chl_opt\b/i;

/** When a `Retry-After` header, in seconds or as a date, says to come back. */
export function retryAfter(headers: Headers): Date | undefined {
  const value = headers.get("retry-after") ?? "";
  // HTTP's oldest date format names no zone, and means GMT.
  const date = new Date(
    /^[\d.]+$/.test(value)
      ? Date.now() + +value * 1000
      : (/:\d\d /.test(value) && value.replace(/\d{4}$/, "$& GMT")) || Number.NaN,
  );
  return Number.isNaN(+date) ? undefined : date;
}

/** What a status outside 2xx means, where the engine has not said otherwise. */
export function statusError({ status }: Pick<Reply, "status">, keyed: boolean): SearchError {
  const code =
    status === 429
      ? "rate-limited"
      : status === 402
        ? "quota"
        : status === 401 || (status === 403 && keyed)
          ? "auth"
          : status === 403
            ? "blocked"
            : "http";
  const passing = status === 408 || status === 429 || (status >= 500 && status !== 501);
  return new SearchError(code, `the service answered HTTP ${status}`, { passing });
}

export const isWall = ({ headers, text }: Reply): boolean =>
  headers.get("cf-mitigated") === "challenge" || (/^\s*</.test(text) && WALL.test(text));

/** Adds what the reply shows to a failure. Walls are looked for only here, so a good page is never taken for one. */
export function withReply(error: SearchError, reply: Reply): SearchError {
  const found = isWall(reply) ? new SearchError("blocked", "the service sent a challenge for humans") : error;
  const waits = found.passing || /blocked|rate|quota/.test(found.code);
  return amendError(found, {
    status: found.status ?? reply.status,
    retryAt: found.retryAt ?? (waits ? retryAfter(reply.headers) : undefined),
  });
}
