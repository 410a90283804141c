import type { Node, ParseError } from "jsonc-parser";
import { warn } from "../output/streams.ts";
import { UsageError } from "../problems.ts";
import { decodeFile, readNamedFile } from "./read-file.ts";

/** What each of the parser's errors means. A file's own text is never quoted, since it may hold a secret. */
const MISTAKES: Record<string, string> = {
  CommaExpected: "a comma is missing before this",
  ColonExpected: "a colon is missing",
  ValueExpected: "a value is missing",
  CloseBraceExpected: "a } is missing",
  CloseBracketExpected: "a ] is missing",
  EndOfFileExpected: "the object has ended already",
  InvalidEscapeCharacter: "a backslash must be written twice",
  InvalidUnicode: "a backslash must be written twice",
  InvalidCharacter: "a tab or a control character is inside the quotes",
  UnexpectedEndOfString: "a closing quote is missing",
  UnexpectedEndOfComment: "a comment is never closed",
};
const OTHER_MISTAKE = 'names and text go in straight double quotes ("), and a comment starts with //';

async function readText(path: string): Promise<string> {
  const decoded = decodeFile(await readNamedFile(path));
  if (!decoded) throw new UsageError(`${path} is not text.`);
  if (decoded.doubt) warn(`${path} is not valid UTF-8, so check any accents in it.`);
  return decoded.text;
}

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split("\n").length;

function asObject(value: unknown, path: string): Record<string, unknown> {
  if (value && typeof value === "object" && !Array.isArray(value)) return value as Record<string, unknown>;
  throw new UsageError(`${path} must hold one JSON object.`);
}

/** The object in a JSON file that a program wrote. */
export async function readJsonObject(path: string): Promise<Record<string, unknown>> {
  const text = await readText(path);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // The parser's own message may quote the file, and a browser's recording holds cookies.
    const position = /at position (\d+)/.exec(`${error}`)?.[1];
    throw new UsageError(`${path} is not valid JSON${position ? ` (line ${lineAt(text, Number(position))})` : ""}.`);
  }
  return asObject(value, path);
}

/** The names that an object has had before. */
function repeatedNames({ type, children = [] }: Node): Node[] {
  const names = type === "object" ? children.flatMap((property) => property.children?.[0] ?? []) : [];
  const repeated = names.filter((name, i) => names.findIndex(({ value }) => value === name.value) < i);
  return [...repeated, ...children.flatMap(repeatedNames)];
}

/** The object in a JSON file that a person wrote, with comments and trailing commas. */
export async function readWrittenJson(path: string): Promise<Record<string, unknown>> {
  const { getNodeValue, parseTree, printParseErrorCode } = await import("jsonc-parser");
  // What is pasted from a web page is often indented with no-break spaces.
  const text = (await readText(path)).replace(/^[^\S\n]+/gm, " ");
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (first) {
    const mistake = MISTAKES[printParseErrorCode(first.error)] ?? OTHER_MISTAKE;
    throw new UsageError(`${path} is not valid JSON (line ${lineAt(text, first.offset)}): ${mistake}.`);
  }
  if (!tree) {
    warn(`${path} is empty.`);
    return {};
  }
  for (const { value, offset } of repeatedNames(tree)) {
    warn(`${path} has "${value}" a second time on line ${lineAt(text, offset)}, and only the last one counts.`);
  }
  return asObject(getNodeValue(tree), path);
}
