import type { Delivered, Engine } from "../engine/engine.ts";
import { RANK_OFFSET } from "../paging/normalize-hit.ts";
import type { Result } from "../result.ts";

/** One engine's listing of a document. */
export interface Vote {
  result: Result;
  weight: number;
  /** Votes from one index count once. */
  voter: string | Engine;
}

export interface Fused<V extends Vote> {
  votes: V[];
  score: number;
}

export const worth = (weight: number, rank: number): number => weight / (RANK_OFFSET + rank);

/** The sum, over voters, of each one's best vote. */
export function tally(votes: { voter: Vote["voter"]; worth: number }[]): number {
  const best = new Map<Vote["voter"], number>();
  for (const vote of votes) best.set(vote.voter, Math.max(vote.worth, best.get(vote.voter) ?? 0));
  return [...best.values()].reduce((sum, each) => sum + each, 0);
}

const worthOf = (vote: Vote): number => worth(vote.weight, vote.result.rank);

/** The votes for each document, in the order in which the documents first came. */
function groupByDocument<V extends Vote>(votes: V[], sameness: Sameness): V[][] {
  const documents = sameness.documentsOf(votes.map((vote) => vote.result));
  const groups = new Map<unknown, V[]>();
  for (const [index, vote] of votes.entries()) {
    const group = groups.get(documents[index]) ?? [];
    group.push(vote);
    groups.set(documents[index], group);
  }
  return [...groups.values()];
}

/** Groups votes by document and ranks the documents by reciprocal rank fusion. Ties keep the engines' order. */
export function fuse<V extends Vote>(votes: V[], sameness: Sameness): Fused<V>[] {
  const fused = groupByDocument(votes, sameness).map((group) => ({
    votes: group.sort((one, other) => worthOf(other) - worthOf(one)),
    score: tally(group.map((vote) => ({ voter: vote.voter, worth: worthOf(vote) }))),
  }));
  return fused.sort((one, other) => other.score - one.score);
}

/** The rules by which a `merge` joins its engines' listings. The core knows no subject, so it is given them. */
export interface Sameness {
  /** For each result, a value that it shares with just the other listings of its document. */
  documentsOf(results: Result[]): unknown[];
  /** Whether its title is the document's own, and so better than that of a web page about it. */
  hasOwnTitle(result: Result): boolean;
  keys(result: Result): string[];
  /** `onRepeat` hears of each listing of a document that this search has delivered. */
  repeatTest(delivered: Delivered, onRepeat?: (result: Result) => void): (result: Result) => boolean;
}
