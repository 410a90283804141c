import type { Filters, Result } from "@fossick/core";
import { asPlainText } from "../kit/index.ts";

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

const EXCERPT_LENGTH = 500;

/** The start of a post's body, as plain text. */
export function excerpt(html: unknown): string | undefined {
  const body = asPlainText(html);
  if (!body || body.length <= EXCERPT_LENGTH) return body;
  const space = body.lastIndexOf(" ", EXCERPT_LENGTH);
  // Some scripts have no spaces, and a cut must not halve a character.
  return `${body.slice(0, space > EXCERPT_LENGTH / 2 ? space : EXCERPT_LENGTH).replace(/\p{Cs}$/u, "")}…`;
}

/** The first and the last second of a range of days, in Unix time. */
export const secondsOf = ({ from, to }: Filters): [first: number | undefined, last: number | undefined] => [
  from ? Math.max(0, Date.parse(from) / 1000) : undefined,
  to ? Math.max(0, Date.parse(to) / 1000 + 86_399) : undefined,
];
