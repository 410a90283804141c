import { abortable, type Signals, throwIfAborted } from "../abortable.ts";
import { checkKey, DEFAULT_LIMIT, isCount, isCounting } from "../checks.ts";
import type { Engine, Io, ReadOptions } from "../engine/engine.ts";
import { forwardsQuery, inside, isWrapper, type ServerOptions } from "../engine/nesting.ts";
import type { Ask, Batch, EnginePage, Findings } from "../engine/page.ts";
import type { Query } from "../options.ts";
import { checkDateOrder, checkResults, planWarnings } from "../query/check-results.ts";
import { type Plan, planQuery } from "../query/plan-query.ts";
import { blameEngine } from "../request/blame.ts";
import type { Channel } from "../request/channel.ts";
import { emit } from "../request/emit.ts";
import type { Json, Result, Warning } from "../result.ts";
import { SearchError } from "../search-error.ts";
import { collapseSpaces } from "../text/html.ts";
import { warning } from "../warning.ts";
import { type FetchedPage, fetchPage } from "./fetch-page.ts";
import { normalizeHit } from "./normalize-hit.ts";
import { endingOf, PageEnd, type PageFacts } from "./page-end.ts";
import {
  checkPlace,
  choosePageSize,
  firstPlace,
  isJump,
  type PagePlace,
  placeAt,
  readPlace,
  writePlace,
} from "./place.ts";

/** What all the engines of one search share. */
export interface Session extends Pick<Channel, "options" | "onResponse"> {
  query: Query;
  /** The offset of the first result to deliver, if the search has others to pass over. */
  firstWanted: number;
}

/** A page to fetch. */
interface WantedPage {
  place: PagePlace;
  ask: Ask;
  plan: Plan;
  isJump: boolean;
}

/** Reads any page of one engine for one search. */
export class Pager<R extends Result = Result> {
  private readonly engine: Engine<R>;
  private readonly session: Session;
  private readonly end: PageEnd;
  private readonly state: Io["state"] = {};
  private readonly innerPagers = new Map<Engine, Pager>();
  private plan: Plan | undefined;
  private innerReads = 0;
  /** The size that the caller asks for, until a reply of that size has proved too large. */
  private pageSize: number | undefined;

  constructor(engine: Engine<R>, session: Session) {
    this.engine = engine;
    this.session = session;
    this.end = new PageEnd(engine);
    this.pageSize = session.options.pageSize;
  }

  /** The page at `place`, or the first. It fails with an abort's reason, or with an error that names the engine. */
  async read(place: Json | undefined, signals: Signals, readOptions: ReadOptions = {}): Promise<Batch<R>> {
    try {
      return await this.readPage(place, signals, readOptions);
    } catch (thrown) {
      throwIfAborted(signals);
      if (!this.isCuredByUsualSize(thrown, place)) throw blameEngine(thrown, this.engine, this.session.options);
      this.pageSize = undefined;
      return this.read(place, signals, readOptions);
    }
  }

  /** A page that is larger than usual only saves requests, so long documents must not make it end the search. */
  private isCuredByUsualSize(thrown: unknown, stored: Json | undefined): boolean {
    const sizes = this.engine.pageSize;
    if (!sizes || !(thrown instanceof SearchError && thrown.code === "too-large")) return false;
    const isSizeFree = !stored || isJump(stored) || checkPlace(stored, this.engine).pageSize === 0;
    return isSizeFree && choosePageSize(this.engine, this.pageSize, Infinity) > sizes.default;
  }

  private async readPage(stored: Json | undefined, signals: Signals, readOptions: ReadOptions): Promise<Batch<R>> {
    const { engine, innerReads } = this;
    const { query, options } = this.session;
    const started = Date.now();

    checkKey(engine);
    this.plan ??= planQuery(engine, query, options);
    const { plan } = this;
    const place = this.placeOf(stored, plan);
    const ask = this.askFor(place, plan, readOptions);
    let wasAsked = false;
    const read = (): Promise<Batch<R>> => {
      wasAsked = true;
      return this.fetchBatch({ place, ask, plan, isJump: isJump(stored) }, signals, readOptions);
    };
    const { aroundPage } = options as ServerOptions;
    const isInnermost = !engine.engines?.length;
    const batch = (await (aroundPage && isInnermost ? aroundPage({ engine, ask, options }, read) : read())) as Batch<R>;

    // A page that a wrapper passes on has been told of by the engine that gave it.
    if (isWrapper(engine) && this.innerReads > innerReads) return batch;
    const { pageNumber: number } = readPlace(batch.place);
    const time = Date.now() - started;
    const { results, total } = batch;
    const cached = isWrapper(engine) || !wasAsked;
    emit(options, { type: "page", engine: engine.name, number, count: results.length, total, time, cached });
    return batch;
  }

