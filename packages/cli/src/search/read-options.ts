import type { SearchOptions } from "@fossick/core";
import type { Flags } from "../flags.ts";
import { UsageError } from "../problems.ts";
import { wholeNumber } from "../read-arguments.ts";

function readLimit({ limit = "10", facets }: Flags): number {
  if (limit === "all") return Infinity;
  // Facets can be counted without any results.
  return wholeNumber(limit, "--limit", facets ? 0 : 1);
}

function readOffset({ offset, cursor }: Flags): number | undefined {
  // A cursor knows its place, and is added to the command that gave it, offset and all.
  return offset === undefined || cursor ? undefined : wholeNumber(offset, "--offset", 0);
}

function readParams({ param }: Flags): SearchOptions["params"] {
  if (!param) return undefined;
  const params = new Map<string, string>();
  for (const given of param) {
    const equals = given.indexOf("=");
    // What was given is not quoted, since it may be a key.
    if (equals < 1) throw new UsageError("--param must be a name and a value, such as --param sort=date.");
    const name = given.slice(0, equals);
    if (params.has(name)) throw new UsageError(`--param ${name} is given twice. A parameter has one value.`);
    params.set(name, given.slice(equals + 1));
  }
  return Object.fromEntries(params);
}

/** The options of a search that can be read without knowing its engine. */
export function readSearchOptions(flags: Flags): SearchOptions {
  return {
    limit: readLimit(flags),
    offset: readOffset(flags),
    language: flags.lang,
    region: flags.region,
    from: flags.from,
    to: flags.to,
    // The library checks it.
    sort: flags.sort as SearchOptions["sort"],
    params: readParams(flags),
    strict: flags.strict,
    cursor: flags.cursor,
  };
}
