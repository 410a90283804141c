import type { Result } from "@fossick/core";
import { asList, asRecord } from "@fossick/engines/kit";
import type { CiteOptions, CslItem, CslName } from "./csl-item.ts";
import { fullFamily } from "./split-name.ts";
import { lineOf, toCsl, toList } from "./to-csl.ts";

const REFERENCE_TYPES: Record<CslItem["type"], string> = {
  "article-journal": "JOUR",
  "paper-conference": "CPAPER",
  article: "UNPB",
  chapter: "CHAP",
  book: "BOOK",
  thesis: "THES",
  report: "RPRT",
  dataset: "DATA",
  webpage: "ELEC",
};
const DATABASES = new Map([
  ["arxiv", "arXiv"],
  ["crossref", "Crossref"],
  ["europePmc", "Europe PMC"],
  ["openAlex", "OpenAlex"],
  ["pubmed", "PubMed"],
  ["semanticScholar", "Semantic Scholar"],
]);
const TWO_PAGES = /^(\w+)-(\w+)$/;

function writeName(name: CslName): string {
  // A final comma keeps EndNote from turning an organisation's last word into a family name.
  if (name.literal !== undefined)
    return name.literal.includes(" ") ? `${name.literal.replaceAll(",", "")},` : name.literal;
  return [fullFamily(name), name.given, name.suffix].filter((part) => part !== undefined).join(", ");
}

/** `2024/03/05/`, with the parts that are not known left empty. */
function writeDate([year, month, day]: number[]): string {
  const twoDigits = (part: number | undefined): string => part?.toString().padStart(2, "0") ?? "";
  return `${year}/${twoDigits(month)}/${twoDigits(day)}/`;
}

const linesOf = (values: unknown): string[] => asList(values).flatMap((value) => lineOf(value) ?? []);

function writeRecord(item: CslItem, { subjects, sources, engine }: Record<string, unknown>): string {
  const databases = linesOf(sources ?? [engine]).map((name) => DATABASES.get(name) ?? name);
  const date = item.issued?.["date-parts"][0] ?? [];
  const [, firstPage = item.page, lastPage] = TWO_PAGES.exec(item.page ?? "") ?? [];
  const tags = {
    TY: REFERENCE_TYPES[item.type],
    ID: item.id,
    AU: item.author?.map(writeName),
    // For a book, A2 is the editor of its series.
    [item.type === "book" ? "A3" : "A2"]: item.editor?.map(writeName),
    TI: item.title,
    T2: item["container-title"] ?? (item.type === "book" ? item["collection-title"] : undefined),
    T3: item.type === "book" ? undefined : item["collection-title"],
    // Zotero takes T2 for the conference, and this for its proceedings.
    C3: item.type === "paper-conference" ? item["container-title"] : undefined,
    PY: date[0],
    DA: date.length > 1 ? writeDate(date) : undefined,
    VL: item.volume,
    IS: item.issue,
    // For a book, this tag is its length.
    SP: firstPage ?? item["number-of-pages"],
    EP: lastPage,
    PB: item.publisher,
    SN: item.ISBN,
    DO: item.DOI,
    AN: item.PMID,
    C2: item.PMCID,
    LA: item.language,
    UR: item.URL,
    AB: item.abstract,
    KW: linesOf(subjects),
    N1: item.note,
    DB: databases.join("; ") || undefined,
    ER: "",
  };
  const lines = Object.entries(tags).flatMap(([tag, values]) =>
    [values ?? []].flat().map((value) => `${tag}  - ${value}`),
  );
  return `${lines.join("\r\n")}\r\n\r\n`;
}

/**
 * Papers, books and pages as RIS records, which EndNote, Zotero and the tools for systematic reviews read.
 *
 * @example await writeFile("otters.ris", toRis(await search(pubmed(), "sea otter").all()));
 */
export function toRis(results: Result | Iterable<Result>, options?: CiteOptions): string {
  const list = toList(results);
  const records = toCsl(list, options).map((item, index) => writeRecord(item, asRecord(list[index])));
  return records.join("");
}