  private async fetchBatch(wanted: WantedPage, signals: Signals, readOptions: ReadOptions): Promise<Batch<R>> {
    const { engine, session } = this;
    const { ask, plan } = wanted;
    const warnings = planWarnings(plan, engine.name, session);
    const fetched = await fetchPage(engine, ask, this.channel(ask.text, signals, warnings), {
      state: this.state,
      read: this.innerReader(signals, readOptions),
    });
    const { page } = fetched;
    const counts = wanted.isJump && page.innerPlace ? readPlace(page.innerPlace) : wanted.place;
    const here = { ...counts, position: page.here ?? wanted.place.position, pageSize: ask.pageSize };

    const facts = this.readFacts(fetched, here, warnings);
    // An engine made of engines may repeat results, and each engine inside it has been judged by itself.
    const isJudged = forwardsQuery(engine) || isCounting(session.options);
    const hasNext = isJudged ? facts.offersNext : this.end.goesOn(facts);
    const { kept: results, warnings: doubts } = checkResults(facts.results, plan, engine.name, session);
    warnings.push(...doubts);
    if (!forwardsQuery(engine)) warnings.push(...checkDateOrder(engine, facts.results, ask.sort));

    const placeOf = (position: Json | undefined): Batch["next"] =>
      position === undefined ? undefined : writePlace(this.placeAfter(here, position, facts));
    const next = hasNext ? placeOf(page.next) : undefined;
    const findings = this.findingsOf(page, facts.total, plan);
    return { results, place: writePlace(here), next, retry: placeOf(page.retry), warnings, ...findings };
  }

  private placeOf(stored: Json | undefined, { local }: Plan): PagePlace {
    const { engine } = this;
    if (!isJump(stored)) return stored ? checkPlace(stored, engine) : firstPlace(engine);
    // A local filter drops results that the service's offsets count.
    if (local.length > 0) return firstPlace(engine);
    const { limit = DEFAULT_LIMIT } = this.session.options;
    return placeAt(engine, stored.offset, choosePageSize(engine, this.pageSize, limit));
  }

  private askFor(place: PagePlace, { sent, local }: Plan, { wholePage }: ReadOptions): Ask {
    const { engine } = this;
    const { options, firstWanted } = this.session;
    const asked = { position: place.position, contact: options.contact, ...sent };
    if (isCounting(options) && (sent.facets || forwardsQuery(engine))) return { pageSize: 0, limit: 0, ...asked };

    const toPassOver = Math.max(0, firstWanted - place.resultsBefore);
    // A local filter drops an unknown share of each page, so the limit says little about the size needed.
    const limit = wholePage || local.length > 0 ? Infinity : toPassOver + (options.limit ?? DEFAULT_LIMIT);
    const leftUnderCeiling = (engine.ceiling ?? Infinity) - place.resultsBefore;
    const pageSize = place.pageSize || choosePageSize(engine, this.pageSize, Math.min(limit, leftUnderCeiling));
    return { pageSize, limit, ...asked };
  }

  /** What a page says of the whole search, with the engine's traits for what it leaves unsaid. */
  private findingsOf(page: EnginePage<R>, total: number | undefined, { sent, local }: Plan): Findings {
    const { engine } = this;
    const { isTotalExact, ceiling = engine.ceiling, facets, sortedByChange, isAwaiting } = page;
    const correction = collapseSpaces(page.correction ?? "") || undefined;
    const findings = { total, isTotalExact, ceiling, facets, sortedByChange, isAwaiting, correction };
    if (forwardsQuery(engine)) return findings;

    findings.isTotalExact = local.length === 0 && (isTotalExact ?? !engine.roughTotal);
    if (sent.sort && engine.sortedBy === "changed") findings.sortedByChange = [engine.name];
    // It might spell a word of a document that the caller may not see.
    if (this.session.options.within?.length && !engine.suggestions?.obeysWhere) findings.correction = undefined;
    return findings;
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

  private innerPager(inner: Engine): Pager {
    const [engine, options] = inside(this.engine, inner, this.session.options);
    return new Pager(engine, { ...this.session, options });
  }

  /** What lets an engine made of engines read them. */
  private innerReader(signals: Signals, outer: ReadOptions): Io["read"] {
    return <Inner extends Result>(engine: Engine<Inner>, place?: Json, readOptions: ReadOptions = {}) => {
      const { deadline = Infinity, wholePage = outer.wholePage } = readOptions;
      const pager = this.innerPagers.get(engine) ?? this.innerPager(engine);
      this.innerPagers.set(engine, pager);
      this.innerReads++;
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
    const { name } = this.engine;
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
    const owesResults = isFirst && !forwardsQuery(this.engine) && !isCounting(this.session.options);
    const claimsResults = hits.length > 0 || (Boolean(total) && owesResults);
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

  private placeAfter(here: PagePlace, position: Json, facts: PageFacts): PagePlace {
    return {
      position,
      pageSize: this.engine.pageSize?.resizable ? 0 : here.pageSize,
      pageNumber: here.pageNumber + 1,
      resultsBefore: here.resultsBefore + facts.entryCount,
      previousEnding: endingOf(facts.results),
    };
  }
}
