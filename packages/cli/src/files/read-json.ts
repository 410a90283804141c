import { UsageError } from "../problems.ts";
import { decodeFile, readNamedFile } from "./read-file.ts";

/** The object in a JSON file that the user named. */
export async function readJsonObject(path: string): Promise<Record<string, unknown>> {
  const text = decodeFile(await readNamedFile(path))?.text ?? "";
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // The parser's own message may quote the file, and a browser's recording holds cookies.
    const position = /at position (\d+)/.exec(`${error}`)?.[1];
    const where = position ? ` (line ${text.slice(0, Number(position)).split("\n").length})` : "";
    throw new UsageError(`${path} is not valid JSON${where}.`);
  }
  if (value && typeof value === "object" && !Array.isArray(value)) return value as Record<string, unknown>;
  throw new UsageError(`${path} must hold one JSON object.`);
}
