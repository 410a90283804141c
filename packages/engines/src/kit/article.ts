import type { Result } from "@fossick/core";

/** A news story. */
export interface Article extends Result {
  /** The name of the paper, station or site. */
  publisher?: string;
  /** The publisher's home page. */
  publisherUrl?: string;
}
