// Makes a strategy fit for one engine. What the engine lacks is left out in the way that loses no record.
import { type Dialect, type EngineTraits, type QueryNode, SearchError } from "@fossick/core";
import { forwardsQuery } from "@fossick/core/combine";
import {
  asksForWords,
  group,
  looseWords,
  printQuery,
  requiredTerms,
  type Translation,
  withoutIgnoredWords,
  writeTerm,
} from "@fossick/core/query";
import { lazyPattern } from "@fossick/core/text";
import { type Clause, type Combination, printTerm, type Term, termsIn } from "./clause.ts";
import { printNearness, withoutNearness } from "./nearness.ts";
import type { ReadStrategy } from "./read-strategy.ts";
import { translateForPubmed } from "./translate-for-pubmed.ts";
import { hasOnlyStopWords, translateTerm } from "./translate-term.ts";
import { leaveOut, report, type Standing, type Translator } from "./translator.ts";
import { spellForPrefixes, spellForPubmed } from "./wildcards.ts";

const PORTABLE_SYNTAX = /* @__PURE__ */ lazyPattern("^(-\\p{L}|(site|title|author|filetype|lang|after|before):)", "iu");
/** One term with wildcards may become dozens. */
const MOST_TERMS = 20_000;
const OUTERMOST: Standing = { isOutermost: true, isExcluded: false };

const readsTags = ({ dialect }: Translator): boolean => dialect.tags === "pubmed";

function reportPortableSyntax({ parts }: Term, translator: Translator): void {
  for (const { text, isQuoted } of parts) {
    if (isQuoted || !PORTABLE_SYNTAX().test(text)) continue;
    translator.lost.add(`${text}, which in a strategy needs NOT or a field tag, and is sent as a word`);
  }
}

function translateSpellings(term: Term, standing: Standing, translator: Translator): QueryNode | undefined {
  reportPortableSyntax(term, translator);
  const { terms, change } = readsTags(translator) ? spellForPubmed(term) : spellForPrefixes(term);
  translator.termCount += terms.length;
  if (translator.termCount > MOST_TERMS) {
    const reason = `the strategy is too long: it has over ${MOST_TERMS} terms once its wildcards are spelled out`;
    throw new SearchError("invalid-query", reason, { remedy: "Divide it into several searches." });
  }
  const translateOne = readsTags(translator) ? translateForPubmed : translateTerm;
  const isOutermost = standing.isOutermost && terms.length === 1;
  const nodes = terms.flatMap((each) => translateOne(each, { ...standing, isOutermost }, translator) ?? []);
  if (nodes.length === 0) return undefined;
  report(change, standing, translator);
  return group("or", nodes);
}

/** A word that is not indexed finds nothing by any query, so it need not take the other alternatives with it. */
function findableAlternatives({ clauses }: Combination, standing: Standing, translator: Translator): Clause[] {
  return clauses.filter((clause) => {
    if (clause.type !== "term" || !hasOnlyStopWords(clause, translator)) return true;
    report({ what: `${printTerm(clause)}, which is not indexed`, matches: "fewer" }, standing, translator);
    return false;
  });
}

function translateCombination(clause: Combination, standing: Standing, translator: Translator): QueryNode | undefined {
  const { type, nearness } = clause;
  if (nearness) {
    const pairs = withoutNearness(clause, readsTags(translator));
    if (pairs) return translateClause(pairs, standing, translator);
    report({ what: `${printNearness(clause)}, which is sent with AND`, matches: "more" }, standing, translator);
  }
  const clauses = type === "or" ? findableAlternatives(clause, standing, translator) : clause.clauses;
  const isOutermost = standing.isOutermost && type === "and" && !standing.isExcluded;
  const members = clauses.flatMap((member) => translateClause(member, { ...standing, isOutermost }, translator) ?? []);

  // Wanted alternatives would find less without one of them, and an exclusion would drop more without one condition.
  const needsEveryMember = standing.isExcluded ? type === "and" : type === "or";
  const isIncomplete = needsEveryMember && members.length < clauses.length;
  const wantsNothing = !isOutermost && members.every((member) => member.type === "not");
  return isIncomplete || wantsNothing ? leaveOut(termsIn(clause), translator) : group(type, members);
}

