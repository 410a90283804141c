// Whether documents satisfy a query to the letter.
import type { QueryNode } from "@fossick/core";
import { type Address, addressOf, isOfType, matchResult, siteTest } from "@fossick/core/query";
import { hasWords, lazyPattern, parseUrl } from "@fossick/core/text";
import type { DetailName } from "./documents.ts";
import type { IndexView } from "./index-view.ts";
import { holdersOf } from "./postings.ts";
import { isTextual, type Leaf, rowOf } from "./query-words.ts";
import { BODY, type Store, TITLE, type Zone } from "./store.ts";

/** Whether a document satisfies a leaf; `undefined` if it does not show, as when it has no date. */
type LeafTest = (id: number) => boolean | undefined;

/** A sign that makes another word of a word: `.NET`, `#tag`, `@user`, `$PATH`. */
const SIGNED_WORD = /* @__PURE__ */ lazyPattern("^[.#@$][\\p{L}\\p{N}]+", "u");

const AT_MOST_ONE_FOLDER = /^(\w+:\/\/)?[^/]*(\/[^/%]*\/?)?$/;

/** Testing an address, a date or a symbol costs about as much as reading this many postings. */
const WORK_OF_A_DETAIL = 50;
const DOCUMENTS_AT_A_TIME = 500;

/** The documents' addresses, each read once for all the leaves of a query. */
type Addresses = Map<string, Address>;

/** A test by one detail, which is worked out once for each of its values. */
async function detailTest(
  name: DetailName,
  store: Store,
  test: (value: string) => boolean | undefined,
): Promise<LeafTest> {
  const valueAt = await store.detail(name);
  const verdicts = new Map<string, boolean | undefined>();
  return (id) => {
    const value = valueAt(id);
    if (!verdicts.has(value)) verdicts.set(value, test(value));
    return verdicts.get(value);
  };
}

async function addressTest(site: string, store: Store, addresses: Addresses): Promise<LeafTest> {
  const urlOf = await store.detail(AT_MOST_ONE_FOLDER.test(site) ? "folder" : "address");
  const isOnSite = siteTest(site);
  return (id) => {
    const written = urlOf(id);
    let address = addresses.get(written);
    if (!address) {
      const url = parseUrl(written, store.base);
      if (!url) return false;
      address = addressOf(url);
      addresses.set(written, address);
    }
    return isOnSite(address);
  };
}

async function fieldTest(leaf: Leaf & { type: "field" }, store: Store, addresses: Addresses): Promise<LeafTest> {
  const { field, text } = leaf;
  if (field === "site") return addressTest(text, store, addresses);
  if (field === "filetype") return detailTest("ending", store, (pathname) => isOfType({ pathname }, text));
  if (field !== "after" && field !== "before") return () => undefined;
  return detailTest("day", store, (published) => matchResult(leaf, { url: "", title: "", published }, ""));
}

async function symbolTest(symbol: string, inTitleOnly: boolean, store: Store): Promise<LeafTest> {
  const symbolsOf = await store.detail(inTitleOnly ? "title-symbols" : "symbols");
  const wanted = symbol.toLowerCase();
  return (id) => symbolsOf(id).includes(wanted);
}

async function wordsTest(leaf: Leaf, zones: Zone[], view: IndexView): Promise<LeafTest> {
  const row = await rowOf(leaf, view);
  const holds = new Uint8Array(view.store.size);
  const mark = (id: number): void => {
    holds[id] = 1;
  };
  for (const zone of zones) {
    if (row.length > 1) await view.find(row, zone, mark);
    else for (const word of row.flat()) holdersOf(word, zone).forEach(mark);
  }
  await view.spend(holds.length);
  return (id) => holds[id] === 1;
}

async function leafTest(leaf: Leaf, view: IndexView, addresses: Addresses): Promise<LeafTest> {
  if (leaf.type === "field" && !isTextual(leaf)) return fieldTest(leaf, view.store, addresses);
  const inTitleOnly = leaf.type === "field";
  if (!hasWords(leaf.text)) return symbolTest(leaf.text, inTitleOnly, view.store);
  const hasRow = await wordsTest(leaf, inTitleOnly ? [TITLE] : [TITLE, BODY], view);
  const signed = ".#@$".includes(leaf.text.charAt(0)) ? SIGNED_WORD().exec(leaf.text)?.[0] : undefined;
  if (signed === undefined) return hasRow;
  const hasSign = await symbolTest(signed, inTitleOnly, view.store);
  return (id) => hasRow(id) && hasSign(id);
}

/** A test of whether a node may come out as `wanted`. */
function compile(node: QueryNode, wanted: boolean, tests: Map<string, LeafTest>): (id: number) => boolean {
  if (node.type === "not") return compile(node.node, !wanted, tests);
  if ("nodes" in node) {
    const members = node.nodes.map((member) => compile(member, wanted, tests));
    // An `and` is false as soon as one member is, and an `or` only when all are.
    const decisive = (node.type === "and") !== wanted;
    return (id) => {
      for (const test of members) if (test(id) === decisive) return decisive;
      return !decisive;
    };
  }
  const test = tests.get(JSON.stringify(node)) as LeafTest;
  return (id) => (test(id) ?? wanted) === wanted;
}

function leavesOf(node: QueryNode): Leaf[] {
  if (node.type === "not") return leavesOf(node.node);
  return "nodes" in node ? node.nodes.flatMap(leavesOf) : [node];
}

/** Those of the documents that satisfy a tree. A document is not dropped for what it does not show. */
export async function keepMatches(ids: number[], tree: QueryNode, view: IndexView): Promise<number[]> {
  const leaves = leavesOf(tree);
  if (leaves.length === 0 || ids.length === 0) return ids;
  const distinct = new Map(leaves.map((leaf) => [JSON.stringify(leaf), leaf]));
  // A built index then fetches its parts side by side.
  const rows = await Promise.all([...distinct.values()].filter(isTextual).map((leaf) => rowOf(leaf, view)));
  await view.prepare(rows.filter((row) => row.length > 1));
  const tests = new Map<string, LeafTest>();
  const addresses: Addresses = new Map();
  for (const [key, leaf] of distinct) tests.set(key, await leafTest(leaf, view, addresses));

  const satisfies = compile(tree, true, tests);
  const isPlain = (leaf: Leaf): boolean => isTextual(leaf) && hasWords(leaf.text);
  const workOfEach = leaves.reduce((sum, leaf) => sum + (isPlain(leaf) ? 1 : WORK_OF_A_DETAIL), 0);
  const kept: number[] = [];
  for (let start = 0; start < ids.length; start += DOCUMENTS_AT_A_TIME) {
    const some = ids.slice(start, start + DOCUMENTS_AT_A_TIME);
    kept.push(...some.filter(satisfies));
    await view.spend(some.length * workOfEach);
  }
  return kept;
}
