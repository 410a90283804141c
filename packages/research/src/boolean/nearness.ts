// Ovid's `adj`, which is a phrase, and `adj3`, which PubMed alone can say.
import { type Clause, type Combination, combine, printTerm, reworded, type Term, termsIn, textOf } from "./clause.ts";
import { readTag } from "./field-tags.ts";

const MOST_PAIRS = 50;
/** The tags that take a distance. */
const WITH_DISTANCE = ["ti", "tiab", "ad"];
/** PubMed measures a distance only between whole, single words. */
const WILDCARD_OR_BREAK = /[*?# -]/;

/** The terms of a clause that is one term or a list of alternatives. */
function alternativesIn(clause: Clause | undefined): Term[] | undefined {
  if (clause?.type === "term") return [clause];
  if (clause?.type === "and" && clause.nearness === "adj") return alternativesIn(withoutNearness(clause, false));
  if (clause?.type !== "or") return undefined;
  const members = clause.clauses.map(alternativesIn);
  return members.every((terms) => terms !== undefined) ? members.flat() : undefined;
}

const takesDistance = ({ parts, tag }: Term): boolean =>
  WITH_DISTANCE.includes(tag?.spelling ?? "") && !WILDCARD_OR_BREAK.test(textOf(parts));

/** The same search as alternatives, one for each pair of terms; `undefined` if it can't be said so. */
export function withoutNearness({ clauses, nearness = "" }: Combination, hasDistances: boolean): Clause | undefined {
  const [left, right] = clauses.map(alternativesIn);
  if (!left || !right || left.length * right.length > MOST_PAIRS) return undefined;
  const isPhrase = nearness === "adj";
  if (!isPhrase && !(hasDistances && [...left, ...right].every(takesDistance))) return undefined;

  const wordsBetween = Math.max(0, Number(nearness.slice("adj".length)) - 1);
  const pairs = left.flatMap((first) =>
    right
      .filter((second) => second.tag?.name === first.tag?.name)
      .map((second) => {
        const pair = reworded(first, textOf([...first.parts, ...second.parts]));
        return isPhrase ? pair : { ...pair, tag: readTag(`${first.tag?.spelling}:~${wordsBetween}`) };
      }),
  );
  return pairs.length > 0 ? combine("or", pairs) : undefined;
}

/** Such as `ankle[tiab] adj2 sprain*[tiab]`, with the first term of each side. */
export function printNearness({ clauses, nearness }: Combination): string {
  const sides = clauses.map(termsIn).map(([first, ...others]) => {
    const printed = first ? printTerm(first) : "";
    return others.length > 0 ? `(${printed} …)` : printed;
  });
  return sides.join(` ${nearness} `);
}
