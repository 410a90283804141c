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

/** For front matter that does not parse, as when a title has a colon and no quotes. No line of it is lost. */
function fieldsByLine(source: string): Fields | undefined {
  const lines = source.split("\n");
  if (!lines.some((line) => FIELD_LINE.test(line))) return undefined;
  const entries = lines.map((line, i) => {
    const [, name = "", value = line] = FIELD_LINE.exec(line) ?? [];
    const text = value.trim().replace(QUOTED, "$2");
    // Only a line that is a plain value is sure to be a whole field.
    const isPlain = name.toLowerCase() === "title" || (name !== "" && /^[^[{>|]/.test(text));
    return isPlain ? [name, text] : [i, { text }];
  });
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
  for (const [name, value] of entries) {
    const isList = Array.isArray(value) && value.every(isValue);
    if (!isList && !isValue(value)) continue;
    const texts = valuesIn(value).filter((text) => text !== "" && text !== "null" && text !== "~");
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
  const fields = await (yaml ? parseYaml(source) : parseToml(source)).catch(() => fieldsByLine(source));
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
