import type { QueryNode } from "@fossick/core";
import { hasWords, lazyPattern, matchResult } from "@fossick/core/internal";
import type { DocumentIndex } from "./document-index.ts";
import type { LocalDocument } from "./documents.ts";
import { isTextual, type Leaf, rowOf } from "./query-words.ts";

/** Whether a document satisfies a leaf; `undefined` if it does not show, as when it has no date. */
type LeafTest = (id: number) => boolean | undefined;

/** A sign that makes another word of a word: `.NET`, `#tag`, `@user`, `$PATH`. */
const SIGNED_WORD = /* @__PURE__ */ lazyPattern("^[.#@$][\\p{L}\\p{N}]+", "u");

function leafTest(leaf: Leaf, index: DocumentIndex): LeafTest {
  const documentOf = (id: number): LocalDocument => index.documents[id] as LocalDocument;
  if (!isTextual(leaf)) return (id) => matchResult(leaf, documentOf(id), "");

  const inTitleOnly = leaf.type === "field";
  const hasSymbol = (id: number, symbol: string): boolean =>
    (inTitleOnly ? documentOf(id).title.toLowerCase() : index.symbolsOf(id)).includes(symbol.toLowerCase());
  if (!hasWords(leaf.text)) return (id) => hasSymbol(id, leaf.text);

  const row = rowOf(leaf, index);
  const fields = inTitleOnly ? [index.titles] : [index.titles, index.bodies];
  const holders = fields.map((field) => field.countRow(row));
  const signed = SIGNED_WORD().exec(leaf.text)?.[0];
  return (id) => holders.some((counts) => counts.has(id)) && (signed === undefined || hasSymbol(id, signed));
}

/**
 * Gives a test of whether a document satisfies a tree, to the letter. A document is not dropped for what it does not
 * show. A leaf is looked up when it is first needed, and only once.
 */
export function treeMatcher(tree: QueryNode, index: DocumentIndex): (id: number) => boolean {
  const testsByText = new Map<string, LeafTest>();

  function testOf(leaf: Leaf): LeafTest {
    const key = JSON.stringify(leaf);
    const test = testsByText.get(key) ?? leafTest(leaf, index);
    testsByText.set(key, test);
    return test;
  }

  /** A test of whether the node may come out as `wanted`. */
  function compile(node: QueryNode, wanted: boolean): (id: number) => boolean {
    if (node.type === "not") return compile(node.node, !wanted);
    if ("nodes" in node) {
      const members = node.nodes.map((member) => compile(member, wanted));
      // An `and` is false as soon as one member is, and an `or` only when all are.
      const needsAll = (node.type === "and") === wanted;
      return needsAll ? (id) => members.every((test) => test(id)) : (id) => members.some((test) => test(id));
    }
    let test: LeafTest | undefined;
    return (id) => {
      test ??= testOf(node);
      return (test(id) ?? wanted) === wanted;
    };
  }

  return compile(tree, true);
}
