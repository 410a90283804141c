import type { Engine } from "../engine/engine.ts";
import { remember } from "../memory.ts";
import type { Result, Warning } from "../result.ts";
import { pictureOf } from "../result.ts";
import { warning } from "../warning.ts";
import { shortHash } from "./cursor.ts";
import { resultKeys } from "./page-log.ts";
import type { PagePlace } from "./place.ts";

/** What a service said on one page. */
export interface PageFacts {
  place: PagePlace;
  /** The results that could be read, before local checks. */
  results: Result[];
  /** The entries of this page, readable or not. */
  entryCount: number;
  total: number | undefined;
  offersNext: boolean;
  warnings: Warning[];
}

/** A hash of how a page ends. It travels in cursors, so a repeated page shows in a resumed search too. */
export function endingOf(results: Result[]): string {
  const lastUrls = results.slice(-3).map((result) => pictureOf(result) ?? result.url);
  return shortHash(lastUrls.join(","));
}

/** Tells, for one search, whether a service's pages go on, and warns when they end short of what it promised. */
export class PageEnd {
  private readonly engine: Engine;
  /** The page on which each result first came, which tells a service that repeats itself from a page read twice. */
  private readonly firstSeenOn = new Map<string, number>();

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Whether the next page is worth asking for. If it is not, and results are missing, `facts` gains a warning. */
  goesOn(facts: PageFacts): boolean {
    const { name, ceiling = Infinity, roughTotal } = this.engine;
    const { place, entryCount, total = 0, offersNext, warnings } = facts;
    const entriesSoFar = place.resultsBefore + entryCount;
    const isUnreadable = entryCount > 0 && facts.results.length === 0;
    const hasNew = isUnreadable || this.noteNewResults(facts);
    const reached = hasNew ? entriesSoFar : place.resultsBefore;
    const promisedMore = total > reached;

    if (entriesSoFar >= ceiling && (offersNext || promisedMore)) {
      warnings.push(warning(name, "ceiling", `the service gives only its first ${ceiling} results`));
      return false;
    }
    if (hasNew && offersNext) return true;

    const isStuck = !hasNew && (offersNext || entryCount > 0);
    const isShort = promisedMore && !roughTotal;
    const isExplained = warnings.some(({ code }) => code === "ceiling" || code === "ended-early");
    if ((isStuck || isShort) && !isExplained) {
      const shortfall = promisedMore ? `after ${reached} of ${total}` : "although more were promised";
      warnings.push(warning(name, "ended-early", `the results ended on page ${place.pageNumber}, ${shortfall}`));
    }
    return false;
  }

  /** Whether the page has a result that no earlier page had. */
  private noteNewResults({ place, results }: PageFacts): boolean {
    if (endingOf(results) === place.previousEnding) return false;
    const { pageNumber } = place;
    const isNew = (key: string): boolean => (this.firstSeenOn.get(key) ?? pageNumber) >= pageNumber;
    const newKeys = results.map((result) => resultKeys(this.engine, result)).filter((keys) => keys.every(isNew));
    for (const key of newKeys.flat()) remember(this.firstSeenOn, key, pageNumber);
    return newKeys.length > 0;
  }
}
