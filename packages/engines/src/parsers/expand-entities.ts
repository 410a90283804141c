import { SearchError } from "@fossick/core";

const MAX_EXPANSION = 1_000_000;
const MAX_LEVELS = 8;

/** Any declaration and comments, then a document type up to the "[" that opens its own declarations. */
const SUBSET_START = /^\s*(?:<\?[^>]*>\s*|<!--[^>]*>\s*){0,20}<!DOCTYPE[^[>]*\[/;
const SUBSET_END = /\]\s{0,20}>/;
/** An entity's name, and its value in double or single quotes. An external entity has no value, and doesn't match. */
const DECLARATION = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"<]*)"|'([^'<]*)')/g;
const REFERENCE = /&([\w.-]+);/g;

function tooLarge(): SearchError {
  const reason = `the XML's entities expand past ${MAX_EXPANSION} characters or ${MAX_LEVELS} levels`;
  return new SearchError("too-large", reason, { remedy: "Check the url." });
}

function expandWithinBudget(body: string, values: Map<unknown, string | undefined>): string {
  let budget = MAX_EXPANSION;
  function expand(text: string, level: number): string {
    return text.replace(REFERENCE, (reference, name) => {
      const value = values.get(name);
      if (value === undefined) return reference;
      // An empty value costs something too, or a bomb could be made of nothing.
      budget -= value.length + 1;
      if (budget < 0 || level > MAX_LEVELS) throw tooLarge();
      return expand(value, level + 1);
    });
  }
  return expand(body, 1);
}

/**
 * Expands the entities that a document declares, within a budget, and removes the declarations, so that no parser
 * expands or fetches anything itself. An external entity stays as its reference.
 */
export function expandEntities(xml: string): string {
  const start = SUBSET_START.exec(xml);
  if (!start) return xml;
  const rest = xml.slice(start[0].length);
  const end = SUBSET_END.exec(rest);
  if (!end) return xml;
  const declarations = rest.slice(0, end.index).matchAll(DECLARATION);
  const values = new Map(Array.from(declarations, ([, name, double, single]) => [name, double ?? single]));
  return expandWithinBudget(rest.slice(end.index + end[0].length), values);
}
