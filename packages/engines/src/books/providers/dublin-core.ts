// Dublin Core records as books.
import type { Hit, MarkupNode } from "@fossick/core";
import { textAt, textsAt } from "../../kit/index.ts";
import type { Book } from "../book.ts";
import { allBare, bare, bookDate, isbnFields, languageCode, pagesIn, titleFields } from "./fields.ts";

// A record runs these into a name, with which a search for the person finds nothing.
const LIFE_DATES = /(?:, | \()(?:(?:b|d|ca|fl)\. )?\d{3}/;
const NOTE_IN_BRACKETS = / \[/;
const ROLE = /,? (?:aut|cmp|edt|ill|prf|trl|ed|tr|comp|(?:joint )?author|editor|illustrator|translator)\.?$/;

/** A bare number of ten digits may be anything, so only one that says it is an ISBN is taken. */
const SAYS_ISBN = /^(?:(?:urn:)?isbn|97[89])/i;
/** An ISBN with a binding or a price after it. */
const ISBN_WITH_NOTE = /^(?:(?:urn:)?isbn:? ?)?([\dX-]{10,17}) .*/i;

function nameAlone(text: string): string {
  const ends = [LIFE_DATES, NOTE_IN_BRACKETS, ROLE].map((addition) => text.search(addition));
  return text.slice(0, Math.min(text.length, ...ends.filter((end) => end >= 0)));
}

const namesAt = (record: MarkupNode, name: string): string[] => allBare(textsAt(record, name).map(nameAlone));

/** The identifiers whose `xsi:type`, such as `tel:ISBN`, ends so. */
function identifiersOfType(record: MarkupNode, type: string): string[] {
  const typed = record.select("identifier").filter((each) => each.attribute("type")?.toUpperCase().endsWith(type));
  return typed.map((each) => each.text());
}

function isbnsIn(record: MarkupNode): string[] {
  const labelled = textsAt(record, "identifier").filter((text) => SAYS_ISBN.test(text));
  return [...identifiersOfType(record, "ISBN"), ...labelled].map((text) => text.replace(ISBN_WITH_NOTE, "$1"));
}

/** In any other schema, the book has no title. */
export function readDublinCore(record: MarkupNode): Hit<Book> {
  const creators = namesAt(record, "creator");
  return {
    ...titleFields(bare(textAt(record, "title"))),
    id: identifiersOfType(record, "IDN")[0] ?? textAt(record, "recordIdentifier"),
    ...isbnFields(isbnsIn(record)),
    authors: creators.length > 0 ? creators : namesAt(record, "contributor"),
    // "Place : Name".
    publisher: bare(textAt(record, "publisher")).split(" : ").at(-1),
    subjects: allBare(textsAt(record, "subject")),
    published: bookDate(textAt(record, "date")),
    pages: pagesIn(textsAt(record, "format")),
    language: languageCode(textAt(record, "language")),
    description: textAt(record, "description"),
  };
}
