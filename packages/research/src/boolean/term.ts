import { DATE_SHAPE, daysIn, hasWords } from "@fossick/core/internal";
import { isDateTag, readTag, type Tag } from "./field-tags.ts";
import { faultAt, type Token } from "./tokens.ts";

/** Words and phrases with no operator between them, and the tag that follows them. */
export interface Term {
  type: "term";
  parts: Part[];
  tag?: Tag;
  /** For a date or a range of dates: its first and last day. An open end is absent. */
  days?: { from: string; to?: string };
}

export interface Part {
  text: string;
  isQuoted: boolean;
}

/** PubMed's own search builder writes "up to the present" as a range that ends in this year. */
const NO_END = "3000";
/** The dash in `2020-2022`, where PubMed wants a colon. */
const DASH_BETWEEN_YEARS = /(?<=^\d{4})[-–—](?=\d{4}$)/;

/** Takes the words, phrases and tag at the head of `tokens`. */
function takeRun(tokens: Token[]): Term {
  const parts: Part[] = [];
  for (let next = tokens[0]; next?.kind === "word" || next?.kind === "phrase"; next = tokens[0]) {
    parts.push({ text: next.text, isQuoted: next.kind === "phrase" });
    tokens.shift();
  }
  return { type: "term", parts, tag: takeTag(tokens) };
}

/** Takes the tag at the head of `tokens`, if there is one. */
export function takeTag(tokens: Token[]): Tag | undefined {
  const [next] = tokens;
  if (next?.kind !== "tag") return undefined;
  tokens.shift();
  return readTag(next.text);
}

const startsWithColon = (token: Token | undefined): boolean => token?.kind === "word" && token.text.startsWith(":");

/** A term with a date tag, as one word such as `2019:2024/2/22`, with its days. `"last 5 years"[dp]` stays as it is. */
function asDates(term: Term, position: number): Term {
  const text = term.parts
    .map((part) => part.text.replaceAll(" ", ""))
    .join("")
    .replace(DASH_BETWEEN_YEARS, ":");
  const [start = "", end = start, ...others] = text.split(":");
  if (!DATE_SHAPE.test(start) || !DATE_SHAPE.test(end) || others.length > 0) return term;
  const from = daysIn(start)?.first;
  const to = daysIn(end)?.last;
  if (!from || !to || from > to) throw faultAt(text, position, "is not a possible date or range of dates");
  return { ...term, parts: [{ text, isQuoted: false }], days: { from, to: to < NO_END ? to : undefined } };
}

/** Takes the term that starts at `position`, at the head of `tokens`; `undefined` if it is punctuation alone. */
export function takeTerm(tokens: Token[], position: number): Term | undefined {
  const term = takeRun(tokens);
  if (term.tag && isDateTag(term.tag)) {
    // Each end of a range may have the tag: "2006"[dp] : "2023"[dp].
    if (startsWithColon(tokens[0])) term.parts.push(...takeRun(tokens).parts);
    return asDates(term, position);
  }
  return term.parts.some((part) => hasWords(part.text)) ? term : undefined;
}

/** A term much as it was typed, for a message. */
export function printTerm({ parts, tag }: Term): string {
  const words = parts.map(({ text, isQuoted }) => (isQuoted ? `"${text}"` : text)).join(" ");
  return tag ? `${words}[${tag.spelling}]` : words;
}
