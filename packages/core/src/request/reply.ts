import type { Reply } from "../engine/request.ts";
import type { Parsers } from "../options.ts";
import { amendError, SearchError, type SearchErrorCode } from "../search-error.ts";
import { decode } from "./decode.ts";

/** A reply as it came. The markup parsers decode its `bytes` a part at a time. */
export class ReceivedReply implements Reply {
  declare readonly url: string;
  declare readonly status: number;
  declare readonly headers: Headers;
  declare readonly bytes: Uint8Array;
  declare readonly parsers?: Parsers;
  #text: string | undefined;
  #parsed: unknown;

  constructor(parts: Omit<ReceivedReply, "text" | "json">) {
    Object.assign(this, parts);
  }

  // Lazy, since making one string of a large page takes as long as parsing its results.
  get text(): string {
    this.#text ??= decode(this.bytes, this.headers.get("content-type"));
    return this.#text;
  }

  json(): unknown {
    try {
      this.#parsed ??= JSON.parse(this.text);
      return this.#parsed;
    } catch {
      // No cause: JSON.parse quotes the body. One that starts as JSON was probably cut short.
      throw new SearchError("parse", "the reply is not JSON", { passing: /^\s*[[{]/.test(this.text) });
    }
  }
}

/** Markup of the common bot walls. Text about them doesn't match, since it is not inside a tag. */
const WALL_TAG =
  /<(?:script|div|form|meta|iframe)\s[^<>]{0,300}(?:anubis_challenge|["' ](?:g-recaptcha|h-captcha)|captcha-(?:form|delivery)|cf-turnstile|challenge-(?:form|error|running)|\/enablejs)/i;
const CLOUDFLARE_CHALLENGE_SCRIPT = /\._cf_chl_opt\b/i;

/** The failures for which a `Retry-After` says when to come back, besides transient ones. */
const REFUSALS: SearchErrorCode[] = ["blocked", "rate-limited", "quota"];

function timeOf(retryAfter: string): number {
  const isSeconds = /^[\d.]+$/.test(retryAfter);
  if (isSeconds) return Date.now() + Number(retryAfter) * 1000;
  // `Date` makes a date of almost anything, so a time of day is required.
  if (!/:\d\d /.test(retryAfter)) return Number.NaN;
  // HTTP's oldest date format ends in the year, names no zone, and means GMT.
  return Date.parse(retryAfter.replace(/\d{4}$/, "$& GMT"));
}

/** When a `Retry-After` header, in seconds or as a date, says to come back. */
export function retryAfter(headers: Headers): Date | undefined {
  const date = new Date(timeOf(headers.get("retry-after") ?? ""));
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function codeOfStatus(status: number, keyed: boolean): SearchErrorCode {
  if (status === 401) return "auth";
  if (status === 402) return "quota";
  if (status === 403) return keyed ? "auth" : "blocked";
  if (status === 429) return "rate-limited";
  return "http";
}

/** What a status outside 2xx means, where the engine has not said otherwise. */
export function statusError({ status }: Pick<Reply, "status">, keyed: boolean): SearchError {
  const passing = status === 408 || status === 429 || (status >= 500 && status !== 501);
  const code = codeOfStatus(status, keyed);
  // A bare 403 may be a firewall's dislike of one query or path.
  const scope = code === "blocked" ? "query" : undefined;
  return new SearchError(code, `the service answered HTTP ${status}`, { passing, scope });
}

/** Whether a reply is a captcha or another check for humans. */
export function isWall({ headers, text }: Pick<Reply, "headers" | "text">): boolean {
  if (headers.get("cf-mitigated") === "challenge") return true;
  const isMarkup = /^\s*</.test(text);
  return isMarkup && (WALL_TAG.test(text) || CLOUDFLARE_CHALLENGE_SCRIPT.test(text));
}

/** Adds what the reply shows to a failure. Walls are looked for only here, so a good page is never taken for one. */
export function withReply(error: SearchError, reply: Reply): SearchError {
  const found = isWall(reply) ? new SearchError("blocked", "the service sent a challenge for humans") : error;
  const mayComeBack = found.passing || REFUSALS.includes(found.code);
  return amendError(found, {
    status: found.status ?? reply.status,
    retryAt: found.retryAt ?? (mayComeBack ? retryAfter(reply.headers) : undefined),
  });
}
