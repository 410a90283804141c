import { abortable, type Signals, throwIfAborted } from "../abortable.ts";
import { checkKey, isCount } from "../checks.ts";
import type { Engine, Io, ReadOptions } from "../engine.ts";
import type { Ask, Batch } from "../engine-page.ts";
import type { Query } from "../options.ts";
import { checkResults, planWarnings } from "../query/check-results.ts";
import { type Plan, planQuery } from "../query/plan-query.ts";
import { blameEngine } from "../request/blame.ts";
import type { Channel } from "../request/channel.ts";
import { emit } from "../request/emit.ts";
import type { Json, Result, Warning } from "../result.ts";
import { SearchError } from "../search-error.ts";
import { DEFAULT_LIMIT } from "../settle-options.ts";
import { collapseSpaces } from "../text/strip-tags.ts";
import { warning } from "../warning.ts";
import { type FetchedPage, fetchPage } from "./fetch-page.ts";
import { normalizeHit } from "./normalize-hit.ts";
import { endingOf, PageEnd, type PageFacts } from "./page-end.ts";
import { checkPlace, choosePageSize, firstPlace, type PagePlace, writePlace } from "./place.ts";

/** What all the engines of one search share. */
export interface Session extends Pick<Channel, "options" | "onResponse"> {
  query: Query;
}

/** Reads any page of one engine for one search. */
export class Pager<R extends Result = Result> {
  private readonly engine: Engine<R>;
  private readonly session: Session;
  private readonly end: PageEnd;
  private readonly state: Io["state"] = {};
  private readonly innerPagers = new Map<Engine, Pager>();
  private plan: Plan | undefined;

  constructor(engine: Engine<R>, session: Session) {
    this.engine = engine;
    this.session = session;
    this.end = new PageEnd(engine);
  }

  /** The page at `place`, or the first. It fails with an abort's reason, or with an error that names the engine. */
  async read(place: Json | undefined, signals: Signals, readOptions: ReadOptions = {}): Promise<Batch<R>> {
    try {
      return await this.readPage(place, signals, readOptions);
    } catch (thrown) {
      throwIfAborted(signals);
      throw blameEngine(thrown, this.engine, this.session.options);
    }
  }

  private async readPage(stored: Json | undefined, signals: Signals, readOptions: ReadOptions): Promise<Batch<R>> {
    const { engine, session } = this;
    const started = Date.now();

    checkKey(engine);
    this.plan ??= planQuery(engine, session.query, session.options);
    const warnings = planWarnings(this.plan, engine.name, session);

    const place = stored ? checkPlace(stored, engine) : firstPlace(engine);
    const ask = this.askFor(place, this.plan, readOptions);
    const fetched = await fetchPage(engine, ask, this.channel(ask.text, signals, warnings), {
      state: this.state,
      read: this.innerReader(signals, readOptions),
    });

    const facts = this.readFacts(fetched, place, warnings);
    // An engine made of engines may repeat results, and each engine inside it has been judged by itself.
    const hasNext = engine.engines ? facts.offersNext : this.end.goesOn(facts);
    const { kept: results, warnings: doubts } = checkResults(facts.results, this.plan, engine.name, session);
    warnings.push(...doubts);

    const { total } = facts;
    const { pageNumber: number } = place;
    const time = Date.now() - started;
    emit(session.options, { type: "page", engine: engine.name, number, count: results.length, total, time });

    const here = { ...place, position: fetched.page.here ?? place.position, pageSize: ask.pageSize };
    const next = hasNext ? writePlace(this.placeAfter(here, fetched, facts)) : undefined;
    const correction = collapseSpaces(fetched.page.correction ?? "") || undefined;
    return { results, place: writePlace(here), next, total, warnings, correction };
  }

  private askFor(place: PagePlace, { sent, local }: Plan, { wholePage }: ReadOptions): Ask {
    const { options } = this.session;
    // A local filter drops an unknown share of each page, so the limit says little about the size needed.
    const limit = wholePage || local.length > 0 ? Infinity : (options.limit ?? DEFAULT_LIMIT);
    const leftUnderCeiling = (this.engine.ceiling ?? Infinity) - place.resultsBefore;
    const pageSize = place.pageSize || choosePageSize(this.engine, options.pageSize, Math.min(limit, leftUnderCeiling));
    return { position: place.position, pageSize, limit, contact: options.contact, ...sent };
  }

  private channel(query: string, signals: Signals, warnings: Warning[]): Channel {
    const { engine } = this;
    const { options, onResponse } = this.session;
    return {
      engine,
      options,
      signals,
      query,
      onResponse,
      warn: (code, text) => warnings.push(warning(engine.name, code, text)),
    };
  }

  /** What lets an engine made of engines read them. */
  private innerReader(signals: Signals, outer: ReadOptions): Io["read"] {
    return <Inner extends Result>(engine: Engine<Inner>, place?: Json, readOptions: ReadOptions = {}) => {
      const { deadline = Infinity, wholePage = outer.wholePage } = readOptions;
      const pager = this.innerPagers.get(engine) ?? new Pager<Result>(engine, this.session);
      this.innerPagers.set(engine, pager);
      // The search's own signals are passed on, since this read may outlast the page that began it.
      const reading = abortable(signals, deadline, (signal) => pager.read(place, [...signals, signal], { wholePage }));
      return reading as Promise<Batch<Inner>>;
    };
  }

  /** Makes results of a page's hits. It throws if the service had some, and none can be read. */
  private readFacts(
    { page, base }: FetchedPage<R>,
    place: PagePlace,
    warnings: Warning[],
  ): PageFacts & { results: R[] } {
    const { name, engines } = this.engine;
    const { hits } = page;
    const total = isCount(page.total) ? page.total : undefined;
    for (const given of page.warnings ?? []) {
      warnings.push(typeof given === "string" ? warning(name, "partial", given) : given);
    }

    const results = hits
      .map((hit, offset) => normalizeHit(hit, name, place.resultsBefore + offset + 1, base, this.session.options.raw))
      .filter((result) => result !== undefined);
    const offersNext = page.next !== undefined && page.next !== null;
    const isFirst = place.pageNumber === 1;
    const claimsResults = hits.length > 0 || (Boolean(total) && isFirst && !engines);
    // A later page may hold only faulty entries. It can be passed over if the end is known, by a total or by being there.
    const canPassOver = !isFirst && (!offersNext || total !== undefined);
    if (results.length === 0 && claimsResults && !canPassOver)
      throw new SearchError("parse", "no result in the reply could be read");
    const skipped = hits.length - results.length;
    if (skipped > 0) {
      warnings.push(
        warning(name, "skipped", `${skipped} unreadable entries on page ${place.pageNumber} were left out`),
      );
    }

    return { place, results, entryCount: hits.length, total, offersNext, warnings };
  }

  private placeAfter(here: PagePlace, { page }: FetchedPage<R>, facts: PageFacts): PagePlace {
    return {
      position: page.next ?? null,
      pageSize: this.engine.pageSize?.resizable ? 0 : here.pageSize,
      pageNumber: here.pageNumber + 1,
      resultsBefore: here.resultsBefore + facts.entryCount,
      previousEnding: endingOf(facts.results),
    };
  }
}
