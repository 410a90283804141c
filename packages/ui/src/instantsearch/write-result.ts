// Results and facets in the form that InstantSearch's widgets read. Text is never escaped here, since they escape it.
import type { Facet, Facets, Result } from "@fossick/core";
import { highlight, type Segment } from "../highlight.ts";
import type { Parameters } from "./read-request.ts";

const SNIPPET_WORDS = 10;
const DEFAULT_SNIPPETS = ["title:30", "description:30"];
/** What a result says about its own finding, which nobody shows with marks. */
const NOT_MARKED = ["engine", "rank", "normalizedScore", "score", "sources", "orderValue", "matchedWords", "raw"];

function joined(segments: Segment[], { highlightPreTag = "<mark>", highlightPostTag = "</mark>" }: Parameters): string {
  return segments.map(({ text, match }) => (match ? highlightPreTag + text + highlightPostTag : text)).join("");
}

/** So many words, from a little before the first match. */
function excerptOf(segments: Segment[], length: number, ellipsis: string): Segment[] {
  const text = segments.map((segment) => segment.text).join("");
  const starts = Array.from(text.matchAll(/\S+/g), ({ index }) => index);
  if (starts.length <= length) return segments;
  const matchAt = segments.length > 1 && !segments[0]?.match ? (segments[0]?.text.length ?? 0) : 0;
  const matchWord = starts.findLastIndex((start) => start <= matchAt);
  const first = Math.max(0, Math.min(matchWord - Math.floor(length / 3), starts.length - length));
  const from = starts[first] ?? 0;
  const to = text.slice(0, starts[first + length]).trimEnd().length;

  const excerpt = first > 0 ? [{ text: ellipsis, match: false }] : [];
  let at = 0;
  for (const { text: whole, match } of segments) {
    const kept = whole.slice(Math.max(0, from - at), Math.max(0, to - at));
    if (kept) excerpt.push({ text: kept, match });
    at += whole.length;
  }
  if (first + length < starts.length) excerpt.push({ text: ellipsis, match: false });
  return excerpt;
}

/** The same nesting as the value's, with `mark`'s answer for each piece of text, number or boolean in it. */
function markAll(value: unknown, path: string, mark: (text: string, path: string) => object | undefined): unknown {
  if (value === null || value === undefined) return undefined;
  if (typeof value !== "object" || value instanceof Date) return mark(String(value), path);
  const isList = Array.isArray(value);
  const entries = Object.entries(value)
    .map(([name, inner]) => [name, markAll(inner, isList ? path : [path, name].filter(Boolean).join("."), mark)])
    .filter(([, marked]) => marked !== undefined);
  if (entries.length === 0) return undefined;
  return isList ? entries.map(([, marked]) => marked) : Object.fromEntries(entries);
}

const covers = (name: string, path: string): boolean => name === "*" || `${path}.`.startsWith(`${name}.`);

export function writeHit(result: Result, parameters: Parameters): { objectID: string; [name: string]: unknown } {
  const { query = "", snippetEllipsisText = "…", attributesToSnippet = DEFAULT_SNIPPETS } = parameters;
  const { attributesToRetrieve = ["*"], attributesToHighlight = ["*"] } = parameters;
  const segmentsOf = (text: string): Segment[] =>
    highlight(text, { text: query }, { lastWordAsPrefix: true, matchedWords: result.matchedWords });

  function marked(segments: Segment[]): object {
    const matchedWords = segments.filter(({ match }) => match).map(({ text }) => text);
    return { value: joined(segments, parameters), matchLevel: matchedWords.length > 0 ? "full" : "none", matchedWords };
  }
  function whole(text: string, path: string): object | undefined {
    return attributesToHighlight.some((name) => covers(name, path)) ? marked(segmentsOf(text)) : undefined;
  }
  function snippet(text: string, path: string): object | undefined {
    const [name, length] =
      attributesToSnippet.map((one) => one.split(":")).find(([one = ""]) => covers(one, path)) ?? [];
    if (name === undefined) return undefined;
    return marked(excerptOf(segmentsOf(text), Number(length) || SNIPPET_WORDS, snippetEllipsisText));
  }

  const fields = Object.entries(result);
  const shown = Object.fromEntries(fields.filter(([name]) => !NOT_MARKED.includes(name)));
  const isRetrieved = (name: string): boolean => attributesToRetrieve.some((one) => one === "*" || covers(name, one));
  return {
    ...Object.fromEntries(fields.filter(([name]) => isRetrieved(name))),
    // Two engines of a merge may use the same id.
    objectID: result.sources ? result.url : (result.id ?? result.url),
    _highlightResult: markAll(shown, "", whole) ?? {},
    _snippetResult: markAll(shown, "", snippet) ?? {},
  };
}

export interface Counts {
  facets: Record<string, Record<string, number>>;
  facets_stats: Record<string, { min: number; max: number }>;
}

/** A range's widget needs its field under `facets` too. */
export function writeCounts(facets: Facets): Counts {
  const all = Object.entries(facets);
  const countsOf = ({ values }: Facet): Record<string, number> =>
    Object.fromEntries(values.map(({ value, count }) => [value, count]));
  const stats = all.flatMap(([name, { min, max }]) =>
    min === undefined || max === undefined ? [] : [[name, { min, max }]],
  );
  return {
    facets: Object.fromEntries(all.map(([name, facet]) => [name, countsOf(facet)])),
    facets_stats: Object.fromEntries(stats),
  };
}

export interface FacetHit {
  value: string;
  highlighted: string;
  count: number;
}

export function writeFacetHits({ values }: Facet, parameters: Parameters): FacetHit[] {
  const typed = parameters.facetQuery?.length ?? 0;
  return values.map(({ value, count }) => {
    const text = String(value);
    const segments = [
      { text: text.slice(0, typed), match: typed > 0 },
      { text: text.slice(typed), match: false },
    ];
    return { value: text, highlighted: joined(segments, parameters), count };
  });
}
