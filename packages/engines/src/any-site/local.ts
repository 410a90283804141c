import {
  type Ask,
  type Dialect,
  defineEngine,
  type Engine,
  type Hit,
  type QueryNode,
  type Result,
} from "@fossick/core";
import type MiniSearch from "minisearch";
import {
  checkOption,
  collapseSpaces,
  containsWords,
  type EngineOptions,
  hasWords,
  matchResult,
  safeUrl,
  shortHash,
  wordsOf,
} from "../kit/index.ts";

/** Something to be found. Its other fields are passed on to its result. */
export interface LocalDocument extends Partial<Omit<Result, "engine" | "rank" | "normalizedScore">> {
  url: string;
  title: string;
  /** The plain text to search, besides the title and description. */
  text?: string;
}

export interface LocalOptions<Document extends LocalDocument = LocalDocument> extends EngineOptions {
  documents: Iterable<Document>;
  /** What relative document URLs are resolved against. */
  url?: string;
}

const DIALECT: Dialect = {
  phrase: true,
  not: "-$",
  or: " OR ",
  brackets: true,
  fields: { title: "title:$", site: "site:$", filetype: "filetype:$" },
  skipPunctuation: true,
};
const SNIPPET_LENGTH = 200;

/** Every string but addresses and dates is searched, so documents need no particular name for their body. */
const bodyOf = (document: LocalDocument): string =>
  Object.entries(document)
    .filter(
      ([name, value]) => typeof value === "string" && !/^(url|title|id|published|changed|indexed)$|Url$/.test(name),
    )
    .map(([, value]) => value)
    .join(" ");

async function buildIndex(documents: LocalDocument[]): Promise<MiniSearch> {
  const { default: Index } = await import("minisearch");
  const index = new Index({ fields: ["title", "body"], tokenize: wordsOf, searchOptions: { boost: { title: 3 } } });
  index.addAll(documents.map((document, id) => ({ id, title: document.title, body: bodyOf(document) })));
  return index;
}

function wantedWords(node: QueryNode): string[] {
  if ("nodes" in node) return node.nodes.flatMap(wantedWords);
  return node.type === "not" || (node.type === "field" && node.field !== "title") ? [] : wordsOf(node.text);
}

/** The query as it is matched: an author is a phrase, and punctuation between words asks for nothing. */
function asMatched(node: QueryNode): QueryNode {
  if (node.type === "field" && node.field === "author") return { type: "phrase", text: node.text };
  if (!("nodes" in node)) return node;
  const kept = node.nodes.filter((member) => member.type !== "word" || hasWords(member.text));
  return { ...node, nodes: (wantedWords(node)[0] ? kept : node.nodes).map(asMatched) };
}

/** Whether every match holds a wanted word, and so is among those that the index finds. */
function needsWord(node: QueryNode): boolean {
  if (!("nodes" in node)) return !!wantedWords(node)[0];
  return node.type === "or" ? node.nodes.every(needsWord) : node.nodes.some(needsWord);
}

/** Where the first wanted word stands. Those have lost their accents, so the text's words must too. */
function firstMatch(text: string, words: string[]): number {
  for (const { 0: run, index } of text.matchAll(/\S{1,40}/gu)) {
    if (wordsOf(run).some((word) => words.includes(word))) return index;
  }
  return 0;
}

function snippet(body: string, words: string[]): string {
  const text = collapseSpaces(body);
  const first = firstMatch(text, words);
  const start = first < 60 ? 0 : text.lastIndexOf(" ", first - 40) + 1 || first;
  const cut = text.slice(start, start + SNIPPET_LENGTH);
  const ends = start + SNIPPET_LENGTH >= text.length;
  return `${start ? "…" : ""}${ends ? cut : `${cut.replace(/ \S*$|\p{Cs}$/u, "")}…`}`;
}

/** The index ranks; the query's tree decides, since the index knows nothing of phrases. */
function find(index: MiniSearch, documents: LocalDocument[], ask: Ask<number>): { hit: () => Hit }[] {
  const { text } = ask;
  const tree = ask.tree && asMatched(ask.tree);
  const words = tree ? wantedWords(tree) : wordsOf(text);
  const scores = new Map(
    index.search(words.join(" "), { combineWith: tree ? "OR" : "AND" }).map(({ id, score }) => [id as number, score]),
  );
  const unranked = (tree ? needsWord(tree) : words[0]) ? [] : [...documents.keys()].filter((id) => !scores.has(id));
  return [...scores.keys(), ...unranked].flatMap((id) => {
    const document = documents[id] as LocalDocument;
    const body = bodyOf(document);
    const whole = `${document.title} ${body}`;
    if (tree ? matchResult(tree, document, whole) === false : !words.length && !containsWords(whole, text)) return [];
    const { text: _, ...fields } = document;
    return {
      hit: () => ({
        ...fields,
        description: fields.description ?? snippet(body, words),
        score: scores.get(id),
        raw: document,
      }),
    };
  });
}

/**
 * An embedded index over your own documents, built on the first search. It needs no network.
 *
 * @example local({ documents: [{ url: "https://example.org/otters", title: "Otters", text: "They float." }] })
 */
export function local<Document extends LocalDocument>(
  options: LocalOptions<Document>,
): Engine<Result & Omit<Document, "text">> {
  checkOption(options?.documents?.[Symbol.iterator], "documents", "a list of { url, title, text }");
  const documents = Array.from(options.documents, (document, i): LocalDocument => {
    const url = safeUrl(document?.url, options.url);
    checkOption(
      url && typeof document.title === "string",
      `document ${i + 1}`,
      "an object with a title and an absolute url",
    );
    return { ...document, url: url as string };
  });
  let index: MiniSearch | undefined;
  const engine = defineEngine({
    name: "local",
    identity: shortHash(documents.map((each) => shortHash(`${each.url} ${each.title} ${bodyOf(each)}`)).join("")),
    dialect: DIALECT,
    pageSize: { default: 20, max: 1000, resizable: true },
    async page(ask, io) {
      index ??= await buildIndex(documents);
      io.state.found ??= find(index, documents, ask);
      const found = io.state.found as ReturnType<typeof find>;
      const end = ask.position + ask.pageSize;
      return {
        hits: found.slice(ask.position, end).map(({ hit }) => hit()),
        total: found.length,
        next: end < found.length ? end : undefined,
      };
    },
  });
  return engine as Engine<Result & Omit<Document, "text">>;
}
