import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Query, Result } from "@fossick/core";
import { pictureOf } from "@fossick/core/internal";
import { asList, asRecord, asText } from "@fossick/engines/kit";
import { highlight, type Segment } from "@fossick/ui";
import type { Flags } from "../flags.ts";
import { listed } from "../read-arguments.ts";
import { citeFormat, isCiteFormat } from "./cite-formats.ts";
import { chosenFormat, csvFormat, type Format, jsonFormat, ndjsonFormat } from "./formats.ts";
import { mediaFacts } from "./media-facts.ts";
import { hasColour, paint, printable, type Style, wrap } from "./terminal.ts";

const COLUMNS = ["rank", "title", "url", "description", "published", "changed", "engine", "sources"] as const;
const LONGEST_DESCRIPTION = 300;
const INDENT = 4;
const CUT_WORD_OR_CHARACTER = / \S*$|\p{Cs}$/u;

/** A local file is shown by its path. */
function addressOf({ url, engine }: Result): string {
  if (engine !== "local") return url;
  try {
    const path = fileURLToPath(url);
    const fromHere = relative(".", path);
    return fromHere.startsWith("..") ? path : fromHere;
  } catch {
    // A name that is not UTF-8 can be written only as a URL.
    return url;
  }
}

/** The headings under which a long page matched. */
function sectionsOf({ matchedSections }: Result & { matchedSections?: unknown }): string[] {
  const headings = asList(matchedSections).flatMap((section) => asText(asRecord(section).heading) ?? []);
  return headings.length > 0 ? [paint("dim", printable(`Under: ${headings.join(" · ")}`))] : [];
}

function shorten(text: string): string {
  if (text.length <= LONGEST_DESCRIPTION) return text;
  return `${text.slice(0, LONGEST_DESCRIPTION).replace(CUT_WORD_OR_CHARACTER, "")}…`;
}

/** Cuts a text where the query's words are. */
type Marker = (text: string) => Segment[];

/** Wrapping comes first, since it would count the escape codes as letters. */
function withHighlights(text: string, mark: Marker, style?: Style): string {
  const paintSegment = ({ text, match }: Segment): string => {
    const styled = style ? paint(style, text) : text;
    return match ? paint("yellow", styled) : styled;
  };
  const wrapped = wrap(text, INDENT);
  return hasColour() ? mark(wrapped).map(paintSegment).join("") : wrapped;
}

function describeResult(result: Result, mark: Marker): string {
  const { rank, title, description = "", published, sources = [] } = result;
  const facts = [published?.slice(0, 10), ...mediaFacts(result), sources.join(", ")].filter(Boolean).join(" · ");
  const lines = [
    `${`${rank}.`.padEnd(INDENT - 1)} ${withHighlights(printable(title), mark, "bold")}`,
    paint("cyan", printable(addressOf(result))),
    paint("cyan", printable(pictureOf(result) ?? "")),
    asRecord(result).retracted === true ? paint("yellow", "Retracted") : "",
    ...sectionsOf(result),
    withHighlights(shorten(printable(description)), mark),
    paint("dim", printable(facts)),
  ];
  return `${lines.filter(Boolean).join(`\n${" ".repeat(INDENT)}`)}\n\n`;
}

function chooseColumns({ fields = [] }: Flags, usual: string[]): string[] {
  return [...new Set([...usual, ...listed(fields)])];
}

/** A file's front matter is in `fields`. */
const columnsOf = (result: Result & { fields?: unknown }): Record<string, unknown> => ({
  ...asRecord(result.fields),
  ...result,
});

function cellOf(values: Record<string, unknown>, column: string): unknown {
  const value = Object.hasOwn(values, column) ? values[column] : undefined;
  const isFlat = [value].flat().every((item) => typeof item !== "object");
  return isFlat ? value : JSON.stringify(value);
}

async function tableFormat(flags: Flags, usual: string[]): Promise<Format<Result>> {
  const columns = chooseColumns(flags, usual);
  const neverFilled = new Set(columns.slice(usual.length));
  function cellsOf(result: Result): unknown[] {
    const values = columnsOf(result);
    for (const field of Object.keys(values)) neverFilled.delete(field);
    return columns.map((column) => cellOf(values, column));
  }
  const table = await csvFormat(columns, cellsOf, flags);
  // Any engine may add fields, so a mistyped name shows only at the end.
  const doubts = (): string[] =>
    [...neverFilled].map((field) => `no result had the field "${field}"; --ndjson shows those that they have.`);
  return { ...table, doubts };
}

export async function resultFormat(flags: Flags, query: Query, moreColumns: string[] = []): Promise<Format<Result>> {
  const name = chosenFormat(flags);
  if (isCiteFormat(name)) return citeFormat(name);
  if (name === "csv") return tableFormat(flags, [...COLUMNS, ...moreColumns]);
  if (name === "json") return jsonFormat();
  if (name === "ndjson") return ndjsonFormat();
  const mark: Marker = (text) => highlight(text, query, { lastWordAsPrefix: flags.match === "best" });
  return { isForPeople: true, item: (result) => describeResult(result, mark) };
}
