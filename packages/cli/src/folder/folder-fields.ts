// The fields by which a folder's files can be filtered, counted and ordered.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { FieldValue, FilterFields } from "@fossick/core";
import { percentDecode } from "@fossick/engines/kit";
import type { FileDocument, ReadFile } from "./read-document.ts";

export interface FolderDocument extends FileDocument {
  fields: Record<string, FieldValue | FieldValue[]>;
}

type Type = "keyword" | "number" | "boolean" | "date";

/** A longer value is a summary, and no label. */
const LONGEST_VALUE = 200;
const FIELD_NAME = /^\p{L}[\p{L}\p{N}_ -]*$/u;
/** With a leading zero or more digits than a number holds, it is a code. */
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;
/** As ISO 8601 has it, or as YAML and Jekyll also allow. */
const DATE = /^(\d{4}-\d\d(?:-\d\d)?)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/;

/** A time without a zone is in UTC, wherever the command runs. */
function asDate(text: string): string | undefined {
  const [, day, time, zone = "Z"] = DATE.exec(text) ?? [];
  const date = time ? new Date(`${day}T${time}${zone}`).toJSON() : day;
  return date && !Number.isNaN(Date.parse(date)) ? date : undefined;
}

/** The narrowest type that all of a field's values have. */
function typeOf(values: string[]): Type {
  if (values.every((value) => NUMBER.test(value))) return "number";
  if (values.every((value) => /^(true|false)$/i.test(value))) return "boolean";
  return values.every(asDate) ? "date" : "keyword";
}

function convert(text: string, type: Type): FieldValue {
  if (type === "number") return Number(text);
  if (type === "boolean") return text.toLowerCase() === "true";
  return (type === "date" && asDate(text)) || text;
}

function findTypes(files: ReadFile[]): Map<string, Type> {
  const valuesByName = new Map<string, string[]>();
  for (const [name, value] of files.flatMap(({ fields }) => [...fields])) {
    const values = valuesByName.get(name) ?? [];
    valuesByName.set(name, values);
    for (const each of [value].flat()) values.push(each);
  }
  const types = new Map<string, Type>();
  for (const [name, values] of valuesByName) {
    const isLabel = FIELD_NAME.test(name) && values.every(({ length }) => length <= LONGEST_VALUE);
    if (isLabel && name !== "folder") types.set(name, typeOf(values));
  }
  return types;
}

/** Says which file keeps a field from being a number or a date, if most of its values are. */
export function whyText(files: ReadFile[], name: string): string | undefined {
  const written = files.flatMap(({ path, fields }) =>
    [fields.get(name) ?? []].flat().map((value) => ({ path, value })),
  );
  const texts = written.filter(({ value }) => typeOf([value]) === "keyword");
  const [first] = texts;
  if (!first || texts.length > written.length / 2) return undefined;
  return `${name} is compared as text, since in ${first.path} it is "${first.value}".`;
}

/** The addresses of what `--dir` names. A folder's ends in a slash. */
export function rootUrls(roots: string[]): string[] {
  return roots.map((root) => pathToFileURL(resolve(root) + (statSync(root).isDirectory() ? "/" : "")).href);
}

/** The address of the deepest folder that holds all of `--dir`, with its final slash. */
export function topFolder(roots: string[]): string {
  const urls = rootUrls(roots);
  let folder = new URL(".", urls[0]).href;
  while (!urls.every((url) => url.startsWith(folder)) && folder !== "file:///") folder = new URL("..", folder).href;
  return folder;
}

/** `["guide", "guide/api"]`, so that a filter on a folder takes in those below it. The top folder is `"."`. */
function foldersOf(relativeUrl: string): string[] {
  const names = relativeUrl.split("/").slice(0, -1).map(percentDecode);
  return names.length === 0 ? ["."] : names.map((_, i) => names.slice(0, i + 1).join("/"));
}

/** The files' documents, in order, each with its folder and its front matter in `fields`. */
export function withFields(
  files: ReadFile[],
  roots: string[],
): { documents: FolderDocument[]; filterFields: FilterFields } {
  const top = topFolder(roots);
  const types = findTypes(files);
  const documents = files.map(({ document, fields: written }) => {
    const fields: FolderDocument["fields"] = { folder: foldersOf(document.url.slice(top.length)) };
    for (const [name, value] of written) {
      const type = types.get(name);
      if (type) fields[name] = Array.isArray(value) ? value.map((each) => convert(each, type)) : convert(value, type);
    }
    return { ...document, fields };
  });
  const declared = [["folder", "keyword"], ...types].map(([name, type]) => [name, { type, field: `fields.${name}` }]);
  return { documents, filterFields: Object.fromEntries(declared) };
}
