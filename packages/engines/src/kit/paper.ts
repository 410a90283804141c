import type { Result } from "@fossick/core";

/** A scholarly work. An engine fills what its service gives. */
export interface Paper extends Result {
  /** Where the service keeps it apart from the `title`. */
  subtitle?: string;
  /** As the service writes them: `Zoé Marchand`, or `Marchand Z` in PubMed and Europe PMC. */
  authors?: string[];
  /** Bare, such as `10.1000/182`. */
  doi?: string;
  /** PubMed's identifier, such as `38799228`. */
  pmid?: string;
  /** PubMed Central's identifier, such as `PMC11116106`. */
  pmcid?: string;
  /** Without its version, such as `2304.05376` or `hep-th/9901001`. */
  arxivId?: string;
  /** The journal or other publication. */
  venue?: string;
  volume?: string;
  issue?: string;
  /** As the service writes them, such as `525-535` or `221-8`; or the article's number, such as `e1234`. */
  pages?: string;
  subjects?: string[];
  /** How many works cite it, by the service's own count. */
  citations?: number;
  pdfUrl?: string;
}
