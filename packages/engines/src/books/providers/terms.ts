// Writes the terms of `library.search` in a service's own syntax, and its addresses.
import type { Dialect, Engine } from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import { hasWords, writeTerm } from "../../kit/index.ts";
import type { Book } from "../book.ts";

/** Text as a phrase of the dialect. */
export function phrase(text: string, dialect: Dialect): string | undefined {
  return writeTerm({ type: "phrase", text }, { ...dialect, term: "$" });
}

/** Each word of the text in the dialect, in the place of every `$` of the template. */
export function eachWord(text: string, template: string, dialect: Dialect): string[] {
  const pieces = text.split(" ");
  // Punctuation alone is searched for only if there is nothing else.
  const words = hasWords(text) ? pieces.filter(hasWords) : pieces;
  return words.flatMap((word) => writeTerm({ type: "word", text: word }, { ...dialect, term: template }) ?? []);
}

/** The engine, asking the service for `text` whatever its query is. */
export function asking(engine: Engine<Book>, text: string): Engine<Book> {
  if ("page" in engine) return { ...engine, page: (ask, io) => engine.page({ ...ask, text }, io) };
  return {
    ...engine,
    request: (ask) => engine.request({ ...ask, text }),
    parse: (reply, ask) => engine.parse(reply, { ...ask, text }),
  };
}

/** Half of a surrogate pair, on which `encodeURIComponent` throws. */
const LONE_SURROGATE = /* @__PURE__ */ lazyPattern("\\p{Cs}", "gu");

/** Text as one segment of a path. */
export const segment = (text: string): string => encodeURIComponent(text.replace(LONE_SURROGATE(), "\ufffd"));

export const withoutFinalSlash = (url: string): string => url.replace(/\/$/, "");
