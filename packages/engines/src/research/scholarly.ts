// What the scholarly services have in common.
import type { Dialect, EngineRequest, Io } from "@fossick/core";
import { asTexts, decodeEntities } from "../kit/index.ts";

/** The names in a list. Publishers leave entities in them: `Fish &amp; Wildlife Service`, `M&uuml;ller`. */
export const asNames = (values: unknown): string[] => asTexts(values).map(decodeEntities);

/** AND, OR and a binary NOT, with brackets and phrases. */
export const booleanDialect = (changes: Dialect): Dialect => ({
  and: " AND ",
  or: " OR ",
  andNot: " NOT ",
  brackets: true,
  phrase: true,
  skipPunctuation: true,
  ...changes,
});

/** What stands between the parts of a contact such as `Jo <jo@example.org> (https://example.org)`. */
const CONTACT_SEPARATORS = /[\s<>(),;:]+/;
/** A slash would make it a URL, such as that of a Mastodon profile. */
const EMAIL_ADDRESS = /^[^@/]+@[^@/]+$/;

/** The e-mail address in the caller's `contact`, if it has one. */
export function emailIn(contact = ""): string | undefined {
  return contact.split(CONTACT_SEPARATORS).find((word) => EMAIL_ADDRESS.test(word));
}

/** Adds a comma-separated `filter`. One in the caller's `params` joins it, where it would otherwise replace it. */
export function withFilter(request: EngineRequest, conditions: string[], io: Io): EngineRequest {
  const { params } = io.options;
  const allConditions = params?.filter ? [...conditions, params.filter] : conditions;
  const filter = allConditions.length > 0 ? allConditions.join(",") : undefined;
  // Auxiliary, since the params are already in.
  return { ...request, query: { ...request.query, ...params, filter }, auxiliary: true };
}

/** Servers commonly refuse an address of over 4,096 characters, and the other parameters need room too. */
const LONGEST_QUERY_IN_ADDRESS = 3500;

/** Whether a query can be sent with GET. A librarian's strategy is often too long, and goes in a form. */
export function fitsInAddress(query: string): boolean {
  return new URLSearchParams({ query }).toString().length <= LONGEST_QUERY_IN_ADDRESS;
}
