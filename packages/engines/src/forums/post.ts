import type { Filters, Result, Sort } from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";

/** A story, question, post or issue. */
export interface Post extends Result {
  /** The user name of whoever posted it. */
  author?: string;
  /** Points, likes or thumbs up. It can be negative. */
  votes?: number;
  /** How many comments or answers the discussion has. */
  replies?: number;
  tags?: string[];
}

/** The direction of a sort by date, as GitHub and Stack Exchange name it. */
export const DIRECTIONS: Record<Sort, string> = { newest: "desc", oldest: "asc" };

const EXCERPT_LENGTH = 500;
const SECONDS_IN_A_DAY = 86_400;
/** The first half of a character that takes two code units. */
const HALF_A_CHARACTER = /* @__PURE__ */ lazyPattern("\\p{Cs}$", "u");

/** The start of a post's plain text. */
export function excerpt(body: string | undefined): string | undefined {
  if (!body || body.length <= EXCERPT_LENGTH) return body;
  const lastSpace = body.lastIndexOf(" ", EXCERPT_LENGTH);
  // Some scripts have no spaces.
  const end = lastSpace > EXCERPT_LENGTH / 2 ? lastSpace : EXCERPT_LENGTH;
  return `${body.slice(0, end).replace(HALF_A_CHARACTER(), "")}…`;
}

/** The first and the last second of a range of days, in Unix time. */
export function secondsOf({ from, to }: Filters): { first?: number; last?: number } {
  return {
    first: from ? Math.max(0, Date.parse(from) / 1000) : undefined,
    last: to ? Math.max(0, Date.parse(to) / 1000 + SECONDS_IN_A_DAY - 1) : undefined,
  };
}
