import type { Result } from "@fossick/core";
import type { CiteOptions, CslItem, CslName } from "./csl-item.ts";
import { toCsl } from "./to-csl.ts";

const ENTRY_TYPES: Record<CslItem["type"], string> = {
  "article-journal": "article",
  "paper-conference": "inproceedings",
  article: "misc",
  chapter: "incollection",
  book: "book",
  thesis: "phdthesis",
  report: "techreport",
  dataset: "misc",
  webpage: "misc",
};
const VENUE_FIELDS: Partial<Record<CslItem["type"], string>> = {
  "article-journal": "journal",
  "paper-conference": "booktitle",
  chapter: "booktitle",
};
const PUBLISHER_FIELDS: Partial<Record<CslItem["type"], string>> = { thesis: "school", report: "institution" };
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** What a backslash alone does not disarm. BibTeX counts a brace even behind one, so a lone brace needs its name. */
const COMMANDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "{": "\\textbraceleft{}",
  "}": "\\textbraceright{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  // Zotero would show \textless as it stands.
  "<": "$<$",
  ">": "$>$",
};
const SPECIAL = /[\\{}~^<>&%$#_]/g;
/** TeX joins two hyphens into a dash. */
const HYPHEN_BEFORE_HYPHEN = /-(?=-)/g;
/** What would end a field that is read as it stands. */
const UNSAFE_IN_ADDRESS = /[\\{} ]/g;

/** The offsets of the braces that close or are closed. */
function pairedBraces(text: string): Set<number> {
  const paired = new Set<number>();
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === "{") open.push(index);
    else if (open.length > 0) paired.add(open.pop() as number).add(index);
  }
  return paired;
}

function escapeText(text: string): string {
  const paired = pairedBraces(text);
  const escaped = text.replace(SPECIAL, (character, offset) => {
    const command = paired.has(offset) ? undefined : COMMANDS[character];
    return command ?? `\\${character}`;
  });
  return escaped.replace(HYPHEN_BEFORE_HYPHEN, "-{}");
}

function textField(text: string | undefined): string | undefined {
  return text === undefined ? undefined : `{${escapeText(text)}}`;
}

/** Inner braces keep a text's capitals, and its "and" from dividing a list. */
function protectedField(text: string | undefined): string | undefined {
  return text === undefined ? undefined : `{${textField(text)}}`;
}

function verbatimField(text: string | undefined): string | undefined {
  return text === undefined ? undefined : `{${text.replace(UNSAFE_IN_ADDRESS, encodeURIComponent)}}`;
}

/** A comma or an "and" would end the part. */
const escapeNamePart = (part: string): string => (/,|\band\b/i.test(part) ? `{${escapeText(part)}}` : escapeText(part));

/** "van Beethoven, Ludwig", "King, Jr., Martin Luther" or "{World Health Organization}". */
function writeName({ literal, family = "", given, suffix, "non-dropping-particle": particle }: CslName): string {
  if (literal !== undefined) return `{${escapeText(literal)}}`;
  // Without braces, a reader may take the first word of "Le Guin" for a particle or a given name.
  const last = family.includes(" ") ? `{${escapeText(family)}}` : escapeNamePart(family);
  const rest = [suffix, given].filter((part) => part !== undefined).map(escapeNamePart);
  return [particle ? `${particle} ${last}` : last, ...rest].join(", ");
}

function namesField(names: CslName[] | undefined): string | undefined {
  return names && `{${names.map(writeName).join(" and ")}}`;
}

function writeEntry(item: CslItem): string {
  const [year, month = 0] = item.issued?.["date-parts"][0] ?? [];
  const fields = {
    author: namesField(item.author),
    editor: namesField(item.editor),
    title: protectedField(item.title),
    [VENUE_FIELDS[item.type] ?? "howpublished"]: protectedField(item["container-title"]),
    series: protectedField(item["collection-title"]),
    [PUBLISHER_FIELDS[item.type] ?? "publisher"]: protectedField(item.publisher),
    year: textField(year?.toString()),
    month: MONTHS[month - 1],
    volume: textField(item.volume),
    number: textField(item.issue),
    pages: textField(item.page)?.replace(/(?<=\d)-(?=\w)/, "--"),
    pagetotal: textField(item["number-of-pages"]),
    isbn: textField(item.ISBN),
    doi: verbatimField(item.DOI),
    pmid: textField(item.PMID),
    pmcid: textField(item.PMCID),
    // BibTeX's styles read the first of these, and Zotero the second.
    archiveprefix: textField(item.archive),
    eprinttype: textField(item.archive?.toLowerCase()),
    eprint: verbatimField(item.archive_location),
    url: verbatimField(item.URL),
    note: textField(item.note),
    abstract: textField(item.abstract),
  };
  const known = Object.entries(fields).filter(([, value]) => value !== undefined);
  const lines = known.map(([name, value]) => `  ${name} = ${value},\n`);
  return `@${ENTRY_TYPES[item.type]}{${item.id},\n${lines.join("")}}\n\n`;
}

/**
 * Papers, books and pages as BibTeX entries, in Unicode, for BibTeX and Biber alike.
 *
 * @example await writeFile("otters.bib", toBibtex(await search(pubmed(), "sea otter").all()));
 */
export function toBibtex(results: Result | Iterable<Result>, options?: CiteOptions): string {
  return toCsl(results, options).map(writeEntry).join("");
}
