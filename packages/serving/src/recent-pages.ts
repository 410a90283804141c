// A cursor often stands in the middle of a service's page, most of all in a merge. Keeping that page for a while saves
// paying for it again. Only text and times are kept, as Workers requires of whatever requests share.
import type { Batch, Json } from "@fossick/core";
import { describePage, everyEngine, forwardsQuery, innermost, type ServerOptions } from "@fossick/core/combine";
import { remember } from "@fossick/core/internal";
import { readPlace, shortHash } from "@fossick/core/paging";
import type { SearchCall } from "./run-search.ts";

/** For all visitors together. A Worker has 128 MB. */
const MOST_CHARACTERS = 4_000_000;

/** Who makes a call. */
export interface Reader {
  /** Tells the visitor from all others. */
  visitor: string;
  /** `remote` says that it goes on from a cursor of its own, which may lie in the first answer. */
  rereads?: boolean;
}

/** Whether a call goes on with an earlier search. To reach an offset, a merge reads again all that comes before it. */
function resumes({ engine, cursor, options }: SearchCall): boolean {
  const services = innermost(engine);
  const readsForward = services.length > 1 || services.some(({ pageAt }) => !pageAt);
  return cursor !== undefined || (Boolean(options.offset) && readsForward);
}

/** Gives each call's `aroundPage`. */
type PageKeeper = (call: SearchCall, reader: Reader) => ServerOptions["aroundPage"];

/** A page is kept for `lifetime` milliseconds. */
export function recentPages(lifetime = 120_000): PageKeeper {
  /** The oldest first. */
  const pages = new Map<string, { text: string; expires: number }>();
  /** A number for each search that changes when it is begun anew, so that it is given no page of the time before. */
  const runs = new Map<string, number>();
  let lastRun = 0;
  let characters = 0;

  function forget(key: string): void {
    const page = pages.get(key);
    if (page) characters -= key.length + page.text.length;
    pages.delete(key);
  }

  function forgetOldest(): void {
    for (const [key, { expires }] of pages) {
      if (characters <= MOST_CHARACTERS && expires > Date.now()) return;
      forget(key);
    }
  }

  function keep(key: string, batch: Batch): void {
    forget(key);
    // An engine that failed behind this one, as on another server, may answer the next time.
    if (batch.warnings.some(({ error }) => error)) return;
    const text = JSON.stringify(batch);
    if (text.length > MOST_CHARACTERS / 4) return;
    pages.set(key, { text, expires: Date.now() + lifetime });
    characters += key.length + text.length;
    forgetOldest();
  }

  return (call, { visitor, rereads }) => {
    if (lifetime === 0 || call.limit === 0) return undefined;
    const { where, within, orderBy } = call.options;
    const search = JSON.stringify([visitor, call.identity]);
    const runKey = shortHash(JSON.stringify([search, where, within, orderBy]));
    const earlierRun = rereads || resumes(call) ? runs.get(runKey) : undefined;
    const run = earlierRun ?? ++lastRun;
    remember(runs, runKey, run);
    const engines = everyEngine([call.engine]);

    return async ({ engine, ask, options }, read) => {
      // The next call's limit may differ, and changes nothing once the page's size is chosen.
      const limit = forwardsQuery(engine) ? ask.limit : Infinity;
      // Engines may differ only in a function, which no description can tell.
      const keyAt = (position: Json): string =>
        `${run} ${search} ${engines.indexOf(engine)} ${describePage(engine, { ...ask, position, limit }, options)}`;
      const key = keyAt(ask.position);
      forgetOldest();
      const kept = pages.get(key);
      if (kept) return JSON.parse(kept.text);

      const batch = await read();
      keep(key, batch);
      const { position } = readPlace(batch.place);
      if (position !== ask.position) keep(keyAt(position), batch);
      return batch;
    };
  };
}
