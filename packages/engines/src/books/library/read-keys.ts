// Checks the keys that a caller gave to `library.search`.
import { SearchError } from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import { asRecord, collapseSpaces } from "../../kit/index.ts";
import type { BookKeys } from "../book.ts";
import type { BookTerm } from "../shelf.ts";

/** In the order in which cursors describe them. */
const KEYS = ["title", "isbn", "author", "publisher", "subject", "combined", "full", "dewey", "lcc"] as const;
const KNOWN_KEYS: ReadonlySet<string> = new Set(KEYS);

const CONTROL_CHARACTERS = /* @__PURE__ */ lazyPattern("\\p{Cc}", "gu");
/** Spaces, and the marks that show where a library may shorten the number. */
const DEWEY_MARKS = /[/' ]/g;
const DEWEY_PREFIX = /^(?:\d{1,3}|\d{3}\.\d*)\*$/;
const DEWEY_NUMBER = /^(\d{1,3})(\.\d+)?$/;

/** A term, and for one that was given as an author, publisher or subject object, that object. */
export interface GivenTerm extends BookTerm {
  link?: Record<string, unknown>;
}

function invalid(reason: string, remedy: string): SearchError {
  return new SearchError("invalid-query", reason, { engine: "books", remedy });
}

/** `823.914` or `82*`, from a number that may be written as in a catalogue or lack its leading zeros. */
function readDewey(text: string): string {
  const bare = text.replace(DEWEY_MARKS, "");
  if (DEWEY_PREFIX.test(bare)) return bare;
  const [, whole, decimals = ""] = DEWEY_NUMBER.exec(bare) ?? [];
  if (!whole) throw invalid("dewey is not a Dewey number", "Write it as 823.914 or 82*.");
  return whole.padStart(3, "0") + decimals;
}

function readText(key: string, value: unknown): string {
  if (typeof value !== "string" && typeof value !== "number") {
    throw invalid(`${key} is not text`, "Give text, or an object from this library.");
  }
  const text = collapseSpaces(`${value}`.replace(CONTROL_CHARACTERS(), " "));
  if (!text) throw invalid(`${key} is empty`, "Give it words, or leave it out.");
  return text;
}

function readKey(key: BookTerm["key"], value: unknown): GivenTerm {
  const link = asRecord(value);
  if (link.kind === key && typeof link.name === "string") {
    const text = readText(key, link.name);
    return typeof link.id === "string" ? { key, text, id: link.id, link } : { key, text };
  }
  const text = readText(key, value);
  return { key, text: key === "dewey" ? readDewey(text) : text };
}

/** Every key but `isbn`, which is looked up rather than searched for. */
export function readKeys(keys: BookKeys): GivenTerm[] {
  const values = asRecord(keys);
  const given = Object.keys(values).filter((key) => values[key] !== undefined);
  const remedy = `The keys are ${KEYS.join(", ")}.`;
  const unknown = given.find((key) => !KNOWN_KEYS.has(key));
  if (unknown !== undefined) throw invalid(`there is no key ${JSON.stringify(unknown)}`, remedy);
  if (given.length === 0) throw invalid("no key to search by was given", remedy);
  return KEYS.filter((key) => key !== "isbn")
    .filter((key) => given.includes(key))
    .map((key) => readKey(key, values[key]));
}

/** The keys as a search's `query`, in one order, so that a cursor fits any copy of them. */
export function describeKeys(keys: BookKeys): string {
  const briefly = (value: unknown): unknown => {
    const { engine, id, name } = asRecord(value);
    return name ? { engine, id, name } : value;
  };
  return JSON.stringify(Object.fromEntries(KEYS.map((key) => [key, briefly(asRecord(keys)[key])])));
}
