// The envelope of an SRU reply, and its diagnostics.
import { type MarkupNode, type Reply, SearchError, type SearchErrorCode } from "@fossick/core";
import { asNumber, decodeEntities, readXml, textAt, unrecognised } from "../../kit/index.ts";

export interface SruReply {
  /** One for each position; `undefined` where a diagnostic stands in place of the record. */
  records: (MarkupNode | undefined)[];
  total?: number;
  warnings: string[];
}

const UNAVAILABLE = 2;
const PAST_THE_END = 61;
/** The DNB wraps a leading article in two control characters, which say that it is not sorted by. */
const SORTING_MARKS = /[\u0098\u009c]|&#(?:15[26]|x0{0,2}9[8c]);/gi;

/** The end of a standard diagnostic's `uri`. */
const STANDARD_DIAGNOSTIC = /diagnostic\/1\/(\d{1,3})$/;

interface Meaning {
  /** The first and last of the diagnostics that mean this. */
  from: number;
  to: number;
  code: SearchErrorCode;
  text: string;
  remedy?: string;
}

/** The first that covers a number applies. */
const MEANINGS: Meaning[] = [
  { from: 2, to: 2, code: "http", text: "it is unavailable for now" },
  { from: 3, to: 3, code: "auth", text: "the sign-in was refused" },
  { from: 5, to: 5, code: "invalid-option", text: "it lacks this version", remedy: "Set version." },
  { from: 4, to: 8, code: "invalid-option", text: "a parameter was refused", remedy: "Check the url and params." },
  {
    from: 15,
    to: 16,
    code: "invalid-query",
    text: "it has no such index",
    remedy: "Change the query, or set indexes.",
  },
  { from: 10, to: 49, code: "invalid-query", text: "it can't run this query" },
  {
    from: 66,
    to: 67,
    code: "invalid-option",
    text: "it lacks this schema",
    remedy: "Set schema to one that the server has.",
  },
  { from: 235, to: 235, code: "invalid-option", text: "it has no such database", remedy: "Check the url." },
];

/** The number of a standard diagnostic; 0 for a server's own, and for any other element. */
function numberOf(element: MarkupNode): number {
  return Number(STANDARD_DIAGNOSTIC.exec(textAt(element, "uri") ?? "")?.[1] ?? 0);
}

const isDiagnostic = (element: MarkupNode | undefined): boolean => element !== undefined && numberOf(element) > 0;

function toError(diagnostic: MarkupNode): SearchError {
  const number = numberOf(diagnostic);
  const meaning = MEANINGS.find(({ from, to }) => from <= number && number <= to);
  const name = number === 0 ? "a diagnostic" : `diagnostic ${number}`;
  return new SearchError(meaning?.code ?? "http", `the server sent ${name}: ${meaning?.text ?? "the search failed"}`, {
    remedy: meaning?.remedy,
    passing: number === UNAVAILABLE,
  });
}

/** The element inside `recordData`, where some servers put it as escaped text. */
async function unpack(data: MarkupNode | undefined, { parsers }: Reply): Promise<MarkupNode | undefined> {
  const [element] = data?.select("*") ?? [];
  if (element || !data?.text().startsWith("<")) return element;
  const markup = data.outerHtml();
  const text = decodeEntities(markup.slice(markup.indexOf(">") + 1, markup.lastIndexOf("<")));
  return (await readXml({ text: text.replace(SORTING_MARKS, "").trim(), parsers })).select("*")[0];
}

export async function readSruReply(reply: Reply, isFirstPage: boolean): Promise<SruReply> {
  const text = reply.text.replace(SORTING_MARKS, "");
  const [root] = (await readXml({ text, parsers: reply.parsers })).select("*");
  if (!root) throw unrecognised();
  const total = asNumber(textAt(root, "numberOfRecords"));
  const slots = await Promise.all(
    root.select("records/record").map((slot) => unpack(slot.select("recordData")[0], reply)),
  );
  const inPlace = slots.filter((slot) => slot !== undefined).filter(isDiagnostic);
  const beside = [...root.select("diagnostics/diagnostic"), ...root.select("diagnostic")];
  const records = slots.map((slot) => (isDiagnostic(slot) ? undefined : slot));
  if (records.some(Boolean)) return { records, total, warnings: beside.map((each) => toError(each).reason) };

  // A first page can be past the end only of a list that is empty.
  const mayBePastTheEnd = !isFirstPage || !total;
  const failure = [...beside, ...inPlace].find((each) => !(mayBePastTheEnd && numberOf(each) === PAST_THE_END));
  if (failure) throw toError(failure);
  if (total === undefined && beside.length === 0) throw unrecognised();
  // Past the end, some servers count no records at all.
  if (!isFirstPage && total === 0) return { records, warnings: [] };
  return { records, total, warnings: [] };
}
