// The envelope of an SRU reply, and its diagnostics.
import { type MarkupNode, type Reply, SearchError, type SearchErrorCode } from "@fossick/core";
import { asNumber, decodeEntities, readXml, textAt, unrecognised } from "../kit/index.ts";

export interface SruReply {
  /** One for each position; `undefined` where a diagnostic stands in place of the record. */
  records: (MarkupNode | undefined)[];
  total?: number;
  warnings: string[];
}

const PAST_THE_END = 61;
/** The DNB wraps a leading article in two control characters, which say that it is not sorted by. */
const SORTING_MARKS = /[\u0098\u009c]|&#(?:15[26]|x0{0,2}9[8c]);/gi;

/** The number of a standard diagnostic; 0 for a server's own. */
const numberOf = (diagnostic: MarkupNode): number =>
  Number(/diagnostic\/1\/(\d{1,3})$/.exec(textAt(diagnostic, "uri") ?? "")?.[1] ?? 0);

function explain(n: number): [code: SearchErrorCode, meaning: string, remedy?: string] {
  if (n === 2) return ["http", "it is unavailable for now"];
  if (n === 3) return ["auth", "the sign-in was refused"];
  if (n === 5) return ["invalid-option", "it lacks this version", "Set version."];
  if (n >= 4 && n <= 8) return ["invalid-option", "a parameter was refused", "Check the url and params."];
  if (n === 15 || n === 16) return ["invalid-query", "it has no such index", "Change the query, or set indexes."];
  if (n >= 10 && n <= 49) return ["invalid-query", "it can't run this query"];
  if (n === 66 || n === 67) return ["invalid-option", "it lacks this schema", "Set schema to one that the server has."];
  if (n === 235) return ["invalid-option", "it has no such database", "Check the url."];
  return ["http", "the search failed"];
}

function toError(diagnostic: MarkupNode): SearchError {
  const n = numberOf(diagnostic);
  const [code, meaning, remedy] = explain(n);
  return new SearchError(code, `the server sent ${n ? `diagnostic ${n}` : "a diagnostic"}: ${meaning}`, {
    remedy,
    passing: n === 2,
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
  const inPlace = slots.filter((slot) => slot && numberOf(slot)) as MarkupNode[];
  const beside = [...root.select("diagnostics/diagnostic"), ...root.select("diagnostic")];
  const records = slots.map((slot) => (slot && inPlace.includes(slot) ? undefined : slot));
  if (records.some(Boolean)) return { records, total, warnings: beside.map((each) => toError(each).reason) };

  const isEnd = (diagnostic: MarkupNode): boolean => numberOf(diagnostic) === PAST_THE_END && (!isFirstPage || !total);
  const failure = [...beside, ...inPlace].find((diagnostic) => !isEnd(diagnostic));
  if (failure) throw toError(failure);
  if (total === undefined && !beside[0]) throw unrecognised();
  // Past the end, some servers count no records at all.
  return { records, total: isFirstPage ? total : total || undefined, warnings: [] };
}
