import type { Dialect, FieldParameter } from "./dialect.ts";
import {
  type FieldNode,
  type GroupNode,
  group,
  isGroup,
  isLeaf,
  type Leaf,
  type QueryNode,
  withoutMinus,
} from "./query-node.ts";
import { isOneWord, isStopWord, stemOf, takesPrefix } from "./query-words.ts";

// Each function here gives `undefined` for what the dialect can't say.

/** A dialect, with the terms that a strategy has already written in it. */
export interface Syntax extends Dialect {
  written?: Map<QueryNode, string>;
}

const CURLY_QUOTES = /[“”„]/g;
const ALL_QUOTES = /["“”„]/g;

/** Puts a value in the place of each `$`. */
function fill(template: string | undefined, value: string | undefined): string | undefined {
  if (!template || !value) return undefined;
  return template.split("$").join(value);
}

/** A stray quote would open a phrase. Where it can't be escaped, a double prime keeps the meaning of 12". */
function disarmQuotes(text: string, dialect: Dialect): string {
  if (!dialect.phrase) return text;
  return dialect.escapeQuoted ? text.replace(CURLY_QUOTES, '"') : text.replace(ALL_QUOTES, "″");
}

/** Takes out the syntax that neither quotes nor backslashes would disarm. */
function disarm(text: string, dialect: Dialect): string {
  const stripped = dialect.strip ? text.replace(dialect.strip, " ").trim() : text;
  return disarmQuotes(stripped, dialect);
}

const withBackslashes = (text: string, special: RegExp | undefined): string =>
  special ? text.replace(special, "\\$&") : text;

const inQuotes = (text: string, dialect: Dialect): string => `"${withBackslashes(text, dialect.escapeQuoted)}"`;

function writePhrase(phrase: string, dialect: Dialect): string | undefined {
  return dialect.phrase ? inQuotes(disarm(phrase, dialect), dialect) : undefined;
}

function writeWord(word: string, dialect: Dialect): string | undefined {
  if (isStopWord(word, dialect)) return undefined;
  const text = disarm(word, dialect);
  const wasSplit = text.includes(" ");
  if (dialect.quote?.test(text) || (wasSplit && dialect.phrase)) return inQuotes(text, dialect);
  return withBackslashes(text, dialect.escape);
}

function writePrefix(prefix: string, dialect: Dialect): string {
  const stem = stemOf(prefix);
  if (isOneWord(stem)) return prefix;
  return `"${withBackslashes(disarm(stem, dialect), dialect.escapeQuoted)}*"`;
}

/** A leaf's text, quoted or escaped. */
function writeValue({ type, text, prefix }: Leaf, dialect: Dialect): string | undefined {
  if (prefix && takesPrefix(text, dialect)) return writePrefix(text, dialect);
  const isPhrase = type === "phrase" || (type === "field" && text.includes(" "));
  return isPhrase ? writePhrase(text, dialect) : writeWord(text, dialect);
}

/** False for a field, wanted or excluded, whose value the service can't take. */
export function takesValue(term: QueryNode, { fieldValues = {} }: Dialect): boolean {
  const node = withoutMinus(term);
  if (node.type !== "field") return true;
  const forExclusion = term.type === "not" ? fieldValues[`-${node.field}` as FieldParameter] : undefined;
  const pattern = forExclusion ?? fieldValues[node.field as FieldParameter];
  return pattern?.test(node.text) ?? true;
}

function writeField(node: FieldNode, dialect: Dialect): string | undefined {
  const { field } = node;
  // Dates are written only as the range of the whole query.
  if (field === "after" || field === "before" || !takesValue(node, dialect)) return undefined;
  const template = dialect.fields?.[field];
  const value = writeValue(node, dialect);
  if (!template || !value) return undefined;
  return dialect.writeField?.(field, value) ?? fill(template, value);
}

function writeExclusion(excluded: QueryNode, dialect: Syntax): string | undefined {
  const canExclude = isLeaf(excluded) || (isGroup(excluded) && dialect.brackets);
  return canExclude ? fill(dialect.not, writeTerm(excluded, dialect)) : undefined;
}

/** A group beside other terms. Without brackets only alternatives can stand there, since they bind tighter. */
function writeInnerGroup(node: GroupNode, dialect: Syntax): string | undefined {
  if (dialect.brackets) return fill("($)", writeNode(node, dialect));
  return node.type === "or" ? writeNode(node, dialect) : undefined;
}

/** A node in the service's syntax, fit to stand beside others; `undefined` if the dialect can't say it. */
export function writeTerm(node: QueryNode, dialect: Dialect): string | undefined {
  const written = (dialect as Syntax).written?.get(node);
  if (written) return written;
  switch (node.type) {
    case "word":
    case "phrase":
      return fill(dialect.term ?? "$", writeValue(node, dialect));
    case "field":
      return writeField(node, dialect);
    case "not":
      return writeExclusion(node.node, dialect);
    default:
      return writeInnerGroup(node, dialect);
  }
}

function writeJoined(nodes: QueryNode[], joiner: string | undefined, dialect: Syntax): string | undefined {
  const terms = nodes.map((node) => writeTerm(node, dialect));
  if (!joiner || terms.length === 0 || terms.includes(undefined)) return undefined;
  return terms.join(joiner);
}

function writeAlternatives(nodes: QueryNode[], dialect: Syntax): string | undefined {
  // Services disagree on what `a OR -b` means.
  if (nodes.some((node) => node.type === "not")) return undefined;
  if (dialect.orWordsOnly && nodes.some((node) => node.type !== "word")) return undefined;
  return writeJoined(nodes, dialect.or, dialect);
}

/** Required terms, and then filters that are already written. */
export function writeRequired(nodes: QueryNode[], filters: string[], dialect: Syntax): string | undefined {
  const { and = " ", andNot } = dialect;
  const withFilters = (text: string | undefined): string | undefined => text && [text, ...filters].join(and);
  const excluded = nodes.filter((node) => node.type === "not").map(withoutMinus);
  if (!andNot || excluded.length === 0) return withFilters(writeJoined(nodes, and, dialect));

  // A binary exclusion needs something on its left, so the exclusions follow the wanted terms.
  const wantedNodes = nodes.filter((node) => node.type !== "not");
  const wanted = writeJoined(wantedNodes, and, dialect);
  const unwanted = writeJoined(dialect.exclusionsLast ? [group("or", excluded)] : excluded, andNot, dialect);
  if (!wanted || !unwanted) return undefined;
  if (!dialect.exclusionsLast) return withFilters(`${wanted}${andNot}${unwanted}`);

  const needsBrackets = filters.length > 0 || (wantedNodes.length > 1 && excluded.length > 1);
  const left = needsBrackets ? `(${withFilters(wanted)})` : wanted;
  return `${left}${andNot}${unwanted}`;
}

/** A node with no brackets around it. */
export function writeNode(node: QueryNode, dialect: Syntax): string | undefined {
  if (node.type === "or") return writeAlternatives(node.nodes, dialect);
  if (node.type === "and") return writeRequired(node.nodes, [], dialect);
  return writeTerm(node, dialect);
}
