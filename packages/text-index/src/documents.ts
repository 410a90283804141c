import type { Result } from "@fossick/core";

/** Something to be found. Its other fields are passed on to its result. */
export interface LocalDocument extends Partial<Omit<Result, "engine" | "rank" | "normalizedScore">> {
  url: string;
  title: string;
  /** The plain text to search, besides the title and description. */
  text?: string;
}

const OUTSIDE_THE_BODY = new Set(["url", "title", "id", "published", "changed", "indexed"]);

/** Every string but addresses and dates is searched, so documents need no particular name for their body. */
export function passagesOf(document: LocalDocument): string[] {
  const isBody = (name: string): boolean => !OUTSIDE_THE_BODY.has(name) && !name.endsWith("Url");
  return Object.entries(document).flatMap(([name, value]) => (typeof value === "string" && isBody(name) ? value : []));
}

export const bodyOf = (document: LocalDocument): string => passagesOf(document).join(" ");
