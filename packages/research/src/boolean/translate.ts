import type { Dialect, QueryNode } from "@fossick/core";
import { group, lazyPattern, type Translation } from "@fossick/core/internal";
import { type Clause, type Combination, termsIn } from "./parse-strategy.ts";
import { pubmedTerm } from "./pubmed-term.ts";
import { translateTerm } from "./translate-term.ts";
import { leaveOut, type Standing, type Translator } from "./translator.ts";

/** A proximity operator of Ovid, Web of Science or Scopus: `adj3`, `NEAR/3`, `W/3`. */
const FOREIGN_OPERATOR = /^(adj\d{0,2}|(near|next|pre|w)\/\d{1,2})$/i;
/** Ovid's fields and truncation at the end of a word: `.ti,ab.`, `.mp.`, `$`. */
const FOREIGN_ENDING = /\.(ti|ab|tw|mp|kw|kf|pt|sh|fs)(,[a-z]{2}){0,5}\.?$|[a-z]\$\d?$/i;
/** The fields of Cochrane and Embase (`:ti,ab,kw`), Web of Science (`TS=`) and Scopus (`TITLE-ABS-KEY`). */
const FOREIGN_FIELD = /:(ti|ab|kw)(,[a-z]{2}){0,5}$|^(ts|ti|ab|ak|au|all)=|^title-abs(-key)?$/i;
/** A subject heading in Ovid (`Diabetes/`) or Embase (`'diabetes'/exp`). */
const FOREIGN_HEADING = /* @__PURE__ */ lazyPattern("[\\p{L}\\p{N}]\\/$|\\/(exp|de|mj)$", "u");
const FOREIGN_SYNTAX = [FOREIGN_OPERATOR, FOREIGN_ENDING, FOREIGN_FIELD];
/** The proximity operators of Cochrane and EBSCO. Except between two words, they are words themselves. */
const FOREIGN_BETWEEN_WORDS = /^(NEAR|NEXT|[NW]\d{1,2})$/;
const PORTABLE_EXCLUSION = /* @__PURE__ */ lazyPattern("^-\\p{L}", "u");
const PORTABLE_FIELD = /^(site|title|author|filetype|lang|after|before):/i;

function isForeign(word: string, isBetweenWords: boolean): boolean {
  return (
    [...FOREIGN_SYNTAX, FOREIGN_HEADING()].some((pattern) => pattern.test(word)) ||
    (isBetweenWords && FOREIGN_BETWEEN_WORDS.test(word))
  );
}

function reportForeignSyntax(strategy: Clause, translator: Translator): void {
  for (const { parts } of termsIn(strategy)) {
    for (const [index, { text, isQuoted }] of parts.entries()) {
      if (isQuoted) continue;
      if (isForeign(text, index > 0 && index < parts.length - 1)) {
        translator.lost.add(`${text}, which is another database's syntax and is sent as a word`);
      } else if (PORTABLE_EXCLUSION().test(text) || PORTABLE_FIELD.test(text)) {
        translator.lost.add(`${text}, which in a strategy needs NOT or a field tag, and is sent as a word`);
      }
    }
  }
}

function translateCombination(clause: Combination, standing: Standing, translator: Translator): QueryNode | undefined {
  const { type, clauses } = clause;
  const isOutermost = standing.isOutermost && type === "and" && !standing.isExcluded;
  const members = clauses.flatMap((member) => translateClause(member, { ...standing, isOutermost }, translator) ?? []);

  // With one of its conditions gone, an exclusion would drop more than was asked.
  const excludesTooMuch = standing.isExcluded && type === "and" && members.length < clauses.length;
  const wantsNothing = !isOutermost && members.every((member) => member.type === "not");
  if (!excludesTooMuch && !wantsNothing) return group(type, members);
  for (const term of termsIn(clause)) leaveOut(term, translator);
  return undefined;
}

/** `undefined` for a clause that is left out, and reported. */
function translateClause(clause: Clause, standing: Standing, translator: Translator): QueryNode | undefined {
  if (clause.type === "not") {
    const node = translateClause(clause.clause, { ...standing, isExcluded: !standing.isExcluded }, translator);
    return node ? { type: "not", node } : undefined;
  }
  if (clause.type !== "term") return translateCombination(clause, standing, translator);
  if (translator.dialect.tags === "pubmed") return pubmedTerm(clause, translator);
  return translateTerm(clause, standing, translator);
}

/** Makes a tree of a strategy, in which each term is one that the dialect can say, and reports what that changed. */
export function translate(strategy: Clause, parserNotes: string[], dialect: Dialect): Translation {
  const notes = new Set(parserNotes);
  const translator: Translator = { dialect, written: new Map(), lost: new Set(), notes, mappedTags: new Set() };
  reportForeignSyntax(strategy, translator);
  const tree = translateClause(strategy, { isOutermost: true, isExcluded: false }, translator) ?? group("and", []);

  // PubMed matches a tagged word exactly, and counts keywords as part of [tiab]. Most other services stem.
  const mapped = [...translator.mappedTags].join(", ");
  if (mapped) notes.add(`the nearest fields stand in for ${mapped}, and may not match just as PubMed's do`);
  return { tree, written: translator.written, lost: [...translator.lost], notes: [...notes] };
}
