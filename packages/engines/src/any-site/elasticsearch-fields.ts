// Filters, facets and order in Elasticsearch's request body, and the counts in its reply.
import {
  type Ask,
  type Condition,
  type Facet,
  type FacetAsk,
  type Facets,
  type Field,
  type FieldValue,
  SearchError,
} from "@fossick/core";
import { asList, asNumber, asRecord, commonest, unrecognised } from "../kit/index.ts";
import {
  facetValue,
  fieldsUsed,
  noValuesOf,
  refuseValues,
  typedValue,
  unsuitableField,
  valuesAt,
} from "./field-values.ts";

type Body = Record<string, unknown>;

/** The parts of a body that can neither add documents to those that match nor redefine a field, as `knn` and `runtime_mappings` can. */
const HARMLESS_PARTS = `
  query post_filter sort from size search_after track_total_hits track_scores min_score timeout terminate_after
  _source fields stored_fields docvalue_fields script_fields highlight collapse rescore indices_boost
  explain profile stats version seq_no_primary_term`;

/** An automatic mapping leaves longer values out of a text field's exact twin, `name.keyword`. */
const LONGEST_TWIN = 256;
const TWIN = /\.keyword$/;
const PUNCTUATION = /[!-/:-@[-`{-~]/;

const UNSUITABLE_FIELD = /No mapping found|fielddata|numeric_type|\[nested\]/i;
const MAPPING_REMEDY =
  "In filterFields, name a field that the index maps with that type, outside any nested object, such as genre.keyword.";

function writeCondition({ field: { path, type }, anyOf, negated }: Condition): object {
  const values = anyOf.filter((value) => typeof value !== "object");
  const format = type === "date" ? "epoch_millis" : undefined;
  const ranges = anyOf.filter((range) => typeof range === "object");
  const should: object[] = ranges.map((range) => ({ range: { [path]: { ...range, format } } }));
  if (values.length > 0 || should.length === 0) should.push({ terms: { [path]: values } });
  return { bool: negated ? { must_not: should } : { should, minimum_should_match: 1 } };
}

const allOf = (filter: unknown[]): object => ({ bool: { filter } });

/** With a type, a sort fails on a field of another type, and gives a missing number as infinity. */
function sortBy({ path, type }: Field, order = "asc"): object {
  const numericTypes: Record<string, string> = { number: "double", date: "date" };
  return { [path]: { order, numeric_type: numericTypes[type] } };
}

/** Lucene's patterns have no flag to ignore case. */
function startingWith(prefix: string): string {
  const letters = Array.from(prefix, (letter) => {
    if (PUNCTUATION.test(letter)) return `\\${letter}`;
    const capital = letter.toUpperCase();
    return capital === letter || capital.length !== letter.length ? letter : `[${letter}${capital}]`;
  });
  return `${letters.join("")}.*`;
}

/** One value more than the limit tells whether there are more. */
function countingOf({ field, limit, prefix }: FacetAsk, filters: unknown[]): object {
  const values = { terms: { field: field.path, size: limit + 1, include: prefix ? startingWith(prefix) : undefined } };
  const extremes = field.type === "number" ? { stats: { field: field.path } } : undefined;
  return { filter: allOf(filters), aggs: { values, extremes } };
}

/** A field within an object may be in a `nested` one, where a plain filter never finds it. */
const mayBeNested = ({ path }: Field): boolean => path.replace(TWIN, "").includes(".");

/** A filter on a field that is unknown, or is text, just matches the wrong documents. A sort fails, even one of nothing. */
function checksOf(fields: Field[]): Body {
  const sorted = { top_hits: { size: 1, sort: fields.map((field) => sortBy(field)) } };
  const checks: Body = { suitable: { filter: { match_none: {} }, aggs: { sorted } } };
  for (const [number, field] of fields.entries()) {
    if (!mayBeNested(field)) continue;
    checks[`having${number}`] = { global: {}, aggs: { some: { filter: { exists: { field: field.path } } } } };
  }
  return checks;
}

function refuseParams(body: Body, url: string): void {
  const harmless = HARMLESS_PARTS.trim().split(/\s+/);
  // A query in the address replaces the one in the body.
  const name = new URL(url).searchParams.has("q") ? "q" : Object.keys(body).find((part) => !harmless.includes(part));
  if (name === undefined) return;
  throw new SearchError("unsupported", `the parameter ${name} can't be combined with filters or facets`, {
    remedy: "Leave it out.",
    option: "params",
  });
}

