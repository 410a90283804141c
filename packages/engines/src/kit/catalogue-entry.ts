import type { Engine, SearchType } from "@fossick/core";

/** What a catalogue engine may be given. Each takes what applies to it. */
export interface CatalogueSettings {
  url?: string;
  /** One of the entry's `types`. Default: the first. */
  type?: SearchType;
  /** Environment variables, from which the engine takes its key and any other setting. */
  env?: Record<string, string | undefined>;
}

/** An engine by name, with what its own data doesn't say. */
export interface CatalogueEntry {
  /** The factory's name. */
  name: string;
  group: "web" | "web-api" | "news" | "media" | "reference" | "research" | "forums" | "listings" | "any-site" | "books";
  /** What it searches, in a few words. */
  summary: string;
  /** What it can find. Default: `["web"]`. */
  types?: SearchType[];
  /** It has no service of its own, and must be given a `url`. */
  needsUrl?: boolean;
  /** Environment variables that it reads, besides its key. */
  variables?: string[];
  /** Terms that restrict its use, and limits that a user should know. */
  terms: string;
  /** How far it has been proved. No engine has been run against its live service. */
  evidence: {
    /** The real server software that it is run against, on loopback. */
    server?: string;
    /** The dates of the real recorded responses that it is checked against. */
    recordings?: string;
  };
  /** A query that should have more than a page of results, for `fossick doctor`. */
  knownQuery: string;
  create(settings: CatalogueSettings): Engine;
}
