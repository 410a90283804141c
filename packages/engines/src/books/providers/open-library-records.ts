// Open Library's records, each in its own shape, as results.
import type { Hit } from "@fossick/core";
import { asList, asNumber, asRecord, asText, stripMarkdown } from "../../kit/index.ts";
import type { Author, Book, Subject } from "../book.ts";
import {
  bookDate,
  cleanText,
  decodedText,
  deweyNumber,
  distinctTexts,
  isbnFields,
  languageCode,
  pageCount,
  titleFields,
} from "./fields.ts";

type Fields = Record<string, unknown>;

/** The search index pads call numbers to sort them: `QA-0076.73000000.P22` is `QA76.73.P22`. */
const PADDED_CLASS = /^([A-Z]{1,3})-{0,2}(\d{4}\.\d{8})/;
/** What the service leaves out of a subject's id. */
const NOT_IN_SUBJECT_ID = /[;/?:@&=+$,<>#%"{}|\\^[\]`]/g;

/** The id in a key or an address: of a work (W), an edition (M) or an author (A). */
export const idIn = (value: unknown, letter: "W" | "M" | "A"): string | undefined =>
  new RegExp(`(?:^|/)(OL\\d+${letter})(?:$|/)`).exec(asText(value) ?? "")?.[1];

/** Longer texts come as a string or as `{ type, value }`. */
function prose(value: unknown): string | undefined {
  const markdown = asText(value) ?? asText(asRecord(value).value);
  return markdown === undefined ? undefined : stripMarkdown(markdown);
}

/** A list of names, each a string or `{ name }`. */
const names = (values: unknown): string[] =>
  distinctTexts(asList(values).map((value) => asRecord(value).name ?? value));

/** The item of a list that has just one. */
const only = (values: unknown): unknown => (asList(values).length === 1 ? asList(values)[0] : undefined);

function covers(ids: unknown): Hit<Book> {
  const id = [ids].flat().find((value) => typeof value === "number" && value > 0);
  const image = `https://covers.openlibrary.org/b/id/${id}`;
  return id ? { imageUrl: `${image}-L.jpg`, thumbnailUrl: `${image}-S.jpg` } : {};
}

/** An author is a key, `{ key }` or `{ url }`, and in a work it stands inside `{ author }`. */
function authorIds(authors: unknown): string[] {
  const keys = asList(authors).map((entry) => {
    const { author = entry } = asRecord(entry);
    return asRecord(author).key ?? asRecord(author).url ?? author;
  });
  return distinctTexts(keys.map((key) => idIn(key, "A")));
}

function unpadCallNumber(padded: string | undefined): string | undefined {
  return padded?.replace(PADDED_CLASS, (_all, letters, digits) => `${letters}${Number(digits)}`);
}

function addressOf(base: string, id: string | undefined): string | undefined {
  if (!id) return undefined;
  return `${base}/${id.endsWith("W") ? "works" : "books"}/${id}`;
}

/** A work, from a search or from its own record. Its ISBNs, publishers and languages are those of all its editions. */
export function toWork(work: Fields, base: string): Hit<Book> {
  const id = idIn(work.key, "W");
  // The index also holds editions that belong to no work, under a work's key that ends in M.
  const orphan = idIn(work.key, "M");
  return {
    url: addressOf(base, id ?? orphan),
    ...titleFields(decodedText(work.title), decodedText(work.subtitle)),
    id: id ?? orphan,
    kind: orphan ? "edition" : "work",
    workId: id,
    authors: distinctTexts(work.author_name),
    authorIds: authorIds(work.author_key ?? work.authors),
    publisher: cleanText(only(work.publisher)),
    subjects: distinctTexts(work.subject ?? work.subjects),
    published: bookDate(work.first_publish_year ?? work.first_publish_date),
    pages: pageCount(work.number_of_pages_median),
    language: languageCode(only(work.language)),
    description: prose(work.description),
    dewey: deweyNumber(work.ddc),
    lcc: unpadCallNumber(distinctTexts(work.lcc)[0]),
    ...covers(work.cover_i ?? work.covers),
    raw: work,
  };
}

/** An edition, from its own record or from the bulk endpoint, which nests some fields and adds names. */
export function toEdition(edition: Fields, base: string): Hit<Book> {
  const id = idIn(edition.key ?? edition.url, "M");
  const numbers = { ...asRecord(edition.identifiers), ...asRecord(edition.classifications), ...edition };
  const cover = asRecord(edition.cover);
  return {
    url: addressOf(base, id),
    ...titleFields(decodedText(edition.title), decodedText(edition.subtitle)),
    id,
    kind: "edition",
    ...isbnFields([numbers.isbn_13, numbers.isbn_10].flat()),
    workId: idIn(asRecord(asList(edition.works)[0]).key, "W"),
    authors: distinctTexts(asList(edition.authors).map((author) => asRecord(author).name)),
    authorIds: authorIds(edition.authors),
    publisher: names(edition.publishers)[0],
    subjects: names(edition.subjects),
    published: bookDate(edition.publish_date),
    pages: pageCount(edition.number_of_pages),
    language: languageCode(asText(asRecord(asList(edition.languages)[0]).key)?.replace("/languages/", "")),
    description: prose(edition.description),
    dewey: deweyNumber(numbers.dewey_decimal_class),
    lcc: distinctTexts(numbers.lc_classifications)[0],
    imageUrl: asText(cover.large),
    thumbnailUrl: asText(cover.small),
    ...covers(edition.covers),
    raw: edition,
  };
}

export function toAuthor(author: Fields, base: string): Hit<Author> {
  const id = idIn(author.key, "A");
  const name = cleanText(author.name) ?? cleanText(author.personal_name);
  return {
    url: id && `${base}/authors/${id}`,
    title: name,
    id,
    kind: "author",
    name,
    born: cleanText(author.birth_date),
    died: cleanText(author.death_date),
    description: prose(author.bio),
    bookCount: asNumber(author.work_count),
    raw: author,
  };
}

/** The service's id for a subject's name. */
export function subjectId(name: string): string {
  return name.toLowerCase().replace(NOT_IN_SUBJECT_ID, "").replaceAll(" ", "_");
}

export function toSubject(subject: Fields, base: string): Hit<Subject> {
  const name = cleanText(subject.name);
  const id = /^\/subjects\/(.+)/.exec(asText(subject.key) ?? "")?.[1];
  return {
    url: id && `${base}/subjects/${id}`,
    title: name,
    id,
    kind: "subject",
    name,
    bookCount: asNumber(subject.work_count ?? subject.count),
    raw: subject,
  };
}
