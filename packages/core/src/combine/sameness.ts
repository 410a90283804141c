// When two results are one document. The core knows no subject, so a merge or a fallback is given these rules.
import type { Delivered } from "../engine/engine.ts";
import type { Result } from "../result.ts";

/** The rules by which a `merge` joins its engines' listings. */
export interface Sameness {
  /** For each result, a value that it shares with just the other listings of its document. */
  documentsOf(results: Result[]): unknown[];
  /** Whether its title is the document's own, and so better than that of a web page about it. */
  hasOwnTitle(result: Result): boolean;
  keys(result: Result): string[];
  /** `onRepeat` hears of each listing of a document that this search has delivered. */
  repeatTest(delivered: Delivered, onRepeat?: (result: Result) => void): (result: Result) => boolean;
}
