import type { Engine, Io } from "../engine.ts";
import type { Batch } from "../engine-page.ts";
import { readPlace } from "../paging/place.ts";
import type { SearchError, SearchErrorCode } from "../search-error.ts";
import { ownFailure } from "./failures.ts";
import { type Vote, worth } from "./fuse.ts";
import { freshStand, type Stand } from "./stand.ts";

/** An engine that fails this often in a row is left out until the search is resumed from a cursor. */
const MAX_STRIKES = 2;

/** Under `strict`, these fail the whole merge. */
const REFUSES_THE_QUERY: SearchErrorCode[] = ["unsupported", "invalid-query"];

/** An engine of a merge, and how its votes count. */
export interface Member extends Omit<Vote, "result"> {
  engine: Engine;
}

/** A result that a lane holds and has not yet delivered. */
export interface Candidate extends Vote {
  lane: Lane;
  offset: number;
}

/** One engine of a merge, during one search: the page that it has, or is fetching. */
export class Lane {
  /** `undefined` once the engine has ended. */
  stand: Stand | undefined;
  /** The fetch under way. It rejects only with what fails the whole merge. */
  pending: Promise<void> | undefined;
  batch: Batch | undefined;
  error: SearchError | undefined;
  total: number | undefined;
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

  /** Whether it has a page to fetch, and is not doing so. */
  get isIdle(): boolean {
    return this.stand !== undefined && !this.batch && !this.pending && !this.hasStruckOut;
  }

  /** Forgets what the lane holds unless it is for the stand's page. */
  moveTo(stand: Stand | undefined): void {
    this.stand = stand;
    const place = stand ? JSON.stringify(stand.place) : "ended";
    // A page stands at the place that was asked for, and at the exact one that it gave back.
    if (place === this.asked || place === JSON.stringify(this.batch?.place)) return;
    this.asked = place;
    this.pending = undefined;
    this.batch = undefined;
    this.error = undefined;
    // A search that is resumed, as each page from a server is, must not ask a failing engine for ever.
    if (stand?.failed) this.strikes = Math.max(this.strikes, 1);
  }

  startFetching(io: Io, deadline: number): void {
    const { engine } = this;
    // The lane may have moved on by the time that the page comes.
    const isCurrent = (): boolean => this.pending === pending;
    const pending: Promise<void> = io
      // Whole pages, or the ranking would change with the reader's limit.
      .read(engine, this.stand?.place, { deadline, wholePage: true })
      .then(
        (batch) => {
          if (!isCurrent()) return;
          this.pending = undefined;
          this.batch = batch;
          this.total = batch.total ?? this.total;
          this.strikes = 0;
          this.emptyPages = batch.results.length === 0 ? this.emptyPages + 1 : 0;
        },
        (thrown) => {
          if (!isCurrent()) return;
          this.pending = undefined;
          const error = ownFailure(thrown, engine);
          if (io.options.strict && REFUSES_THE_QUERY.includes(error.code)) throw error;
          this.error = error;
          this.strikes++;
        },
      );
    // In arrival order, no page may be waiting for it when it is aborted.
    pending.catch(() => {});
    this.pending = pending;
    this.error = undefined;
  }

  candidates(): Candidate[] {
    const { voter, weight } = this.member;
    const all = (this.batch?.results ?? []).map((result, offset) => ({ voter, weight, result, lane: this, offset }));
    return all.filter(({ offset }) => !this.stand?.used.has(offset));
  }

  /** What the first result of the engine's next page would be worth; 0 if none is to be expected. */
  bestUnseen(): number {
    // After a page that was filtered out whole, the next may well be too, and the others must not wait for it.
    if (!this.batch?.next || this.batch.results.length === 0) return 0;
    return worth(this.member.weight, readPlace(this.batch.next).resultsBefore + 1);
  }

  markUsed(offset: number): void {
    this.stand?.used.add(offset);
  }

  /** Where the engine stands for the merge's next page: on the same page until all of that is used. */
  nextStand(): Stand | undefined {
    const { stand, batch } = this;
    if (!stand) return undefined;
    if (!batch) return { ...stand, failed: this.strikes > 0 };
    if (this.candidates().length > 0) return { place: batch.place, used: stand.used };
    return batch.next && freshStand(batch.next);
  }
}
