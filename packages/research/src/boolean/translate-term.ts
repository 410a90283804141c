import type { QueryNode } from "@fossick/core";
import { addDays, group, isStopWord, type Leaf, looksLikePrefix, takesPrefix, writeTerm } from "@fossick/core/query";
import { hasWords, lazyPattern } from "@fossick/core/text";
import { printTerm, reworded, type Term, textOf } from "./clause.ts";
import { isHeading, isLimit, LANGUAGE_CODES, type Tag } from "./field-tags.ts";
import { leaveOut, report, type Standing, type Translator } from "./translator.ts";

/** Indexers give these headings to most records, whose text seldom has the word. */
const CHECK_TAGS = ["humans", "human", "animals", "male", "female"];
/** A star anywhere, or a question mark inside a word. */
const WILDCARD = /* @__PURE__ */ lazyPattern("\\*|\\?\\p{L}", "u");

/** A table's own entry. `constructor` is a word too. */
const lookUp = (table: Readonly<Record<string, string>>, key: string): string | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

function wordLeaf(text: string, standing: Standing, translator: Translator): Leaf {
  const { dialect } = translator;
  if (looksLikePrefix(text)) {
    // The planner names each prefix that the service lacks.
    if (dialect.prefix !== undefined && !takesPrefix(text, dialect) && !standing.isExcluded) {
      report(
        { what: "a prefix is sought without its endings", matches: "fewer", isSlight: true },
        standing,
        translator,
      );
    }
    return { type: "word", text, prefix: true };
  }
  if (WILDCARD().test(text)) report({ what: `the wildcard in ${text}`, matches: "fewer" }, standing, translator);
  if (isStopWord(text, dialect)) translator.notes.add(`"${text}" is left out: the service does not index it`);
  return { type: "word", text };
}

/** A phrase. Where its stars would not work in quotes, its words, so that no form of them is missed. */
function phraseLeaves(text: string, standing: Standing, translator: Translator): Leaf[] {
  if (!WILDCARD().test(text)) return [{ type: "phrase", text }];
  const words = text.split(" ").filter(hasWords);
  const endsInPrefix = looksLikePrefix(words.at(-1) ?? "") && !WILDCARD().test(text.slice(0, -1));
  if (endsInPrefix && takesPrefix(text, translator.dialect)) return [{ type: "phrase", text, prefix: true }];
  if (words.length > 1) report({ what: `"${text}" as a phrase`, matches: "more" }, standing, translator);
  return words.map((word) => wordLeaf(word, standing, translator));
}

/** Adjacent words are all required. Before a tag they are a phrase, as they are in PubMed. */
function leavesFor({ parts }: Term, asPhrase: boolean, standing: Standing, translator: Translator): Leaf[] {
  if (asPhrase && parts.length > 1 && !parts.some((part) => part.isQuoted)) {
    return phraseLeaves(textOf(parts), standing, translator);
  }
  return parts
    .filter((part) => hasWords(part.text))
    .flatMap(({ text, isQuoted }) =>
      isQuoted ? phraseLeaves(text, standing, translator) : wordLeaf(text, standing, translator),
    );
}

function untaggedTerm(term: Term, standing: Standing, translator: Translator): QueryNode {
  const { brackets, phrase, or } = translator.dialect;
  // Without brackets, only quotes can hold an alternative's words together.
  const needsQuotes = Boolean(!standing.isOutermost && !brackets && phrase && or) && term.parts.length > 1;
  if (needsQuotes)
    report({ what: `${printTerm(term)} other than as a phrase`, matches: "fewer" }, standing, translator);
  return group("and", leavesFor(term, needsQuotes, standing, translator));
}

/** A date or a language as the portable language's filter; `undefined` for any other term. */
function asFilter(term: Term, tag: Tag, standing: Standing, translator: Translator): QueryNode | undefined {
  const language = tag.name === "la" ? lookUp(LANGUAGE_CODES, textOf(term.parts).toLowerCase()) : undefined;
  if (language) return { type: "field", field: "lang", text: language };
  if (!term.days) return undefined;
  if (tag.name !== "dp") {
    report(
      { what: `[${tag.spelling}] other than as the date of publication`, matches: "others" },
      standing,
      translator,
    );
  }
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

/** The words of a tag that the service lacks. "Kits, Diagnostic" is a heading, but no phrase of any text. */
function inAnyField(term: Term, tag: Tag, standing: Standing, translator: Translator): QueryNode | undefined {
  const text = textOf(term.parts);
  const describesRecord = term.isLimit || isLimit(tag) || (isHeading(tag) && CHECK_TAGS.includes(text.toLowerCase()));
  // Excluding the words wherever they stand would drop records that the strategy keeps.
  if (describesRecord || standing.isExcluded) return leaveOut([term], translator);
  const what = `the tag [${tag.spelling}] (${tag.meaning ?? "unknown"}), whose words are sought in any field`;
  report({ what, matches: isHeading(tag) ? "others" : "more" }, standing, translator);
  const pieces =
    isHeading(tag) && text.includes(", ") ? text.split(", ").map((piece) => reworded(term, piece)) : [term];
  const leaves = pieces.flatMap((piece) => leavesFor(piece, true, standing, translator));
  return group("and", leaves);
}

function taggedTerm(term: Term, tag: Tag, standing: Standing, translator: Translator): QueryNode | undefined {
  const filter = standing.isOutermost ? asFilter(term, tag, standing, translator) : undefined;
  if (filter) {
    translator.mappedTags.add(`[${tag.spelling}]`);
    return filter;
  }
  const [heading, subheading] = isHeading(tag) ? textOf(term.parts).split("/") : [];
  if (heading && subheading) {
    if (standing.isExcluded) return leaveOut([term], translator);
    report({ what: `the subheading in ${printTerm(term)}`, matches: "more" }, standing, translator);
    return taggedTerm(reworded(term, heading), tag, standing, translator);
  }
  const words = tag.hasDistance
    ? textOf(term.parts)
        .split(" ")
        .map((word) => reworded(term, word))
    : [term];
  const leaves = words.flatMap((each) => leavesFor(each, true, standing, translator));
  const fielded = leaves.flatMap((leaf) => inField(leaf, tag.name ?? "", standing, translator) ?? []);
  if (tag.hasDistance) {
    if (standing.isExcluded) return leaveOut([term], translator);
    report({ what: `the distance in ${printTerm(term)}`, matches: "more" }, standing, translator);
  }
  if (fielded.length === leaves.length) {
    translator.mappedTags.add(`[${tag.spelling}]`);
    return group("and", fielded);
  }
  const loose = words.flatMap((each) => inAnyField(each, tag, standing, translator) ?? []);
  return loose.length > 0 ? group("and", loose) : undefined;
}

/** Whether the service has indexed none of a term's words. */
export function hasOnlyStopWords({ parts }: Term, { dialect }: Translator): boolean {
  return parts.every((part) => !hasWords(part.text) || isStopWord(part.text, dialect));
}

/** A term for a service that doesn't read PubMed's tags; `undefined`, and reported, if nothing can stand for it. */
export function translateTerm(term: Term, standing: Standing, translator: Translator): QueryNode | undefined {
  const { tag, fieldChange } = term;
  if (hasOnlyStopWords(term, translator) || (!tag && term.isLimit)) return leaveOut([term], translator);
  if (!fieldChange?.isSlight && !term.isLimit) report(fieldChange, standing, translator);
  if (!tag || tag.name === "all") return untaggedTerm(term, standing, translator);
  return taggedTerm(term, tag, standing, translator);
}
