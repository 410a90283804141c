// Random queries over a small vocabulary, documents for them, and what each query means, by the manual alone.

import { type Engine, explain, parseQuery, printQuery, type Query, type QueryNode, search } from "@fossick/core";
import { booleanQuery } from "@fossick/research";
import fc from "fast-check";
import { expect } from "vitest";

export interface Document {
  id: number;
  title: string;
  body: string;
}

/** No stemmer changes these, and some start alike. */
export const WORDS = ["kelp", "kelvin", "crab", "crag", "reef", "surf", "gull", "squid"];

/** The same documents every time, each with two words in its title and three in its body. */
export function randomDocuments(count = 60): Document[] {
  const text = (length: number) =>
    fc.array(fc.constantFrom(...WORDS), { minLength: length, maxLength: length }).map((words) => words.join(" "));
  const documents = fc.sample(fc.record({ title: text(2), body: text(3) }), {
    numRuns: count,
    seed: 1,
    unbiased: true,
  });
  return documents.map((document, index) => ({ id: index + 1, ...document }));
}

/** The leaves of a query over some words: those words, their prefixes, phrases and titles. */
export function textLeaves(words: string[]) {
  const word = fc.constantFrom(...words);
  const pair = fc.tuple(word, word).map((two) => two.join(" "));
  const phrase = pair.map((text) => `"${text}"`);
  const prefix = word.map((text) => `${text.slice(0, 3)}*`);
  const title = fc.oneof(word, phrase, prefix).map((text) => `title:${text}`);
  return fc.oneof(word, word, word, phrase, prefix, title);
}

/** Queries in the portable language: the given leaves, with exclusions, alternatives and groups. */
export function queriesOf(leaf: fc.Arbitrary<string>, numRuns: number) {
  const { group } = fc.letrec<Record<string, string>>((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: leaf, weight: 4 },
      {
        arbitrary: fc.array(tie("term"), { minLength: 2, maxLength: 3 }).map((terms) => `(${terms.join(" OR ")})`),
        weight: 2,
      },
      { arbitrary: tie("group").map((text) => `(${text})`), weight: 1 },
    ),
    signed: fc.tuple(fc.constantFrom("", "", "", "-"), tie("term")).map((parts) => parts.join("")),
    group: fc.array(tie("signed"), { minLength: 1, maxLength: 3 }).map((terms) => terms.join(" ")),
  }));
  const queries = fc.sample(group, {
    numRuns: numRuns * Number(process.env.FOSSICK_RUNS ?? 1),
    seed: 1,
    unbiased: true,
  });
  return [...new Set(queries.map((query) => printQuery(parseQuery(query))))];
}

/** A strategy, and the portable query that means the same. */
interface Equivalents {
  strategy: string;
  portable: string;
}

const PORTABLE_OPERATORS = { AND: " ", OR: " OR ", NOT: " -" };

/** Strategies over the given terms, with few brackets, so that the order of the operators matters. */
export function strategiesOf(term: fc.Arbitrary<Equivalents>, numRuns: number): Equivalents[] {
  const join = (left: Equivalents, [operator, right]: [string, Equivalents]) => ({
    strategy: `${left.strategy} ${operator} ${right.strategy}`,
    portable: `(${left.portable})${PORTABLE_OPERATORS[operator]}(${right.portable})`,
  });
  const { chain } = fc.letrec<Record<string, Equivalents>>((tie) => {
    const bracketed = tie("chain").map((inner) => ({ ...inner, strategy: `(${inner.strategy})` }));
    const steps = fc.array(fc.tuple(fc.constantFrom("AND", "OR", "NOT"), tie("operand")), { maxLength: 3 });
    return {
      operand: fc.oneof({ maxDepth: 2 }, { arbitrary: term, weight: 3 }, bracketed),
      chain: fc.tuple(tie("operand"), steps).map(([first, rest]) => rest.reduce(join, first)),
    };
  });
  return fc.sample(chain, { numRuns: numRuns * Number(process.env.FOSSICK_RUNS ?? 1), seed: 1, unbiased: true });
}

const textTerms = fc
  .tuple(fc.constantFrom(...WORDS), fc.constantFrom(...WORDS))
  .chain(([one, other]) =>
    fc.constantFrom(
      { strategy: one, portable: one },
      { strategy: `${one} ${other}`, portable: `${one} ${other}` },
      { strategy: `“${one} ${other}”`, portable: `"${one} ${other}"` },
      { strategy: `${one.slice(0, 3)}*`, portable: `${one.slice(0, 3)}*` },
      { strategy: `${one}[ti]`, portable: `title:${one}` },
      { strategy: `${one} ${other} [Title]`, portable: `title:"${one} ${other}"` },
    ),
  );

/** Whether a document matches a query. It shares no code with the product's local checks. */
export function matches(node: QueryNode, document: Document): boolean {
  if (node.type === "not") return !matches(node.node, document);
  if (node.type === "and") return node.nodes.every((member) => matches(member, document));
  if (node.type === "or") return node.nodes.some((member) => matches(member, document));
  const sought = node.text.endsWith("*") ? ` ${node.text.slice(0, -1)}` : ` ${node.text} `;
  const texts = node.type === "field" ? [document.title] : [document.title, document.body];
  return texts.some((text) => ` ${text.toLowerCase()} `.includes(sought));
}

interface Trial {
  engine: Engine;
  documents: Document[];
  /** In the portable language. Random strategies are tried as well. */
  queries: string[];
  idOf(result: { url: string; id?: string }): number;
}

function isHonoured(engine: Engine, query: Query) {
  try {
    return explain(engine, query).lost.length === 0;
  } catch (error) {
    expect(error).toMatchObject({ code: "invalid-query", reason: "the query has no words to search for" });
    return false;
  }
}

/** Each query must find just the documents that match it, unless it is refused or part of it is reported. */
export async function compareWithTree({ engine, documents, queries, idOf }: Trial) {
  const cases = [
    ...queries.map((portable) => ({ query: portable, portable })),
    ...strategiesOf(textTerms, 100).map(({ strategy, portable }) => ({ query: booleanQuery(strategy), portable })),
  ];
  const honoured = cases.filter(({ query }) => isHonoured(engine, query));
  let telling = 0;
  for (const { query, portable } of honoured) {
    const tree = parseQuery(portable);
    const expected = documents.filter((document) => matches(tree, document)).map(({ id }) => id);
    const found = search(engine, query, { pace: false, strict: true, pageSize: 100 });
    const ids = (await found.all()).map(idOf).sort((a, b) => a - b);
    expect(ids, `${JSON.stringify(query)}, sent as ${explain(engine, query).sent}`).toEqual(expected);
    if (expected.length > 0 && expected.length < documents.length) telling++;
  }
  // Otherwise an engine could pass by reporting everything, or the queries by matching nothing.
  expect(honoured.length / cases.length).toBeGreaterThan(0.6);
  expect(telling / honoured.length).toBeGreaterThan(0.3);
}
