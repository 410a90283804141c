import {
  type Ask,
  type Dialect,
  defineEngine,
  type Engine,
  type Hit,
  type NamedEngine,
  type Query,
  type Result,
} from "@fossick/core";
import { checkOption, loadPart, safeUrl, shortHash } from "@fossick/core/internal";
import { type EngineOptions, reportUnknownOptions } from "@fossick/engines/kit";
import { loadAnalysis } from "./analysis.ts";
import { DocumentIndex } from "./document-index.ts";
import { bodyOf, type LocalDocument } from "./documents.ts";
import { findBest } from "./find-best.ts";
import { findExact } from "./find-exact.ts";
import { asMatched, nativeTree } from "./query-words.ts";
import type { Ranking } from "./scores.ts";
import { snippet } from "./snippet.ts";
import { spellingOf, suggestionsFor } from "./suggestions.ts";
import { correct } from "./typos.ts";
import { WordForms } from "./word-forms.ts";

export type { LocalDocument };

export interface LocalOptions<Document extends LocalDocument = LocalDocument> extends EngineOptions {
  documents: Iterable<Document>;
  /** What relative document URLs are resolved against. */
  url?: string;
  /**
   * `"exact"` finds the documents that have every word as it is typed, apart from case and accents.
   *
   * `"best"` ranks those that have any of the words, with English stemming and stop words. The last word may be
   * unfinished, and small typos are forgiven. Phrases, exclusions, fields and Boolean strategies still bind exactly.
   *
   * Default: `"exact"`.
   */
  match?: "exact" | "best";
}

const DIALECT: Dialect = {
  phrase: true,
  not: "-$",
  or: " OR ",
  brackets: true,
  prefix: true,
  prefixInQuotes: true,
  fields: { title: "title:$", site: "site:$", filetype: "filetype:$" },
  tags: { tiab: "$", tw: "$" },
  skipPunctuation: true,
};

function readDocuments(options: LocalOptions): LocalDocument[] {
  checkOption(options?.documents?.[Symbol.iterator], "documents", "a list of { url, title, text }");
  return Array.from(options.documents, (document, i) => {
    const url = safeUrl(document?.url, options.url);
    const isValid = url !== undefined && typeof document.title === "string";
    checkOption(isValid, `document ${i + 1}`, "an object with a title and an absolute url");
    return { ...document, url };
  });
}

const isStrategy = (query: Query): boolean => typeof query === "object" && "boolean" in query;

/** The query as it was probably meant, if it has a typo. A strategy's tags could be taken for words, so it has none. */
function correctionOf(query: Query, { typos }: Ranking, index: DocumentIndex): string | undefined {
  if (typos.size === 0 || isStrategy(query)) return undefined;
  const typed = typeof query === "string" ? query : Object.values(query).join(" ");
  const corrected = correct(typed, (word) => {
    const [meant] = typos.get(word) ?? [];
    return meant === undefined ? undefined : spellingOf(meant, index);
  });
  return corrected === typed ? undefined : corrected;
}

/** By date, if that is asked for. Undated documents come last, and those of one date keep their rank. */
function inOrder(ranking: Ranking, sort: Ask["sort"], documents: LocalDocument[]): Ranking {
  if (sort !== "newest" && sort !== "oldest") return ranking;
  const timeOf = (id: number): number => Date.parse(documents[id]?.published ?? documents[id]?.changed ?? "");
  const timed = ranking.ids.map((id) => ({ id, time: timeOf(id) }));
  const dated = timed.filter(({ time }) => !Number.isNaN(time));
  const undated = timed.filter(({ time }) => Number.isNaN(time));
  dated.sort((a, b) => (sort === "newest" ? b.time - a.time : a.time - b.time));
  return { ...ranking, ids: [...dated, ...undated].map(({ id }) => id) };
}

function toHit(id: number, ranking: Ranking, documents: LocalDocument[]): Hit {
  const document = documents[id] as LocalDocument;
  const { text: _, ...fields } = document;
  const description = fields.description ?? snippet(bodyOf(document), ranking.wordsToShow(id));
  return { ...fields, description, score: ranking.scores.get(id), raw: document };
}

/**
 * An embedded index over your own documents, built on the first search. It needs no network.
 *
 * @example local({ documents: [{ url: "https://example.org/otters", title: "Otters", text: "They float." }] })
 * @example local({ documents, match: "best" })
 */
export function local<Document extends LocalDocument>(
  options: LocalOptions<Document>,
): NamedEngine<"local", Result & Omit<Document, "text">> {
  reportUnknownOptions("local", options, ["url", "documents", "match"]);
  const documents = readDocuments(options);
  const { match = "exact" } = options;
  checkOption(match === "exact" || match === "best", "match", '"exact" or "best"');
  const contents = shortHash(documents.map((each) => shortHash(`${each.url} ${each.title} ${bodyOf(each)}`)).join(""));
  let builtIndex: DocumentIndex | undefined;
  let forms: WordForms | undefined;

  async function getIndex(): Promise<DocumentIndex> {
    const { default: Tree } = await loadPart(import("minisearch/SearchableMap"));
    builtIndex ??= new DocumentIndex(documents, Tree);
    return builtIndex;
  }

  async function find({ tree, text, query }: Ask<number>, index: DocumentIndex): Promise<Ranking> {
    const matched = tree ? asMatched(tree) : nativeTree(text);
    if (match === "exact") return findExact(matched, index);
    const analysis = await loadAnalysis();
    forms ??= new WordForms(index, analysis);
    return findBest(matched, isStrategy(query), index, forms);
  }

  const engine = defineEngine({
    name: "local",
    identity: match === "exact" ? contents : [contents, match],
    dialect: DIALECT,
    sorts: ["newest", "oldest"],
    pageSize: { default: 20, max: 1000, resizable: true },
    suggestions: { complete: async ({ text, limit }) => suggestionsFor(text, limit, await getIndex()) },
    async page(ask, io) {
      const index = await getIndex();
      io.state.ranking ??= inOrder(await find(ask, index), ask.sort, documents);
      const ranking = io.state.ranking as Ranking;
      const { ids } = ranking;
      const end = ask.position + ask.pageSize;
      return {
        hits: ids.slice(ask.position, end).map((id) => toHit(id, ranking, documents)),
        total: ids.length,
        next: end < ids.length ? end : undefined,
        correction: correctionOf(ask.query, ranking, index),
      };
    },
  });
  return engine as Engine<Result & Omit<Document, "text">>;
}
