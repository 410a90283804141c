/** A file, split into what its front matter says and the rest. */
export interface FrontMatter {
  /** Empty if there is none. */
  title: string;
  /** The other fields' values, such as tags and a summary. */
  values: string[];
  /** The other fields that hold a value or a list of values, as text. */
  fields: Map<string, string | string[]>;
  rest: string;
}

const YAML_BLOCK = /^\n{0,10}---[ \t]*\n(.*?\n)?(?:---|\.\.\.)[ \t]*(?:\n|$)/s;
const TOML_BLOCK = /^\n{0,10}\+\+\+[ \t]*\n(.*?\n)?\+\+\+[ \t]*(?:\n|$)/s;
/** `name: value` or `name = value`. */
const FIELD_LINE = /^([\w-]+)[ \t]*[:=](.*)$/;
const FIELD_START = /^(?=[\w-]+[ \t]*[:=])/m;
/** A template leaves its value to be filled in. */
const PLACEHOLDER = /\{\{|<%/;
/** People write these as one line with commas, as well as lists. */
const LISTS = ["tags", "categories", "keywords"];
const QUOTED = /^(["'])(.*)\1$/;

type Fields = Record<string, unknown>;

async function parseYaml(source: string): Promise<unknown> {
  const { parse } = await import("yaml");
  // With the failsafe schema every value is text, so the title 1.10 does not become 1.1.
  return parse(source, { schema: "failsafe", uniqueKeys: false, logLevel: "error" });
}

async function parseToml(source: string): Promise<unknown> {
  const { parse } = await import("smol-toml");
  return parse(source);
}

/** A field that does not parse, as when a title has a colon and no quotes. No word of it is lost. */
function brokenField(source: string, index: number): Fields {
  const [line = "", ...others] = source.split("\n");
  const [, name = "", value = line] = FIELD_LINE.exec(line) ?? [];
  const text = value.trim().replace(QUOTED, "$2");
  // Only a line that is a plain value is sure to be a whole field.
  const isPlain = name.toLowerCase() === "title" || (name !== "" && /^[^[{>|]/.test(text));
  return isPlain ? { [name]: text, [index]: { others } } : { [index]: { text, others } };
}

/** For front matter that does not parse as a whole, so that one mistake costs no other field. */
async function fieldByField(source: string, parse: (source: string) => Promise<unknown>): Promise<Fields | undefined> {
  if (!FIELD_START.test(source)) return undefined;
  const entries: [string, unknown][] = [];
  for (const [index, part] of source.split(FIELD_START).entries()) {
    const parsed = await parse(part).catch(() => undefined);
    entries.push(...Object.entries(isFields(parsed) ? parsed : brokenField(part, index)));
  }
  return Object.fromEntries(entries);
}

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** YAML's aliases can make a value hold itself, hence `seen`. */
function valuesIn(value: unknown, seen = new Set<unknown>()): string[] {
  if (value instanceof Date) return [value.toISOString()];
  if (typeof value !== "object") return [`${value}`];
  if (value === null || seen.has(value)) return [];
  seen.add(value);
  return Object.values(value).flatMap((each) => valuesIn(each, seen));
}

const isValue = (value: unknown): boolean => typeof value !== "object" || value instanceof Date;

function flatFields(entries: [string, unknown][]): FrontMatter["fields"] {
  const fields: FrontMatter["fields"] = new Map();
  for (const [name, written] of entries) {
    const isLine = typeof written === "string" && written.includes(",") && LISTS.includes(name.toLowerCase());
    const value = isLine ? written.split(",").map((each) => each.trim()) : written;
    const isList = Array.isArray(value) && value.every(isValue);
    if (!isList && !isValue(value)) continue;
    const texts = valuesIn(value).filter((text) => !["", "null", "~"].includes(text) && !PLACEHOLDER.test(text));
    if (texts[0] !== undefined) fields.set(name, isList ? texts : texts[0]);
  }
  return fields;
}

/** Reads the YAML between `---` lines, or the TOML between `+++` lines, at the start of a file. */
export async function readFrontMatter(text: string): Promise<FrontMatter> {
  const yaml = YAML_BLOCK.exec(text);
  const [block, source = ""] = yaml ?? TOML_BLOCK.exec(text) ?? [];
  const none = { title: "", values: [], fields: new Map(), rest: text };
  if (block === undefined) return none;
  const parse = yaml ? parseYaml : parseToml;
  const fields = await parse(source).catch(() => fieldByField(source, parse));
  // Two rules with a paragraph between them look the same.
  if (!isFields(fields)) return none;
  const entries = Object.entries(fields);
  const titleEntry = entries.find(([name, value]) => name.toLowerCase() === "title" && typeof value !== "object");
  const others = entries.filter((entry) => entry !== titleEntry);
  const values = others.flatMap(([, value]) => valuesIn(value));
  return {
    title: `${titleEntry?.[1] ?? ""}`.trim(),
    values,
    fields: flatFields(others),
    rest: text.slice(block.length),
  };
}
