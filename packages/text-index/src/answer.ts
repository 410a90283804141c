// Answers a search or a request for suggestions from a store, wherever that keeps the index.
import type { Ask, Dialect, EnginePage, EngineTraits, Io, QueryNode, SuggestAsk, Warning } from "@fossick/core";
import { cannotHonour, warning } from "@fossick/core/internal";
import { addDays, isStrategy, readFilters } from "@fossick/core/query";
import { countFacets, filtersOf, keepIn, type Mask, passingAll } from "./filters.ts";
import { findBest } from "./find-best.ts";
import { findExact } from "./find-exact.ts";
import { HitMaker, type LocalResult } from "./hits.ts";
import { IndexView } from "./index-view.ts";
import { keepMatches } from "./match-tree.ts";
import type { Tally } from "./postings.ts";
import { nativeTree } from "./query-words.ts";
import { type Order, orderOf, Ranking } from "./ranking.ts";
import type { Store } from "./store.ts";
import { correctionOf, suggestionsFor } from "./suggestions.ts";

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

export const INDEX_TRAITS: Pick<EngineTraits, "dialect" | "sorts"> = { dialect: DIALECT, sorts: ["newest", "oldest"] };

/** All that a search's pages are cut from. */
export interface Answer {
  ranking: Ranking;
  scores: Tally;
  order: Order | undefined;
  hitMaker: HitMaker;
  findings: Pick<EnginePage, "total" | "facets" | "correction" | "warnings">;
}

type AnyAsk = Omit<Ask, "position">;

async function misfitWarnings(name: string, ask: AnyAsk, visible: Mask | undefined, store: Store): Promise<Warning[]> {
  const uses = [...(ask.where ?? []), ...(ask.facets ?? []), ...(ask.orderBy ? [ask.orderBy] : [])];
  const fields = new Map(uses.map(({ field }) => [field.name, field]));
  const warnings = [...fields.values()].map(async (field) => {
    const { length } = keepIn(visible, (await store.column(field)).misfits);
    const text = `${field.name} is not a ${field.type} in ${length} of the documents, and counts there as missing`;
    return length > 0 ? [warning(name, "partial", text)] : [];
  });
  return (await Promise.all(warnings)).flat();
}

/** The core checks `from` and `to` only on the results that it is given, so it could read many pages to find one. */
export function periodOf({ options }: Io): QueryNode[] {
  const { from, to } = readFilters(options);
  const nodes: QueryNode[] = [];
  if (from) nodes.push({ type: "field", field: "after", text: from });
  if (to) nodes.push({ type: "field", field: "before", text: addDays(to, 1) });
  return nodes;
}

export async function answerOf(
  name: string,
  ask: AnyAsk,
  io: Io,
  store: Store,
  period: QueryNode[] = periodOf(io),
): Promise<Answer> {
  const { params = {}, within } = io.options;
  const { signal } = io;
  const ignored = Object.keys(params).length > 0 && "params, since it has no server to give them to";
  const warnings = cannotHonour(name, ignored, io);
  const [measures, filters, order] = await Promise.all([
    store.measures(),
    filtersOf(ask.where ?? [], store),
    orderOf(ask, store),
  ]);
  const visible = passingAll(filters.filter(({ condition }) => !condition.isChoice));
  // Scores would tell how common a word is outside a scope. A caller's own `where` leaves the ranking as it is.
  const view = new IndexView(store, measures, { visible, judged: within?.length ? visible : undefined, signal });

  const tree = ask.tree ?? nativeTree(ask.text);
  const found = await (store.match === "best" ? findBest(tree, isStrategy(ask.query), view) : findExact(tree, view));
  const allowed = passingAll(filters);
  const ids = await keepMatches(found.ids, { type: "and", nodes: period }, view);
  const ranking = new Ranking(keepIn(allowed, ids), found.scores, order, measures.firsts);
  const [facets, correction, misfits] = await Promise.all([
    ask.facets && countFacets(ask.facets, ids, filters, store),
    correctionOf(ask.query, found.typos, allowed, view),
    misfitWarnings(name, ask, visible, store),
  ]);
  const findings = { total: ranking.total, facets, correction, warnings: [...warnings, ...misfits] };
  return { ranking, scores: found.scores, order, hitMaker: new HitMaker(found.clues, store), findings };
}

/** So many results from `offset` on. `next` is the offset of the next page. */
export async function pageFrom(
  { ranking, scores, order, hitMaker, findings }: Answer,
  offset: number,
  size: number,
  store: Store,
): Promise<Answer["findings"] & Pick<EnginePage<LocalResult, number>, "hits" | "next">> {
  const end = offset + size;
  const hits = ranking.slice(offset, end).map(async (id) => ({
    ...hitMaker.hitOf(await store.document(id)),
    score: scores.of(id) || undefined,
    orderValue: order?.shownValue?.(id),
  }));
  return { ...findings, hits: await Promise.all(hits), next: size > 0 && end < ranking.total ? end : undefined };
}

export async function suggestFrom({ text, limit, where = [] }: SuggestAsk, io: Io, store: Store): Promise<string[]> {
  const [measures, filters] = await Promise.all([store.measures(), filtersOf(where, store)]);
  const view = new IndexView(store, measures, { visible: passingAll(filters), signal: io.options.signal });
  return suggestionsFor(text, limit, view);
}
