// Filters, facets and order as Solr's parameters, and the counts in its reply.
import {
  type Ask,
  type Condition,
  type EngineRequest,
  type Facet,
  type FacetAsk,
  type Facets,
  type Field,
  type FieldValue,
  type Range,
  SearchError,
} from "@fossick/core";
import { asList, asNumber, asRecord, commonest, unrecognised } from "../kit/index.ts";
import { facetValue, fieldsUsed, noValuesOf, refuseValues, unsuitableField } from "./field-values.ts";

export type Parameters = NonNullable<EngineRequest["query"]>;

/** What must have a backslash within quotes. Solr expands `${name}` even there, to the value of another parameter. */
export const SPECIAL_IN_QUOTES: RegExp = /["\\]|(?<=\$)\{/g;
const SPECIAL_IN_A_NAME = /[^\w.]/g;
/** A name that a function takes as it is. Through `field()`, a float would gain digits. */
const BARE_NAME = /^[\w.]+$/;
const OTHER_PARSER = /\{!|\$\{|_query_|_val_/;
const REFUSED_NUMBER = /Invalid Number: (\S+) for field (\S+)/;
/** How Solr says that a field is unknown, is text, or has no docValues. */
const UNSUITABLE_FIELD = /undefined field|doc ?values|multivalued field|sort param could not be parsed/i;
/** The default schema cuts the exact twin of a text field, `name_str`, to this length. */
const LONGEST_TWIN = 256;

function quote(value: FieldValue, { type }: Field): string {
  const text = type === "date" ? new Date(Number(value)).toISOString() : String(value);
  return `"${text.replace(SPECIAL_IN_QUOTES, "\\$&")}"`;
}

function writeRange({ gt, gte, lt, lte }: Range, field: Field): string {
  const end = (bound: number | undefined): string => (bound === undefined ? "*" : quote(bound, field));
  return `${gt === undefined ? "[" : "{"}${end(gt ?? gte)} TO ${end(lt ?? lte)}${lt === undefined ? "]" : "}"}`;
}

function writeCondition({ field, anyOf, negated }: Condition): string {
  if (anyOf.length === 0) return negated ? "*:*" : "-*:*";
  const alternatives = anyOf.map((one) => (typeof one === "object" ? writeRange(one, field) : quote(one, field)));
  const filter = `${field.path.replace(SPECIAL_IN_A_NAME, "\\$&")}:(${alternatives.join(" OR ")})`;
  return negated ? `*:* -${filter}` : filter;
}

/** The same condition for a field of whole numbers, on which Solr refuses a fraction. */
function inWholeNumbers(condition: Condition): Condition {
  const anyOf = condition.anyOf.flatMap((one): Condition["anyOf"] => {
    if (typeof one !== "object") return Number.isInteger(one) ? [one] : [];
    const down = (bound?: number): number | undefined => (bound === undefined ? undefined : Math.floor(bound));
    const up = (bound?: number): number | undefined => (bound === undefined ? undefined : Math.ceil(bound));
    return [{ gt: down(one.gt), gte: up(one.gte), lt: up(one.lt), lte: down(one.lte) }];
  });
  return { ...condition, anyOf };
}

/** The search to make instead, if Solr's error shows that a field with a fraction in its filter holds whole numbers. */
export function withoutRefusedFractions(ask: Ask<number>, message: string): Ask<number> | undefined {
  const [, number, path] = REFUSED_NUMBER.exec(message) ?? [];
  const { where = [] } = ask;
  const isThatField = ({ field }: Condition): boolean => field.type === "number" && field.path === path;
  const numbers = where
    .filter(isThatField)
    .flatMap(({ anyOf }) => anyOf.flatMap((one) => (typeof one === "object" ? Object.values(one) : one)));
  if (Number.isInteger(Number(number)) || !numbers.includes(Number(number))) return undefined;
  return { ...ask, where: where.map((condition) => (isThatField(condition) ? inWholeNumbers(condition) : condition)) };
}

/** Throws if Solr's error blames a field of the search. */
export function checkSchema(ask: Ask<number>, message: string): void {
  if (!UNSUITABLE_FIELD.test(message)) return;
  const words = message.split(/[\s"'(),:]+/);
  const blamed = fieldsUsed(ask).filter(({ path }) => words.includes(path));
  if (blamed.length === 0) return;
  throw unsuitableField(blamed, "In filterFields, name a field that has docValues and is not text, such as genre_str.");
}

/** Unlike the bare name, this works on a list, and fails on a field that is text or only stored. */
const hasValue = ({ path }: Field): string => `exists(field("${path}",min))`;

/** The tag of the choices in a facet's own field, which its counts leave out. */
const tagOf = (number: number): string => `fossick_choice${number}`;
const keyOf = (number: number): string => `facet${number}`;

function filtersOf({ where = [], facets = [] }: Ask<number>): string[] {
  return where.map((condition) => {
    const number = facets.findIndex(({ field }) => condition.isChoice && field.name === condition.field.name);
    return `{!lucene${number < 0 ? "" : ` tag=${tagOf(number)}`}}${writeCondition(condition)}`;
  });
}

/** One value more than the limit tells whether there are more. */
function countingOf({ field, limit, prefix }: FacetAsk, number: number): object {
  const values = prefix ? undefined : { type: "terms", field: field.path, limit: limit + 1, refine: true };
  const name = (end: string): string => (BARE_NAME.test(field.path) ? field.path : `field("${field.path}",${end})`);
  const extremes = field.type === "number" ? { min: `min(${name("min")})`, max: `max(${name("max")})` } : {};
  return { type: "query", q: "*:*", domain: { excludeTags: tagOf(number) }, facet: { values, ...extremes } };
}

/** Only the older kind of facet can match values by a pattern, and so ignore case. */
function valueSearchOf({ field, limit, prefix }: FacetAsk, number: number): string[] {
  if (!prefix) return [];
  const letters = Array.from(prefix, (letter) => `\\\\x{${letter.codePointAt(0)?.toString(16)}}`).join("");
  const settings = `facet.matches='(?ius)${letters}.*' facet.limit=${limit + 1} facet.mincount=1 facet.sort=count`;
  return [`{!key=${keyOf(number)} ex=${tagOf(number)} ${settings}}${field.path}`];
}

function jsonOf(ask: Ask<number>): string {
  const facet: Record<string, object> = {};
  for (const [number, wanted] of (ask.facets ?? []).entries()) facet[keyOf(number)] = countingOf(wanted, number);
  // An unsuitable field would otherwise just match nothing. Solr keeps these sets, so they cost little.
  const wholeIndex = { type: "query", domain: { query: "*:*" } };
  facet.everything = { ...wholeIndex, q: "*:*" };
  for (const [number, field] of fieldsUsed(ask).entries()) {
    facet[`having${number}`] = { ...wholeIndex, q: `{!frange l=1}${hasValue(field)}` };
  }
  return JSON.stringify({ filter: filtersOf(ask), facet });
}

function whyUnfindable(value: string, path: string): string | undefined {
  if (value === "") return "an empty value";
  return path.endsWith("_str") && value.length > LONGEST_TWIN
    ? `a value of over ${LONGEST_TWIN} characters`
    : undefined;
}

/** These could rewrite the filters and counts, or bring in other documents beside those that match. */
function refuseParams(parameters: Parameters, url: string): void {
  const name = [...Object.keys(parameters), ...new URL(url).searchParams.keys()].find((key) =>
    /^(json($|\.(?!nl$))|qt$|expand$|mlt$)/.test(key),
  );
  const hasSubquery = String(parameters.fl).includes("[subquery");
  if (name === undefined && !hasSubquery) return;
  throw new SearchError("unsupported", `the parameter ${name ?? "fl"} can't be combined with filters or facets`, {
    remedy: "Leave it out. Further filters can go in fq.",
    option: "params",
  });
}

/** Another parser, such as a join, could ask about the documents that a filter hides, and a macro could read the filter. */
function refuseOtherParsers({ query, where }: Ask<number>): void {
  if (!where || typeof query !== "object" || !("native" in query)) return;
  // A backslash may hide any character, and `\u` may spell one.
  if (!query.native.includes("\\u") && !OTHER_PARSER.test(query.native.replaceAll("\\", ""))) return;
  throw new SearchError("unsupported", "a native query can't use macros or other parsers beside a filter", {
    remedy: "Write it in Lucene's plain syntax.",
  });
}

/**
 * Adds the filters, facets and order to a search's parameters. The filters go as JSON, which Solr adds to any `fq` of
 * the caller, the address or the handler. As `fq` they would replace those, or be replaced.
 */
export function withFields(parameters: Parameters, ask: Ask<number>, url: string): Parameters {
  if (fieldsUsed(ask).length === 0) return parameters;
  refuseParams(parameters, url);
  refuseOtherParsers(ask);
  refuseValues(ask, whyUnfindable);
  const added: Parameters = { json: jsonOf(ask) };
  const valueSearches = (ask.facets ?? []).flatMap(valueSearchOf);
  if (valueSearches.length > 0) Object.assign(added, { facet: true, "facet.field": valueSearches, "json.nl": "flat" });
  if (ask.orderBy) {
    const { field, direction } = ask.orderBy;
    // A missing number would count as 0.
    added.sort = `${hasValue(field)} desc,${field.path} ${direction},${parameters.sort ?? "score desc"}`;
    added.fl = `${parameters.fl},${field.path}`;
  }
  return { ...parameters, ...added };
}

function readFacet(body: Record<string, unknown>, { field, limit, prefix }: FacetAsk, number: number): Facet {
  const { values, min, max } = asRecord(asRecord(body.facets)[keyOf(number)]);
  if (prefix) {
    // Values and counts by turns.
    const flat = asRecord(asRecord(body.facet_counts).facet_fields)[keyOf(number)];
    if (!Array.isArray(flat)) throw unrecognised();
    return commonest(
      flat.flatMap((value, i) => (i % 2 === 0 ? facetValue(value, flat[i + 1], field) : [])),
      limit,
    );
  }
  const buckets = asList(asRecord(values).buckets).map(asRecord);
  const facet = commonest(
    buckets.flatMap(({ val, count }) => facetValue(val, count, field)),
    limit,
  );
  return min === undefined ? facet : { ...facet, min: asNumber(min), max: asNumber(max) };
}

/** The facets in a reply, and warnings of the fields that no document has. */
export function readFields(body: Record<string, unknown>, ask: Ask<number>): { facets?: Facets; warnings: string[] } {
  const used = fieldsUsed(ask);
  if (ask.facets?.length && !body.facets) throw unrecognised();
  const countOf = (key: string): unknown => asRecord(asRecord(body.facets)[key]).count;
  const unseen = countOf("everything") ? used.filter((_, number) => countOf(`having${number}`) === 0) : [];
  const facets = ask.facets?.map((facet, number) => [facet.field.name, readFacet(body, facet, number)]);
  return { facets: facets ? Object.fromEntries(facets) : undefined, warnings: unseen.map(noValuesOf) };
}
