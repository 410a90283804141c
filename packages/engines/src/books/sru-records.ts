// Library catalogue records as results: MARC 21, UNIMARC and Dublin Core.
import type { Hit, MarkupNode } from "@fossick/core";
import { textAt, textsAt } from "../kit/index.ts";
import type { Book } from "./book.ts";
import { bookDate, deweyNumber, distinct, isbnFields, languageCode, pageCount, titleFields } from "./fields.ts";

export interface CatalogueRecord {
  book: Hit<Book>;
  /** The Library of Congress control number. */
  lccn?: string;
}

/** Without the punctuation that cataloguers put between fields. The full stop of an initial or an ellipsis stays. */
function bare(text: string | undefined): string | undefined {
  let end = text?.length ?? 0;
  while (end && " /:;,=".includes(text?.[end - 1] as string)) end--;
  const rest = text?.slice(0, end);
  return rest && /(?:(?:^|[\s.-])\p{Lu}|\.\.)\.$/u.test(rest.slice(-4)) ? rest : rest?.replace(/\.$/, "");
}

const allBare = (texts: string[]): string[] => distinct(texts.map(bare));

/** The pages in an extent such as "xii, 374 p. :" or "210 Seiten". */
const pagesIn = (extents: string[]): number | undefined =>
  pageCount(/(?<!\d)(\d{1,5})\]?(?:, \[\d{1,4}\])? ?(?:p\b|pp\b|pages|S\.|Seiten)/.exec(extents.join(" "))?.[1]);

function readMarc(record: MarkupNode): CatalogueRecord {
  const all = record.select("datafield");
  const fields = (tags: string): MarkupNode[] =>
    tags.split(" ").flatMap((tag) => all.filter((field) => field.attribute("tag") === tag));
  const parts = (field: MarkupNode, codes: string): string[] =>
    field.select("subfield").flatMap((part) => (codes.includes(part.attribute("code") || "?") ? part.text() : []));
  const values = (tags: string, codes = "a"): string[] => fields(tags).flatMap((field) => parts(field, codes));
  const joined = (tags: string, codes: string, joiner: string): string[] =>
    distinct(fields(tags).map((field) => allBare(parts(field, codes)).join(joiner)));
  const control = (tag: string): MarkupNode | undefined =>
    record.select("controlfield").find((field) => field.attribute("tag") === tag);
  const id = control("001")?.text();

  if (!fields("245")[0] && fields("200")[0]) {
    const book: Hit<Book> = {
      url: /^https?:.*/.exec(control("003")?.text() ?? "")?.[0],
      ...titleFields(bare(values("200")[0]), bare(values("200", "e")[0])),
      id,
      ...isbnFields(values("010")),
      authors: joined("700 701", "ab", ", "),
      publisher: bare(values("214 210", "c")[0]),
      subjects: joined("606", "axyz", " -- "),
      published: bookDate(values("214 210", "d")[0]),
      pages: pagesIn(values("215")),
      language: languageCode(values("101")[0]),
      description: values("330")[0],
      dewey: deweyNumber(values("676")),
      lcc: values("680")[0],
    };
    return { book };
  }

  // Field 008 is read by position, and `text()` would collapse its spaces.
  const fixed = />([^<]{38,40})</.exec(control("008")?.outerHtml() ?? "")?.[1];
  const imprint = [...fields("264").filter((field) => field.attribute("ind2") === "1"), ...fields("260")];
  const [publisher, date] = ["b", "c"].map((code) => imprint.flatMap((field) => parts(field, code))[0]);
  const people = allBare(values("100 700"));
  const book: Hit<Book> = {
    ...titleFields(bare(values("245")[0]), bare(values("245", "bnp").join(" "))),
    id,
    ...isbnFields(values("020")),
    authors: people[0] ? people : allBare(values("110 710")),
    publisher: bare(publisher),
    subjects: joined("600 610 650 651 689", "avxyz", " -- "),
    published: bookDate(date) ?? bookDate(fixed?.slice(7, 11)),
    pages: pagesIn(values("300")),
    language: languageCode(fixed?.slice(35, 38)) ?? languageCode(values("041")[0]),
    description: values("520")[0],
    dewey: deweyNumber(values("082")),
    lcc: fields("050").map((field) => [parts(field, "a")[0], parts(field, "b")[0]].join(" ").trim())[0],
  };
  return { book, lccn: values("010")[0]?.replaceAll(" ", "").split("/")[0] };
}

/** Dublin Core runs life dates and a role into a name, with which a search for the person finds nothing. */
const AFTER_NAME =
  /(?:, | \()(?:(?:b|d|ca|fl)\. )?\d{3}| \[|,? (?:aut|cmp|edt|ill|prf|trl|ed|tr|comp|(?:joint )?author|editor|illustrator|translator)\.?$/;

const personsIn = (texts: string[]): string[] => allBare(texts.map((text) => text.split(AFTER_NAME)[0] as string));

function readDublinCore(record: MarkupNode): CatalogueRecord {
  const identifiers = record.select("identifier");
  const typed = (type: RegExp): string[] =>
    identifiers.filter((each) => type.test(each.attribute("type") ?? "")).map((each) => each.text());
  // A bare number of ten digits may be anything, so only one that says it is an ISBN is taken.
  const labelled = textsAt(record, "identifier").filter((text) => /^(?:(?:urn:)?isbn|97[89])/i.test(text));
  const creators = personsIn(textsAt(record, "creator"));
  const book: Hit<Book> = {
    ...titleFields(bare(textAt(record, "title")), undefined),
    id: typed(/IDN$/)[0] ?? textAt(record, "recordIdentifier"),
    ...isbnFields(
      [...typed(/ISBN$/i), ...labelled].map((text) => text.replace(/^((?:urn:)?isbn:? ?)?([\dX-]{10,17}) .*/i, "$2")),
    ),
    authors: creators[0] ? creators : personsIn(textsAt(record, "contributor")),
    // "Place : Name".
    publisher: bare(textAt(record, "publisher"))?.split(" : ").at(-1),
    subjects: allBare(textsAt(record, "subject")),
    published: bookDate(textAt(record, "date")),
    pages: pagesIn(textsAt(record, "format")),
    language: languageCode(textAt(record, "language")),
    description: textAt(record, "description"),
  };
  return { book };
}

/** Reads the element inside `recordData`. In any other schema, the book has no title. */
export function readRecord(record: MarkupNode): CatalogueRecord {
  const marc = [record, ...record.select("record")].find((each) => each.select("datafield")[0]);
  return marc ? readMarc(marc) : readDublinCore(record);
}
