import type { Passage, WebPage } from "@fossick/reader";
import { type Deadline, passagesWithin } from "@fossick/reader/internal";
import { clip, lines, oneLine, quote } from "../output.ts";
import { FEWEST_CHARACTERS, type Settings } from "../settings.ts";

const HEADLINE = "Passages, the best first:";
const LONGEST_NAME = 100;
const BETWEEN = "\n\n";

/** An answer with passages is meant to be short, so it takes half the room that there is. */
export const answerLength = ({ maxCharacters }: Settings): number =>
  Math.max(FEWEST_CHARACTERS, Math.floor(maxCharacters / 2));

/** The passages of cleaned pages that best answer a question, in at most `room` characters. */
export async function writePassages(
  pages: WebPage[],
  question: string,
  room: number,
  deadline: Deadline,
  { clean }: Settings,
): Promise<string> {
  function headOf({ url, title, heading }: Omit<Passage, "text">): string {
    const names = [...new Set([title, heading])].map((name) => clip(oneLine(clean(name)), LONGEST_NAME));
    return `From: ${clean(names.filter(Boolean).join(" > "))}\n${oneLine(clean(url))}\n`;
  }
  const characters = Math.max(1, room - lines(HEADLINE, quote("")).length);
  const overhead = (passage: Omit<Passage, "text">): number => headOf(passage).length + BETWEEN.length;
  const found = await passagesWithin(pages, question, { characters, overhead }, deadline);
  if (found.length === 0) return "No passage was found that has a word of the question.";
  return lines(HEADLINE, quote(found.map((passage) => headOf(passage) + passage.text).join(BETWEEN)));
}
