import { abortable, type Signals, throwIfAborted } from "../abortable.ts";
import { checkKey, isCount } from "../checks.ts";
import type { Batch, Engine, Io, Place, ReadOptions } from "../engine.ts";
import type { Query } from "../options.ts";
import { matchResult } from "../query/match-result.ts";
import { planQuery } from "../query/plan-query.ts";
import { printQuery } from "../query/print-query.ts";
import { remember } from "../remember.ts";
import { blameEngine } from "../request/blame.ts";
import type { Channel } from "../request/exchange.ts";
import type { Json, Result, Warning } from "../result.ts";
import { SearchError } from "../search-error.ts";
import { cannotHonour, warning } from "../warning.ts";
import { fetchPage } from "./fetch-page.ts";
import { shortHash } from "./hash.ts";
import { normalizeHit } from "./normalize-hit.ts";
import { checkPlace, choosePageSize } from "./place.ts";

/** What all the engines of one search share. */
export interface Session extends Pick<Channel, "options" | "onResponse"> {
  query: Query;
}

/** Reads any page of one engine for one search. */
export type Pager<R extends Result = Result> = (
  place: Json | undefined,
  signals: Signals,
  options?: ReadOptions,
) => Promise<Batch<R>>;

export const resultKeys = (engine: Engine, result: Result): string[] =>
  engine.keys?.(result) ?? (result.id ? [result.url, `#${result.id}`] : [result.url]);

export function openPager<R extends Result>(engine: Engine<R>, session: Session): Pager<R> {
  const { options, query } = session;
  const { name, ceiling = Infinity, start = 0 } = engine;
  const state: Io["state"] = {};
  const inner = new Map<Engine, Pager>();
  /** The page on which each result first came, which tells a service that repeats itself from a page read twice. */
  const firstSeen = new Map<string, number>();
  let plan: ReturnType<typeof planQuery> | undefined;

  /** What lets an engine made of engines read them. */
  const readerFor =
    ({ signals }: Channel, outer: ReadOptions): Io["read"] =>
    <Inner extends Result>(
      other: Engine<Inner>,
      place?: Json,
      { deadline = Infinity, wholePage = outer.wholePage }: ReadOptions = {},
    ) => {
      const pager = inner.get(other) ?? openPager(other, session);
      inner.set(other, pager);
      // The search's own signals are passed on, since this read may outlast the page that began it.
      return abortable(signals, deadline, (signal) => pager(place, [...signals, signal], { wholePage })) as Promise<
        Batch<Inner>
      >;
    };

  async function readPage(
    at: Json | undefined,
    channel: Channel,
    readOptions: ReadOptions,
    warnings: Warning[],
  ): Promise<Batch<R>> {
    const started = Date.now();
    const { warn } = channel;
    const report = (what: string): number => warnings.push(...cannotHonour(name, what, session));
    checkKey(engine);
    plan ??= planQuery(engine, query, options);
    const { sent, local, lost } = plan;
    lost.forEach(report);

    // A local filter drops an unknown share of each page, so the limit says little about the size needed.
    const limit = readOptions.wholePage || local[0] ? Infinity : (options.limit ?? 500);
    const [position, fixedSize, number, before, lastBefore]: Place = at ? checkPlace(at, engine) : [start, 0, 1, 0, ""];
    const pageSize = fixedSize || choosePageSize(engine, options.pageSize, Math.min(limit, ceiling - before));
    const ask = { position, pageSize, limit, contact: options.contact, ...sent };
    const [page, base] = await fetchPage(engine, ask, channel, { state, read: readerFor(channel, readOptions) });
    const { hits } = page;
    const total = isCount(page.total) ? page.total : undefined;
    for (const given of page.warnings ?? [])
      warnings.push(typeof given === "string" ? warning(name, "partial", given) : given);

    const readable = hits
      .map((hit, i) => normalizeHit(hit, name, before + i + 1, base, options.raw))
      .filter((result) => !!result);
    const count = before + hits.length;
    if (!readable[0] && (hits.length || (total && number === 1 && !engine.engines)))
      throw new SearchError("parse", "no result in the reply could be read");
    if (readable.length < hits.length)
      warn("skipped", `${hits.length - readable.length} unreadable entries on page ${number} were left out`);

    const last = shortHash(`${readable.slice(-3).map(({ url }) => url)}`);
    let hasNext = page.next !== undefined && page.next !== null;
    if (!engine.engines) {
      const isNew = (key: string): boolean => last !== lastBefore && (firstSeen.get(key) ?? number) >= number;
      const fresh = readable.map((result) => resultKeys(engine, result)).filter((keys) => keys.every(isNew));
      for (const keys of fresh) for (const key of keys) remember(firstSeen, key, number);
      const reached = fresh[0] ? count : before;
      const promised = (total ?? 0) > reached;
      const stuck = !fresh[0] && (hasNext || hits[0]);
      const capped = count >= ceiling && (hasNext || promised);
      hasNext &&= !stuck && !capped;
      const explained = warnings.some(({ code }) => code === "ceiling" || code === "ended-early");
      if (capped) warn("ceiling", `the service gives only its first ${ceiling} results`);
      else if (!hasNext && !explained && (stuck || (promised && !engine.roughTotal))) {
        const shortfall = promised ? `after ${reached} of ${total}` : "although more were promised";
        warn("ended-early", `the results ended on page ${number}, ${shortfall}`);
      }
    }

    const results = readable.filter((result) =>
      local.every((node) => {
        const match = matchResult(node, result, `${result.title} ${result.description ?? ""}`);
        if (match === undefined) report(`${printQuery(node)} for results without a date`);
        return match !== false;
      }),
    );
    options.onEvent?.({ type: "page", engine: name, number, count: results.length, total, time: Date.now() - started });
    const nextSize = engine.pageSize?.resizable ? 0 : pageSize;
    const next: Place | undefined = hasNext ? [page.next as Json, nextSize, number + 1, count, last] : undefined;
    return { results, place: [page.here ?? position, pageSize, number, before, lastBefore], next, total, warnings };
  }

  return (place, signals, readOptions = {}) => {
    const warnings: Warning[] = [];
    const warn: Channel["warn"] = (code, text) => warnings.push(warning(name, code, text));
    return readPage(place, { engine, signals, warn, ...session }, readOptions, warnings).catch((thrown) => {
      throwIfAborted(signals);
      throw blameEngine(thrown, engine, options);
    });
  };
}
