import type { Engine, Io } from "../engine/engine.ts";
import { forwardsQuery, innermost } from "../engine/nesting.ts";
import type { Batch, Findings } from "../engine/page.ts";
import { readPlace } from "../paging/place.ts";
import type { SearchError, SearchErrorCode } from "../search-error.ts";
import { ownFailure } from "./failures.ts";
import { type Vote, worth } from "./fuse.ts";
import { freshPosition, type LanePosition } from "./lane-position.ts";
import { traced } from "./origins.ts";

/** An engine that fails this often in a row is left out until the search is resumed from a cursor. */
const MAX_STRIKES = 2;

/** Under `strict`, these fail the whole merge. */
const REFUSES_THE_QUERY: SearchErrorCode[] = ["unsupported", "invalid-query"];

const cannotFilter = ({ option }: SearchError): boolean => option === "where" || option === "within";

/** Whether asking again would be refused again. */
const refusesTheSearch = (error: SearchError): boolean => REFUSES_THE_QUERY.includes(error.code) || cannotFilter(error);

/** An engine of a merge, and how its votes count. */
export interface Member extends Omit<Vote, "result"> {
  engine: Engine;
  index: number;
}

/** A result that a lane holds and has not yet delivered. */
export interface Candidate extends Vote {
  lane: Lane;
  offset: number;
}

/** One engine of a merge, during one search: the page that it has, or is fetching. */
export class Lane {
  /** `undefined` once the engine has ended. */
  position: LanePosition | undefined;
  /** The fetch under way. It rejects only with what fails the whole merge. */
  pending: Promise<void> | undefined;
  batch: Batch | undefined;
  error: SearchError | undefined;
  /** Why its facets are missing, although its results are not. */
  countError: SearchError | undefined;
  /** What its pages have said of the whole search; `undefined` before the first. */
  findings: Findings | undefined;
  /** Failures in a row. */
  strikes = 0;
  /** Pages in a row that had no result, or none that passed the local checks. */
  emptyPages = 0;
  private readonly member: Member;
  /** The place, as JSON text, that `pending`, `batch` and `error` belong to. */
  private asked: string | undefined;

  constructor(member: Member) {
    this.member = member;
  }

  get engine(): Engine {
    return this.member.engine;
  }

  get hasStruckOut(): boolean {
    return this.strikes >= MAX_STRIKES;
  }

  /** Whether it has results to give in this search, as far as is known. */
  get hasMore(): boolean {
    const next = this.nextPosition();
    return next !== undefined && !next.isHeldBack && !this.hasStruckOut;
  }

  get hasEnded(): boolean {
    return !this.position || this.position.isHeldBack === true;
  }

  /** Whether it has a page to fetch, and is not doing so. */
  get isIdle(): boolean {
    return !this.hasEnded && !this.batch && !this.pending && !this.hasStruckOut;
  }

  /** Forgets what the lane holds unless it is for the position's page. */
  moveTo(position: LanePosition | undefined): void {
    this.position = position;
    const place = position ? JSON.stringify(position.place) : "ended";
    // A page stands at the place that was asked for, and at the exact one that it gave back.
    if (place === this.asked || place === JSON.stringify(this.batch?.place)) return;
    this.asked = place;
    this.pending = undefined;
    this.batch = undefined;
    this.error = undefined;
    // A search that is resumed, as each page from a server is, must not ask a failing engine for ever.
    if (position?.failed) this.strikes = Math.max(this.strikes, 1);
  }

  startFetching(io: Io, deadline: number): void {
    const { engine } = this;
    // The lane may have moved on by the time that the page comes.
    const isCurrent = (): boolean => this.pending === pending;
    const pending: Promise<void> = io
      // Whole pages, or the ranking would change with the reader's limit.
      .read(engine, this.position?.place, { deadline, wholePage: true })
      .then(
        (batch) => {
          if (!isCurrent()) return;
          this.pending = undefined;
          this.batch = {
            ...batch,
            results: batch.results.map((result) => traced(result, engine, this.member.index, true)),
          };
          this.noteFindings(batch);
          this.strikes = 0;
          this.emptyPages = batch.results.length === 0 ? this.emptyPages + 1 : 0;
        },
        (thrown) => {
          if (!isCurrent()) return;
          this.pending = undefined;
          const error = ownFailure(thrown, engine);
          if (io.options.strict && REFUSES_THE_QUERY.includes(error.code)) throw error;
          this.error = error;
          // A filter that an engine can't apply now, it never will.
          this.strikes = cannotFilter(error) ? MAX_STRIKES : this.strikes + 1;
        },
      );
    // In arrival order, no page may be waiting for it when it is aborted.
    pending.catch(() => {});
    this.pending = pending;
    this.error = undefined;
  }

  /** Learns the facets of an engine that the page can do without: one that ended before the cursor, or is slower. */
  async count(io: Io, deadline: number): Promise<void> {
    const mayHaveFacets = innermost(this.engine).some((each) => each.filterFields || forwardsQuery(each));
    if (this.findings || this.error || !mayHaveFacets) return;
    if (this.isIdle) this.startFetching(io, deadline);
    if (!this.hasEnded) return this.pending;
    try {
      this.noteFindings(await io.read(this.engine, null, { deadline, wholePage: true }));
    } catch (thrown) {
      this.findings = {};
      this.countError = ownFailure(thrown, this.engine);
    }
  }

  private noteFindings(batch: Batch): void {
    const { results: _results, ...findings } = batch;
    this.findings = { ...findings, total: batch.total ?? this.findings?.total };
  }

  candidates(): Candidate[] {
    const { voter, weight } = this.member;
    const all = (this.batch?.results ?? []).map((result, offset) => ({ voter, weight, result, lane: this, offset }));
    return all.filter(({ offset }) => !this.position?.used.has(offset));
  }

  /** What the first result of the engine's next page would be worth; 0 if none is to be expected. */
  bestUnseen(): number {
    // After a page that was filtered out whole, the next may well be too, and the others must not wait for it.
    if (!this.batch?.next || this.batch.results.length === 0) return 0;
    return worth(this.member.weight, readPlace(this.batch.next).resultsBefore + 1);
  }

  markUsed(offset: number): void {
    this.position?.used.add(offset);
  }

  /** Where the engine stands for the merge's next page: on the same page until all of that is used. */
  nextPosition(): LanePosition | undefined {
    const { position, batch } = this;
    if (!position) return undefined;
    if (!batch) return { ...position, failed: this.strikes > 0 };
    if (this.candidates().length > 0) return { place: batch.place, used: position.used };
    if (batch.next) return freshPosition(batch.next);
    return batch.retry && { ...freshPosition(batch.retry), isHeldBack: true };
  }

  /** Where a later search can get what this one has gone without. */
  retryPosition(): LanePosition | undefined {
    const next = this.nextPosition();
    if (!next || (this.error && refusesTheSearch(this.error))) return undefined;
    return { place: next.place, used: next.used };
  }
}
