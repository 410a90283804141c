import type { Result } from "@fossick/core";

/** A person's name in its parts, or an organisation's. Initials have spaces between them, as in `K H`. */
export type Contributor = { family: string; given?: string; suffix?: string } | { organisation: string };

/** A scholarly work. An engine fills what its service gives. */
export interface Paper extends Result {
  /** Where the service keeps it apart from the `title`. */
  subtitle?: string;
  /** As the service writes them: `Zoé Marchand`, or `Marchand Z` in PubMed and Europe PMC. */
  authors?: string[];
  /** The `authors` in their parts, where the service knows them. */
  authorNames?: Contributor[];
  /** Of a book, or of the book or proceedings that hold the work. */
  editorNames?: Contributor[];
  /** What the service says it is. */
  workType?: "journal-article" | "conference-paper" | "chapter" | "book" | "preprint" | "thesis" | "report" | "dataset";
  /** The service marks it as retracted. Without the mark it may still be. */
  retracted?: true;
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
  /** The book or proceedings that hold it. The `venue` may then be their series. */
  bookTitle?: string;
  /** Of that book, or of the work if it is one. */
  bookIsbn?: string;
  publisher?: string;
  /** The date of its volume, in ISO 8601. It may have been `published` online in an earlier year. */
  printed?: string;
  volume?: string;
  issue?: string;
  /** As the service writes them, such as `525-535` or `221-8`; or the article's number, such as `e1234`. */
  pages?: string;
  subjects?: string[];
  /** How many works cite it, by the service's own count. */
  citations?: number;
  pdfUrl?: string;
}
