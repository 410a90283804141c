import type { Result } from "@fossick/core";
import { asRecord, asText } from "@fossick/engines/kit";
import { clip, lines, oneLine } from "../output.ts";
import type { Settings } from "../settings.ts";
import { factsOf } from "./facts.ts";

/** The fields that help a model to choose a result or to cite it, and what it is told they are. */
const LABELS: Record<string, string> = {
  published: "published",
  authors: "by",
  author: "by",
  creator: "by",
  channel: "channel",
  company: "company",
  retracted: "retracted",
  venue: "in",
  publisher: "publisher",
  doi: "DOI",
  isbn13: "ISBN",
  citations: "citations",
  votes: "votes",
  replies: "replies",
  stars: "stars",
  state: "state",
  price: "price",
  condition: "condition",
  location: "location",
  duration: "seconds",
  views: "views",
  license: "licence",
  pdfUrl: "PDF",
};
/** Other results have pictures too, which are of no use to a model. */
const IMAGE_LABELS: Record<string, string> = { ...LABELS, width: "width", height: "height", imageUrl: "picture" };

const LONGEST_TITLE = 200;
const SHORTEST_EXCERPT = 100;
const LONGEST_EXCERPT = 600;
const BETWEEN = "\n\n";

interface Entry {
  /** The title, the address and the facts. */
  head: string;
  excerpt: string;
  longestExcerpt: number;
}

function toEntry(result: Result, settings: Settings): Entry {
  const { media, text } = asRecord(result);
  const tidy = (value: string): string => oneLine(settings.clean(value));
  const facts = factsOf(result, media === "image" ? IMAGE_LABELS : LABELS, settings);
  // An engine gives a page's own text only if its owner asked for it, so that may fill the room.
  const pageText = asText(text);
  return {
    head: lines(`${result.rank}. ${clip(tidy(result.title), LONGEST_TITLE)}`, tidy(result.url), facts.join(" | ")),
    excerpt: tidy(pageText ?? result.description ?? ""),
    longestExcerpt: pageText ? Infinity : LONGEST_EXCERPT,
  };
}

/** The characters that an entry takes without its excerpt. */
const overheadOf = ({ head }: Entry): number => head.length + "\n".length + BETWEEN.length;

/** The first entries that fit with a short excerpt each. There is always one, or no cursor would ever get past it. */
function thoseThatFit(entries: Entry[], room: number): Entry[] {
  let used = 0;
  const firstLeftOut = entries.findIndex((entry) => {
    used += overheadOf(entry) + Math.min(entry.excerpt.length, SHORTEST_EXCERPT);
    return used > room;
  });
  return firstLeftOut < 0 ? entries : entries.slice(0, Math.max(1, firstLeftOut));
}

/** As many results as fit in `room` characters, which their excerpts share. */
export function writeResults(results: Result[], room: number, settings: Settings): { text: string; count: number } {
  const all = results.map((result) => toEntry(result, settings));
  const entries = thoseThatFit(all, room);
  const spare = room - entries.reduce((sum, entry) => sum + overheadOf(entry), 0);
  const share = Math.floor(spare / Math.max(1, entries.filter(({ excerpt }) => excerpt).length));
  const written = entries.map(({ head, excerpt, longestExcerpt }) =>
    lines(head, clip(excerpt, Math.min(share, longestExcerpt))),
  );
  return { text: clip(written.join(BETWEEN), room), count: entries.length };
}