/** `undefined` for a clause that is left out: it then matches every record, or none if it is excluded. */
function translateClause(clause: Clause, standing: Standing, translator: Translator): QueryNode | undefined {
  if (clause.type === "term") return translateSpellings(clause, standing, translator);
  if (clause.type !== "not") return translateCombination(clause, standing, translator);
  const node = translateClause(clause.clause, { ...standing, isExcluded: !standing.isExcluded }, translator);
  return node ? { type: "not", node } : undefined;
}

/** The nearest thing that the dialect can say and that matches all that the node does, if there is any. */
function widened(node: QueryNode, dialect: Dialect): QueryNode | undefined {
  const ifWritten = (each: QueryNode): QueryNode | undefined => (writeTerm(each, dialect) ? each : undefined);
  if (node.type === "not") return undefined;
  if (ifWritten(node)) return node;
  if (node.type === "or") {
    const alternatives = node.nodes.map((member) => widened(member, dialect));
    return alternatives.every((each) => each !== undefined) ? ifWritten(group("or", alternatives)) : undefined;
  }
  const conditions =
    node.type === "and" ? node.nodes.flatMap((member) => widened(member, dialect) ?? []) : looseWords(node);
  return ifWritten(group("and", conditions)) ?? conditions.find(ifWritten);
}

/** The planner would require every word of alternatives that the service can't take. */
function withSayableAlternatives(tree: QueryNode, translator: Translator): QueryNode {
  const dialect = { ...translator.dialect, written: translator.written };
  const unsayable = requiredTerms(tree).filter((term) => term.type === "or" && !writeTerm(term, dialect));
  // Where a space means OR, no word is required.
  if (unsayable.length === 0 || dialect.or === " ") return tree;
  const terms = requiredTerms(tree).flatMap((term) =>
    unsayable.includes(term) ? (widened(term, dialect) ?? []) : term,
  );
  if (!terms.some(asksForWords)) {
    report({ what: "the service lacks OR, so it is sent every word", matches: "fewer" }, OUTERMOST, translator);
    return tree;
  }
  for (const term of unsayable) {
    report({ what: `${printQuery(term)}, which the service can't take whole`, matches: "more" }, OUTERMOST, translator);
  }
  return group("and", terms);
}

/** Makes a tree of a strategy, in which each term is one that the engine can take, and reports what that changed. */
export function translate(strategy: ReadStrategy, engine: EngineTraits): Translation {
  const { dialect = {} } = engine;
  const notes = new Set(strategy.notes);
  const translator: Translator = {
    dialect,
    written: new Map(),
    lost: new Set(),
    notes,
    mappedTags: new Set(),
    termCount: 0,
  };
  let tree = translateClause(strategy.clause, OUTERMOST, translator) ?? group("and", []);
  if (!forwardsQuery(engine)) {
    if (engine.dialect) tree = withSayableAlternatives(withoutIgnoredWords(tree, dialect), translator);
    const { firstLeftOut } = translator;
    if (firstLeftOut && requiredTerms(tree).every((term) => term.type === "not")) {
      throw new SearchError(
        "invalid-query",
        `the service lacks ${firstLeftOut}, and no words can stand for the strategy without it`,
        {
          remedy: "Take that out of the strategy, or use an engine that has it.",
        },
      );
    }
  }

  // PubMed matches a tagged word exactly, and counts keywords as part of [tiab]. Most other services stem.
  const mapped = [...translator.mappedTags].join(", ");
  if (mapped) notes.add(`the nearest fields stand in for ${mapped}, and may not match just as PubMed's do`);
  return { tree, written: translator.written, lost: [...translator.lost], notes: [...notes] };
}
