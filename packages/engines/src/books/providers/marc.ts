// MARC 21 and UNIMARC records as books. The two look alike, and give their tags other meanings.
import type { Hit, MarkupNode } from "@fossick/core";
import type { Book } from "../book.ts";
import {
  allBare,
  bare,
  bookDate,
  deweyNumber,
  distinctTexts,
  isbnFields,
  languageCode,
  pagesIn,
  titleFields,
} from "./fields.ts";

export interface CatalogueRecord {
  book: Hit<Book>;
  /** The Library of Congress control number. */
  lccn?: string;
}

/** Field 008 in its markup. It is read by position, and `text()` would collapse its spaces. */
const FIXED_FIELD = />([^<]{38,40})</;

/** The fields with these tags, tag by tag. */
function fields(record: MarkupNode, tags: string[]): MarkupNode[] {
  const all = record.select("datafield");
  return tags.flatMap((tag) => all.filter((field) => field.attribute("tag") === tag));
}

/** The subfields whose code is one of the letters of `codes`. */
function subfields(field: MarkupNode, codes: string): string[] {
  const wanted = field.select("subfield").filter((part) => [...codes].includes(part.attribute("code") ?? ""));
  return wanted.map((part) => part.text());
}

function values(record: MarkupNode, tags: string[], codes = "a"): string[] {
  return fields(record, tags).flatMap((field) => subfields(field, codes));
}

/** One text for each field, made of its subfields. */
function headings(record: MarkupNode, tags: string[], codes: string, joiner: string): string[] {
  return distinctTexts(fields(record, tags).map((field) => allBare(subfields(field, codes)).join(joiner)));
}

function controlField(record: MarkupNode, tag: string): MarkupNode | undefined {
  return record.select("controlfield").find((field) => field.attribute("tag") === tag);
}

function readUnimarc(record: MarkupNode): CatalogueRecord {
  const first = (tags: string[], code?: string): string | undefined => values(record, tags, code)[0];
  const address = controlField(record, "003")?.text();
  const book: Hit<Book> = {
    url: /^https?:/.test(address ?? "") ? address : undefined,
    ...titleFields(bare(first(["200"])), bare(first(["200"], "e"))),
    id: controlField(record, "001")?.text(),
    ...isbnFields(values(record, ["010"])),
    authors: headings(record, ["700", "701"], "ab", ", "),
    publisher: bare(first(["214", "210"], "c")),
    subjects: headings(record, ["606"], "axyz", " -- "),
    published: bookDate(first(["214", "210"], "d")),
    pages: pagesIn(values(record, ["215"])),
    language: languageCode(first(["101"])),
    description: first(["330"]),
    dewey: deweyNumber(values(record, ["676"])),
    lcc: first(["680"]),
  };
  return { book };
}

/** A subfield of the statement of publication. Other fields 264 tell of printing, distribution and copyright. */
function imprint(record: MarkupNode, code: string): string | undefined {
  const publication = fields(record, ["264"]).filter((field) => field.attribute("ind2") === "1");
  return [...publication, ...fields(record, ["260"])].flatMap((field) => subfields(field, code))[0];
}

function callNumber(record: MarkupNode): string | undefined {
  const [field] = fields(record, ["050"]);
  if (!field) return undefined;
  return [subfields(field, "a")[0], subfields(field, "b")[0]].join(" ").trim();
}

function readMarc21(record: MarkupNode): CatalogueRecord {
  const first = (tag: string): string | undefined => values(record, [tag])[0];
  const fixed = FIXED_FIELD.exec(controlField(record, "008")?.outerHtml() ?? "")?.[1];
  const people = allBare(values(record, ["100", "700"]));
  const book: Hit<Book> = {
    ...titleFields(bare(first("245")), bare(values(record, ["245"], "bnp").join(" "))),
    id: controlField(record, "001")?.text(),
    ...isbnFields(values(record, ["020"])),
    authors: people.length > 0 ? people : allBare(values(record, ["110", "710"])),
    publisher: bare(imprint(record, "b")),
    subjects: headings(record, ["600", "610", "650", "651", "689"], "avxyz", " -- "),
    published: bookDate(imprint(record, "c")) ?? bookDate(fixed?.slice(7, 11)),
    pages: pagesIn(values(record, ["300"])),
    language: languageCode(fixed?.slice(35, 38)) ?? languageCode(first("041")),
    description: first("520"),
    dewey: deweyNumber(values(record, ["082"])),
    lcc: callNumber(record),
  };
  // What follows a slash tells of revisions, and is no part of the number.
  return { book, lccn: first("010")?.replaceAll(" ", "").split("/")[0] };
}

/** `undefined` if the element neither is nor holds a MARC record. */
export function readMarc(element: MarkupNode): CatalogueRecord | undefined {
  const record = [element, ...element.select("record")].find((each) => each.select("datafield").length > 0);
  if (!record) return undefined;
  const isUnimarc = fields(record, ["245"]).length === 0 && fields(record, ["200"]).length > 0;
  return isUnimarc ? readUnimarc(record) : readMarc21(record);
}
