// What the scholarly services have in common.
import type { Dialect, EngineRequest, Io } from "@fossick/core";
import type { Contributor } from "../kit/index.ts";
import { asId, asTexts, decodeEntities, type Paper } from "../kit/index.ts";

/** The names in a list. Publishers leave entities in them: `Fish &amp; Wildlife Service`, `M&uuml;ller`. */
export const asNames = (values: unknown): string[] => asTexts(values).map(decodeEntities);

/** A person, if there is a family name, or else an organisation; nothing if there is neither. */
export function contributor(parts: {
  family?: unknown;
  given?: unknown;
  suffix?: unknown;
  group?: unknown;
}): Contributor[] {
  const [family, given, suffix, organisation] = [parts.family, parts.given, parts.suffix, parts.group].map(
    (part) => asNames([part])[0],
  );
  if (family) return [{ family, ...(given && { given }), ...(suffix && { suffix }) }];
  return organisation ? [{ organisation }] : [];
}

/** MEDLINE's `KH` is `K H`. */
export const spacedInitials = (initials = ""): string => [...initials].join(" ");

/** The names of Crossref and OpenAlex for the types of work. */
const WORK_TYPES: Record<string, Paper["workType"]> = {
  "journal-article": "journal-article",
  "proceedings-article": "conference-paper",
  "conference-paper": "conference-paper",
  "book-chapter": "chapter",
  "book-section": "chapter",
  "book-part": "chapter",
  "reference-entry": "chapter",
  book: "book",
  monograph: "book",
  "edited-book": "book",
  "reference-book": "book",
  proceedings: "book",
  "posted-content": "preprint",
  preprint: "preprint",
  dissertation: "thesis",
  report: "report",
  dataset: "dataset",
};

export function readWorkType(name: unknown): Paper["workType"] {
  return typeof name === "string" && Object.hasOwn(WORK_TYPES, name) ? WORK_TYPES[name] : undefined;
}

/** What MEDLINE's publication types say of an article. */
export function readPublicationTypes(names: string[]): Pick<Paper, "workType" | "retracted"> {
  const has = (type: string): boolean => names.some((name) => name.toLowerCase() === type);
  return {
    workType: has("preprint") ? "preprint" : "journal-article",
    retracted: has("retracted publication") || undefined,
  };
}

/** AND, OR and a binary NOT, with brackets and phrases. */
export const booleanDialect = (changes: Dialect): Dialect => ({
  and: " AND ",
  or: " OR ",
  andNot: " NOT ",
  brackets: true,
  phrase: true,
  skipPunctuation: true,
  ...changes,
});

/** What stands between the parts of a contact such as `Jo <jo@example.org> (https://example.org)`. */
const CONTACT_SEPARATORS = /[\s<>(),;:]+/;
/** A slash would make it a URL, such as that of a Mastodon profile. */
const EMAIL_ADDRESS = /^[^@/]+@[^@/]+$/;

/** The e-mail address in the caller's `contact`, if it has one. */
export function emailIn(contact = ""): string | undefined {
  return contact.split(CONTACT_SEPARATORS).find((word) => EMAIL_ADDRESS.test(word));
}

/** Adds a comma-separated `filter`. One in the caller's `params` joins it, where it would otherwise replace it. */
export function withFilter(request: EngineRequest, conditions: string[], io: Io): EngineRequest {
  const { params } = io.options;
  const allConditions = params?.filter ? [...conditions, params.filter] : conditions;
  const filter = allConditions.length > 0 ? allConditions.join(",") : undefined;
  // Auxiliary, since the params are already in.
  return { ...request, query: { ...request.query, ...params, filter }, auxiliary: true };
}

/** Servers commonly refuse an address of over 4,096 characters, and the other parameters need room too. */
const LONGEST_QUERY_IN_ADDRESS = 3500;

/** Whether a query can be sent with GET. A librarian's strategy is often too long, and goes in a form. */
export function fitsInAddress(query: string): boolean {
  return new URLSearchParams({ query }).toString().length <= LONGEST_QUERY_IN_ADDRESS;
}

// Each service writes a paper's identifiers in its own way. These give the forms that `Paper` promises.

/** An id of the new form (`2304.05376`) or the old (`hep-th/9901001`), alone or as the end of an address or a DOI. */
const ARXIV_ID = /(?:^|arxiv\.org\/abs\/|10\.48550\/arxiv\.)(\d{4}\.\d{4,5}|[a-z.-]{2,30}\/\d{7})(?:v\d+)?$/i;
/** A number, alone or as the end of an address. PubMed Central's has its prefix in some services only. */
const FINAL_NUMBER = /(?:^|\/)(?:PMC)?(\d{1,12})\/?$/i;

const capture = (pattern: RegExp, value: unknown): string | undefined => pattern.exec(asId(value) ?? "")?.[1];

export const readArxivId = (value: unknown): string | undefined => capture(ARXIV_ID, value);

export const readPmid = (value: unknown): string | undefined => capture(FINAL_NUMBER, value);

export function readPmcid(value: unknown): string | undefined {
  const number = capture(FINAL_NUMBER, value);
  return number ? `PMC${number}` : undefined;
}
