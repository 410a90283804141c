import { wordsOf } from "@fossick/engines/kit";
import type { CslItem } from "./csl-item.ts";

const SMALL_WORDS = new Set("a an the of on in to for and der die das le la les l el los".split(" "));
const LONGEST_PART = 20;
const SUFFIXES = "bcdefghijklmnopqrstuvwxyz";

/** The words of a text, in the letters and digits that every reader takes in a key. */
function asciiWords(text = ""): string[] {
  const words = wordsOf(text).map((word) => word.replaceAll("þ", "th").replace(/[^a-z\d]/gu, ""));
  return words.filter((word) => word !== "");
}

function plainKey({ author, editor, issued, title }: Omit<CslItem, "id">): string {
  const [first] = author ?? editor ?? [];
  const firstWord = (text?: string): string => asciiWords(text).find((word) => !SMALL_WORDS.has(word)) ?? "";
  const name = first?.family ? asciiWords(first.family).join("") : firstWord(first?.literal);
  const year = issued?.["date-parts"][0]?.[0] ?? "";
  const key = `${name.slice(0, LONGEST_PART)}${year}${firstWord(title).slice(0, LONGEST_PART)}`;
  return /^[a-z]/.test(key) ? key : `ref${key}`;
}

/** A key such as `marchand2024otters`, with an ending if that is taken. It is added to `taken`. */
export function takeKey(item: Omit<CslItem, "id">, taken: Set<string>): string {
  const plain = plainKey(item);
  let key = plain;
  for (let tries = 0; taken.has(key); tries++) key = `${plain}-${SUFFIXES[tries] ?? taken.size + tries}`;
  taken.add(key);
  return key;
}
