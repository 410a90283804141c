// A refusal of one query may be a firewall's dislike of its words, or a typo. Only a run of them shows a block.
import { remember } from "../remember.ts";

const QUERIES_FOR_A_BLOCK = 3;
const REMEMBERED_FOR = 300_000;

/** For each engine and host, the queries refused since the last answer. */
const refusals = new Map<string, { query: string; time: number }[]>();

/** Someone who types on, or deletes a letter, is still making one query. */
const isSameQuery = (one: string, other: string): boolean => one.startsWith(other) || other.startsWith(one);

/** Notes that `query` was refused, and says whether enough others were, too, for it to be a block. */
export function confirmsBlock(key: string, query: string): boolean {
  const time = Date.now();
  const others = (refusals.get(key) ?? []).filter(
    (earlier) => time - earlier.time < REMEMBERED_FOR && !isSameQuery(earlier.query, query),
  );
  const run = [...others, { query, time }].slice(-QUERIES_FOR_A_BLOCK);
  remember(refusals, key, run);
  return run.length === QUERIES_FOR_A_BLOCK;
}

export function forgetRefusals(key: string): void {
  refusals.delete(key);
}
