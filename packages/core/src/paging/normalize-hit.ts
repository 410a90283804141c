import type { Hit } from "../engine/page.ts";
import type { Result } from "../result.ts";
import { collapseSpaces } from "../text/html.ts";
import { safeUrl } from "../text/urls.ts";

/** Reciprocal rank fusion's usual constant: rank 1 is worth about twice rank 60. */
export const RANK_OFFSET = 60;

/** 1000 for the first result, and less for each one after. */
const scoreOfRank = (rank: number): number => Math.round((1000 * (RANK_OFFSET + 1)) / (RANK_OFFSET + rank));

function normalizeField(hit: Hit, name: string, base: string | undefined): unknown {
  const value = hit[name as keyof Hit];
  if (name === "raw") return typeof value === "function" ? value() : value;
  if (name === "description") return typeof value === "string" ? collapseSpaces(value) : undefined;
  if (name.endsWith("Url")) return safeUrl(value, base);
  if (name === "urls") return hit.urls?.flatMap((url) => safeUrl(url, base) ?? []);
  if (name === "related") {
    return hit.related?.map((link) => ({ ...link, url: safeUrl(link.url, base) })).filter((link) => link.url);
  }
  return value;
}

/** An empty string or list, `null` and `NaN` tell nothing. Zero and `false` do. */
function tellsSomething(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return Boolean(value) || value === 0 || value === false;
}

/** Makes a result of what an engine found; `undefined` if it lacks a usable URL or a title. */
export function normalizeHit<R extends Result>(
  hit: Hit<R>,
  engine: string,
  rank: number,
  base: string | undefined,
  keepRaw?: boolean,
): R | undefined {
  const url = safeUrl(hit?.url, base);
  if (!url || typeof hit.title !== "string") return undefined;
  const result: Record<string, unknown> = { url, title: collapseSpaces(hit.title) || url };
  for (const name in hit) {
    if (name in result || (name === "raw" && !keepRaw)) continue;
    const value = normalizeField(hit, name, base);
    if (tellsSomething(value)) result[name] = value;
  }
  result.engine ??= engine;
  result.rank = rank;
  result.normalizedScore ??= scoreOfRank(rank);
  return result as R;
}
