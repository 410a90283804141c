import type { Hit } from "../engine.ts";
import type { Result } from "../result.ts";
import { parseUrl } from "../text/parse-url.ts";
import { collapseSpaces } from "../text/strip-tags.ts";

/** Reciprocal rank fusion's usual constant: rank 1 is worth about twice rank 60. */
export const RANK_OFFSET = 60;

/** An absolute URL is left as it is written. One that could run as code gives `undefined`. */
export function safeUrl(value: unknown, base?: string): string | undefined {
  const text = typeof value === "string" && value.trim();
  if (!text) return undefined;
  if (/^https?:\/\/[ -~\xa0-\uffff]+$/.test(text)) return parseUrl(text) && text;
  const href = parseUrl(text, base)?.href;
  return /^(javascript|vbscript|data|blob):/.test(`${href}`) ? undefined : href;
}

/** Makes a result of what an engine found; `undefined` if it lacks a usable URL or a title. */
export function normalizeHit<R extends Result>(
  hit: Hit<R>,
  engine: string,
  rank: number,
  base: string | undefined,
  raw?: boolean,
): R | undefined {
  const url = safeUrl(hit?.url, base);
  if (!url || typeof hit.title !== "string") return undefined;
  const result: Record<string, unknown> = { url, title: collapseSpaces(hit.title) || url };
  for (const name in hit) {
    let value: unknown = hit[name];
    if (name in result || value === undefined) continue;
    if (name === "raw") value = raw ? (typeof value === "function" ? value() : value) : undefined;
    else if (name === "description") value = typeof value === "string" ? collapseSpaces(value) : undefined;
    else if (name.endsWith("Url")) value = safeUrl(value, base);
    else if (name === "urls") value = hit.urls?.flatMap((other) => safeUrl(other, base) ?? []);
    else if (name === "related") {
      value = hit.related?.map((link) => ({ ...link, url: safeUrl(link.url, base) })).filter((link) => link.url);
    }
    const known = Array.isArray(value) ? value.length : value || value === 0 || value === false;
    if (known) result[name] = value;
  }
  result.engine ??= engine;
  result.rank = rank;
  result.normalizedScore ??= Math.round((1000 * (RANK_OFFSET + 1)) / (RANK_OFFSET + rank));
  return result as R;
}