function whyUnfindable(value: string, path: string): string | undefined {
  return TWIN.test(path) && value.length > LONGEST_TWIN ? `a value of over ${LONGEST_TWIN} characters` : undefined;
}

/** Adds the filters, facets and order to a body, which already holds the caller's `params`. */
export function withFields(body: Body, ask: Ask<number>, url: string): Body {
  const used = fieldsUsed(ask);
  if (used.length === 0) return body;
  refuseParams(body, url);
  refuseValues(ask, whyUnfindable);
  const { where = [], facets = [], orderBy } = ask;
  // A choice in a facet's field is applied after the counting, and then again within each other facet.
  const late = where.filter(
    ({ field, isChoice }) => isChoice && facets.some((facet) => facet.field.name === field.name),
  );
  const early = where.filter((condition) => !late.includes(condition));
  const lateFilters = (conditions: Condition[]): unknown[] =>
    [...conditions.map(writeCondition), body.post_filter ?? []].flat();

  const aggs = checksOf(used);
  // They are numbered, since the name of an aggregation may not hold every character.
  for (const [number, facet] of facets.entries()) {
    aggs[`facet${number}`] = countingOf(
      facet,
      lateFilters(late.filter(({ field }) => field.name !== facet.field.name)),
    );
  }
  return {
    ...body,
    query: { bool: { must: body.query, filter: early.map(writeCondition) } },
    post_filter: late.length > 0 ? allOf(lateFilters(late)) : body.post_filter,
    sort: orderBy ? [sortBy(orderBy.field, orderBy.direction), body.sort ?? "_score"].flat() : body.sort,
    aggs,
  };
}

/** Throws if the reason for the server's refusal blames a field of the search. */
export function checkMapping(ask: Ask<number>, reason: string): void {
  const used = fieldsUsed(ask);
  if (used.length === 0 || !UNSUITABLE_FIELD.test(reason)) return;
  const named = used.filter(({ path }) => reason.includes(`[${path}]`));
  throw unsuitableField(named.length > 0 ? named : used, MAPPING_REMEDY);
}

/** A `float` field's 9.99 comes back as 9.989999771118164, a number that nobody would have stored. */
function asStored(value: unknown): unknown {
  if (typeof value !== "number" || Number.isInteger(value) || Number(value.toPrecision(11)) === value) return value;
  const shortForms = [6, 7, 8].map((digits) => Number(value.toPrecision(digits)));
  return shortForms.find((short) => Math.fround(short) === value) ?? value;
}

/** The value that gave a hit its place. A missing one comes as `null`, or as the end of its type's range. */
export function orderValueOf(hit: Body, field: Field): FieldValue | undefined {
  const value = typedValue(asStored(asList(hit.sort)[0]), field);
  return field.type === "date" && !Number.isSafeInteger(value) ? undefined : value;
}

function readFacet({ values, extremes }: Body, { field, limit }: FacetAsk): Facet {
  const { buckets } = asRecord(values);
  if (!Array.isArray(buckets)) throw unrecognised();
  const counts = buckets.map(asRecord).flatMap(({ key, doc_count }) => facetValue(asStored(key), doc_count, field));
  const { count, min, max } = asRecord(extremes);
  const facet = commonest(counts, limit);
  return count ? { ...facet, min: asNumber(asStored(min)), max: asNumber(asStored(max)) } : facet;
}

/** The facets in a reply, and warnings of what may be wrong with them. `documents` are those of its hits. */
export function readFields(
  body: Body,
  ask: Ask<number>,
  documents: unknown[],
): { facets?: Facets; warnings: string[] } {
  const aggregation = (name: string): Body => asRecord(asRecord(body.aggregations)[name]);
  const warnings: string[] = [];
  for (const [number, field] of fieldsUsed(ask).entries()) {
    const { doc_count: everything, some } = aggregation(`having${number}`);
    if (!everything || asRecord(some).doc_count !== 0) continue;
    const isHidden = documents.some((document) => valuesAt(document, field.path.replace(TWIN, "")).length > 0);
    if (isHidden) throw unsuitableField([field], MAPPING_REMEDY);
    warnings.push(`${noValuesOf(field)}, outside any nested object`);
  }
  if (!ask.facets) return { warnings };

  const facets: Facets = {};
  for (const [number, facet] of ask.facets.entries()) {
    const counted = aggregation(`facet${number}`);
    facets[facet.field.name] = readFacet(counted, facet);
    if (asRecord(counted.values).doc_count_error_upper_bound) {
      warnings.push(
        `the counts of ${facet.field.name} may be too low, since each shard gave only its commonest values`,
      );
    }
  }
  return { facets, warnings };
}
