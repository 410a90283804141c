import type { Dialect } from "./dialect.ts";
import { type FieldNode, type GroupNode, isGroup, isLeaf, type QueryNode, withoutMinus } from "./query-node.ts";

// Each function here gives `undefined` for what the dialect can't say.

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

function writeWord(word: string, dialect: Dialect): string {
  const text = disarm(word, dialect);
  const wasSplit = text.includes(" ");
  if (dialect.quote?.test(text) || (wasSplit && dialect.phrase)) return inQuotes(text, dialect);
  return withBackslashes(text, dialect.escape);
}

function writeField({ field, text }: FieldNode, dialect: Dialect): string | undefined {
  // Dates are written only as the range of the whole query.
  if (field === "after" || field === "before") return undefined;
  const value = text.includes(" ") ? writePhrase(text, dialect) : writeWord(text, dialect);
  return fill(dialect.fields?.[field], value);
}

function writeExclusion(excluded: QueryNode, dialect: Dialect): string | undefined {
  const canExclude = isLeaf(excluded) || (isGroup(excluded) && dialect.brackets);
  return canExclude ? fill(dialect.not, writeTerm(excluded, dialect)) : undefined;
}

/** A group beside other terms. Without brackets only alternatives can stand there, since they bind tighter. */
function writeInnerGroup(node: GroupNode, dialect: Dialect): string | undefined {
  if (dialect.brackets) return fill("($)", writeQuery(node, dialect));
  return node.type === "or" ? writeQuery(node, dialect) : undefined;
}

/** A node in the service's syntax, fit to stand beside others; `undefined` if the dialect can't say it. */
export function writeTerm(node: QueryNode, dialect: Dialect): string | undefined {
  switch (node.type) {
    case "word":
      return fill(dialect.term ?? "$", writeWord(node.text, dialect));
    case "phrase":
      return fill(dialect.term ?? "$", writePhrase(node.text, dialect));
    case "field":
      return writeField(node, dialect);
    case "not":
      return writeExclusion(node.node, dialect);
    default:
      return writeInnerGroup(node, dialect);
  }
}

function writeJoined(nodes: QueryNode[], joiner: string | undefined, dialect: Dialect): string | undefined {
  const terms = nodes.map((node) => writeTerm(node, dialect));
  if (!joiner || terms.length === 0 || terms.includes(undefined)) return undefined;
  return terms.join(joiner);
}

function writeAlternatives(nodes: QueryNode[], dialect: Dialect): string | undefined {
  // Services disagree on what `a OR -b` means.
  if (nodes.some((node) => node.type === "not")) return undefined;
  if (dialect.orWordsOnly && nodes.some((node) => node.type !== "word")) return undefined;
  return writeJoined(nodes, dialect.or, dialect);
}

function writeRequired(nodes: QueryNode[], dialect: Dialect): string | undefined {
  const { and = " ", andNot } = dialect;
  const exclusions = nodes.filter((node) => node.type === "not");
  if (!andNot || exclusions.length === 0) return writeJoined(nodes, and, dialect);

  // A binary exclusion needs something on its left, so the exclusions come last.
  const wantedNodes = nodes.filter((node) => node.type !== "not");
  const wanted = writeJoined(wantedNodes, and, dialect);
  const unwanted = writeJoined(exclusions.map(withoutMinus), andNot, dialect);
  return wanted && unwanted ? `${wanted}${andNot}${unwanted}` : undefined;
}

/** A node as a whole query, which needs no brackets round it. */
export function writeQuery(node: QueryNode, dialect: Dialect): string | undefined {
  if (node.type === "or") return writeAlternatives(node.nodes, dialect);
  if (node.type === "and") return writeRequired(node.nodes, dialect);
  return writeTerm(node, dialect);
}
