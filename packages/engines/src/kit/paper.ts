import type { Result } from "@fossick/core";

/** A scholarly work. */
export interface Paper extends Result {
  authors?: string[];
  /** Bare, such as `10.1000/182`. */
  doi?: string;
  /** The journal or other publication. */
  venue?: string;
  subjects?: string[];
  citations?: number;
  pdfUrl?: string;
}
