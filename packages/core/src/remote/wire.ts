import { originsOf } from "../combine/origins.ts";
import type { Result } from "../result.ts";
import { SearchError, type SearchErrorCode } from "../search-error.ts";
import { lazyPattern } from "../text/lazy-pattern.ts";

const CONTROL_CHARACTERS = /* @__PURE__ */ lazyPattern("\\p{Cc}+", "gu");

/**
 * The header that marks a relay's reply as the service's. It holds, form-encoded, the service's `status` and headers
 * and the relay's `max-bytes`, so that none of them means anything to the browser.
 */
export const RELAYED = "fossick-relayed";

/** The type of a streamed answer. Each line is a whole answer, and all but the last have `isPartial`. */
export const NDJSON = "application/x-ndjson";

/** The search endpoint's parameters that hold the option of the same name, as JSON. */
export const FIELD_PARAMETERS = ["where", "within", "facets", "orderBy"] as const;

/** An endpoint of version 0.2 or before would ignore these, so a later one lists those that it has `applied`. */
export const NEWER_PARAMETERS = ["where", "within", "facets", "orderBy", "offset"] as const;

/**
 * Results that share one of these keys are surely the same: one engine says so, or two know them by one address.
 * A merge keeps apart two papers at one address, so there the title must agree too.
 */
export function exactKeys(result: Result): string[] {
  return originsOf(result).flatMap(({ source, address, keys, isMerged }) => {
    const shared = isMerged ? `address ${address} ${result.title}` : `address ${address}`;
    return keys.map((key) => (key === address ? shared : `${source} ${key}`));
  });
}

/** A `SearchError` as JSON. Its cause stays on the server. */
export function writeError(error: SearchError): object {
  const { code, message, engine, reason, remedy, option, variable, status, retryAt, passing } = error;
  return { code, message, engine, reason, remedy, option, variable, status, retryAt, passing };
}

/** The fields of what a server sent; none if it is no object. */
export const fieldsOf = (value: unknown): Record<string, unknown> => Object(value);

/** A server's text, without the control characters that a terminal would obey. */
export const asText = (value: unknown): string | undefined =>
  typeof value === "string" ? value.replace(CONTROL_CHARACTERS(), " ") : undefined;

/** The inverse of `writeError`; `undefined` for anything else. */
export function readError(value: unknown): SearchError | undefined {
  const { code, engine, reason, remedy, option, variable, status, retryAt, passing } = fieldsOf(value);
  if (typeof code !== "string" || typeof reason !== "string") return undefined;
  const time = Date.parse(`${retryAt}`);
  return new SearchError(code as SearchErrorCode, `${asText(reason)}`, {
    engine: asText(engine),
    remedy: asText(remedy),
    option: asText(option),
    variable: asText(variable),
    status: typeof status === "number" ? status : undefined,
    retryAt: time ? new Date(time) : undefined,
    passing: passing === true,
  });
}
