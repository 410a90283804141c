/** A file, split into what its front matter says and the rest. */
export interface FrontMatter {
  /** Empty if there is none. */
  title: string;
  /** The other fields' values, such as tags and a summary. */
  values: string[];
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
    return [name.toLowerCase() === "title" ? name : i, value.trim().replace(QUOTED, "$2")];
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

/** Reads the YAML between `---` lines, or the TOML between `+++` lines, at the start of a file. */
export async function readFrontMatter(text: string): Promise<FrontMatter> {
  const yaml = YAML_BLOCK.exec(text);
  const [block, source = ""] = yaml ?? TOML_BLOCK.exec(text) ?? [];
  const none = { title: "", values: [], rest: text };
  if (block === undefined) return none;
  const fields = await (yaml ? parseYaml(source) : parseToml(source)).catch(() => fieldsByLine(source));
  // Two rules with a paragraph between them look the same.
  if (!isFields(fields)) return none;
  const entries = Object.entries(fields);
  const titleEntry = entries.find(([name, value]) => name.toLowerCase() === "title" && typeof value !== "object");
  const values = entries.filter((entry) => entry !== titleEntry).flatMap(([, value]) => valuesIn(value));
  return { title: `${titleEntry?.[1] ?? ""}`.trim(), values, rest: text.slice(block.length) };
}
