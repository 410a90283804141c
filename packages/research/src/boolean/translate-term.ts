import type { QueryNode } from "@fossick/core";
import {
  addDays,
  group,
  hasWords,
  isStopWord,
  type Leaf,
  lazyPattern,
  looksLikePrefix,
  takesPrefix,
  writeTerm,
} from "@fossick/core/internal";
import { isLimit, type Tag } from "./field-tags.ts";
import { type Part, printTerm, type Term } from "./term.ts";
import { leaveOut, type Standing, type Translator } from "./translator.ts";

/** A star anywhere, or a question mark inside a word. */
const WILDCARD = /* @__PURE__ */ lazyPattern("\\*|\\?\\p{L}", "u");

/** The languages that strategies commonly name. */
const LANGUAGE_CODES: Record<string, string> = {
  english: "en",
  eng: "en",
  chinese: "zh",
  dutch: "nl",
  french: "fr",
  german: "de",
  italian: "it",
  japanese: "ja",
  korean: "ko",
  polish: "pl",
  portuguese: "pt",
  russian: "ru",
  spanish: "es",
};

const textOf = (parts: Part[]): string => parts.map((part) => part.text).join(" ");

/** A table's own entry. `constructor` is a word too. */
const lookUp = (table: Readonly<Record<string, string>>, key: string): string | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

function wordLeaf(text: string, translator: Translator): Leaf {
  if (looksLikePrefix(text)) return { type: "word", text, prefix: true };
  if (WILDCARD().test(text)) translator.lost.add(`the wildcard in ${text}`);
  if (isStopWord(text, translator.dialect))
    translator.notes.add(`"${text}" is left out: the service does not index it`);
  return { type: "word", text };
}

/** A phrase. Where its stars would not work in quotes, its words, so that no form of them is missed. */
function phraseLeaves(text: string, translator: Translator): Leaf[] {
  if (!WILDCARD().test(text)) return [{ type: "phrase", text }];
  const words = text.split(" ").filter(hasWords);
  const endsInPrefix = looksLikePrefix(words.at(-1) ?? "") && !WILDCARD().test(text.slice(0, -1));
  if (endsInPrefix && takesPrefix(text, translator.dialect)) return [{ type: "phrase", text, prefix: true }];
  if (words.length > 1) translator.lost.add(`"${text}" as a phrase`);
  return words.map((word) => wordLeaf(word, translator));
}

/** Adjacent words are all required. Before a tag they are a phrase, as they are in PubMed. */
function leavesFor({ parts }: Term, asPhrase: boolean, translator: Translator): Leaf[] {
  if (asPhrase && parts.length > 1 && !parts.some((part) => part.isQuoted)) {
    return phraseLeaves(textOf(parts), translator);
  }
  return parts
    .filter((part) => hasWords(part.text))
    .flatMap(({ text, isQuoted }) => (isQuoted ? phraseLeaves(text, translator) : wordLeaf(text, translator)));
}

function untaggedTerm(term: Term, { isOutermost }: Standing, translator: Translator): QueryNode {
  const { brackets, phrase, or } = translator.dialect;
  // Without brackets, only quotes can hold an alternative's words together.
  const needsQuotes = Boolean(!isOutermost && !brackets && phrase && or) && term.parts.length > 1;
  if (needsQuotes) translator.lost.add(`${printTerm(term)} other than as a phrase`);
  return group("and", leavesFor(term, needsQuotes, translator));
}

/** A date or a language as the portable language's filter; `undefined` for any other term. */
function asFilter(term: Term, tag: Tag, translator: Translator): QueryNode | undefined {
  const language = tag.name === "la" ? lookUp(LANGUAGE_CODES, textOf(term.parts).toLowerCase()) : undefined;
  if (language) return { type: "field", field: "lang", text: language };
  if (!term.days) return undefined;
  if (tag.name !== "dp") translator.lost.add(`[${tag.spelling}] other than as the date of publication`);
  const { from, to } = term.days;
  const bounds: QueryNode[] = [{ type: "field", field: "after", text: from }];
  if (to) bounds.push({ type: "field", field: "before", text: addDays(to, 1) });
  return group("and", bounds);
}

/** A leaf in the service's field for a tag; `undefined` if it has none. */
function inField(leaf: Leaf, name: string, standing: Standing, translator: Translator): QueryNode | undefined {
  const { dialect } = translator;
  const template = typeof dialect.tags === "object" ? lookUp(dialect.tags, name) : undefined;
  if (template) {
    const written = writeTerm(leaf, { ...dialect, term: template });
    if (written === undefined) return undefined;
    translator.written.set(leaf, written);
    return leaf;
  }
  if (name !== "ti" && name !== "au") return undefined;
  const node: QueryNode = { ...leaf, type: "field", field: name === "ti" ? "title" : "author" };
  return standing.isOutermost || writeTerm(node, dialect) ? node : undefined;
}

function taggedTerm(term: Term, tag: Tag, standing: Standing, translator: Translator): QueryNode | undefined {
  const filter = standing.isOutermost ? asFilter(term, tag, translator) : undefined;
  if (filter) {
    translator.mappedTags.add(`[${tag.spelling}]`);
    return filter;
  }
  if (tag.hasDistance) translator.lost.add(`the distance in ${printTerm(term)}`);
  const leaves = leavesFor(term, true, translator);
  const fielded = leaves.flatMap((leaf) => inField(leaf, tag.name ?? "", standing, translator) ?? []);
  if (fielded.length === leaves.length) {
    translator.mappedTags.add(`[${tag.spelling}]`);
    return group("and", fielded);
  }
  if (isLimit(tag)) return leaveOut(term, translator);
  const meaning = tag.meaning ?? "unknown";
  translator.lost.add(`the tag [${tag.spelling}] (${meaning}), whose words are sought in any field`);
  return group("and", leaves);
}

/** A term for a service that doesn't read PubMed's tags; `undefined`, and reported, if nothing can stand for it. */
export function translateTerm(term: Term, standing: Standing, translator: Translator): QueryNode | undefined {
  const { tag, parts } = term;
  const words = parts.filter((part) => hasWords(part.text));
  if (words.every((part) => isStopWord(part.text, translator.dialect))) return leaveOut(term, translator);
  if (!tag || tag.name === "all") return untaggedTerm(term, standing, translator);
  return taggedTerm(term, tag, standing, translator);
}
