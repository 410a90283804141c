import { asRecord, asText } from "@fossick/engines/kit";

/** An object of JSON-LD, in schema.org's vocabulary. */
export type Thing = Record<string, unknown>;

/** JSON-LD may give any value alone or in a list. */
const oneOrMany = (value: unknown): unknown[] => (value === undefined ? [] : [value].flat());

const MOST_AUTHORS = 30;

/** Pages written for XHTML put their scripts in CDATA sections or comments, and some end them with a semicolon. */
function withoutWrapping(script: string): string {
  const text = script.replace("<![CDATA[", "").replace("]]>", "");
  return text.slice(text.search(/[[{]/), Math.max(text.lastIndexOf("}"), text.lastIndexOf("]")) + 1);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(withoutWrapping(text));
  } catch {
    // Many pages' JSON-LD is broken, and browsers never notice.
    return undefined;
  }
}

/** The things that a page's JSON-LD scripts describe. */
export function thingsIn(scripts: string[]): Thing[] {
  const outermost = scripts.flatMap((script) => oneOrMany(parseJson(script))).map(asRecord);
  const things = outermost.flatMap((thing) => [thing, ...oneOrMany(thing["@graph"]).map(asRecord)]);
  return things.flatMap((thing) => [thing, ...oneOrMany(thing.mainEntity).map(asRecord)]);
}

export const hasType = (thing: Thing, type: RegExp): boolean =>
  oneOrMany(thing["@type"]).some((name) => type.test(asText(name) ?? ""));

/** An author is given as a name, as a person, or as the `@id` of a person described elsewhere. */
export function authorsOf(work: Thing, things: Thing[]): string[] {
  return oneOrMany(work.author)
    .slice(0, MOST_AUTHORS)
    .flatMap((author) => {
      const { name, "@id": id } = asRecord(author);
      const described = id === undefined ? undefined : things.find((thing) => thing["@id"] === id && thing.name);
      return asText(author) ?? asText(name) ?? asText(described?.name) ?? [];
    });
}
