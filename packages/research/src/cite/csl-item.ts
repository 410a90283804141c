/** Settings for `toBibtex`, `toRis` and `toCsl`. */
export interface CiteOptions {
  /**
   * Citation keys that are taken, to which the new ones are added. Pass one set to every call that writes to one file.
   * Default: keys are unique within the call.
   */
  keys?: Set<string>;
}

/** A person's name in its parts, or an organisation's as a `literal`. */
export interface CslName {
  family?: string;
  given?: string;
  /** Such as `van` or `de la`. */
  "non-dropping-particle"?: string;
  /** Such as `Jr.`. */
  suffix?: string;
  literal?: string;
}

/** One date: its year, and perhaps its month and day. */
export interface CslDate {
  "date-parts": number[][];
}

/** A reference in CSL-JSON, the format of the Citation Style Language. A field that is not known is absent. */
export interface CslItem {
  /** The citation key, such as `marchand2024otters`. */
  id: string;
  /** `article` is a preprint, or another paper that names no journal. */
  type:
    | "article-journal"
    | "paper-conference"
    | "article"
    | "chapter"
    | "book"
    | "thesis"
    | "report"
    | "dataset"
    | "webpage";
  title: string;
  URL: string;
  author?: CslName[];
  editor?: CslName[];
  issued?: CslDate;
  "container-title"?: string;
  /** The series of a book. */
  "collection-title"?: string;
  volume?: string;
  issue?: string;
  /** With both ends in full, such as `221-228`. */
  page?: string;
  "number-of-pages"?: string;
  publisher?: string;
  /** `arXiv`, for a paper that is there, with its id as `archive_location`. */
  archive?: string;
  archive_location?: string;
  DOI?: string;
  PMID?: string;
  PMCID?: string;
  ISBN?: string;
  language?: string;
  abstract?: string;
  /** `Retracted`, for a work that its service marks so. */
  note?: string;
}
