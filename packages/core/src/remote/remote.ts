import { isCount } from "../checks.ts";
import type { Ask, Engine, EnginePage, Hit, Io, Reply } from "../engine.ts";
import { inBrowser } from "../in-browser.ts";
import { pictureOf } from "../picture.ts";
import { readFilters } from "../query/read-filters.ts";
import { statusError } from "../request/judge-reply.ts";
import type { Json, Result, Warning } from "../result.ts";
import { amendError, SearchError } from "../search-error.ts";
import { cannotHonour } from "../warning.ts";
import { serverAddress } from "./server-address.ts";
import { asText, fieldsOf, readError } from "./wire.ts";

export interface RemoteOptions {
  /** Where your `createSearchHandler` is served. In a browser it may be a path. */
  url: string;
  /** The server's engine, or several for it to merge. Default: all of them, merged. */
  engine?: string | readonly string[];
  /** The engine's underlying index, as the endpoint lists it, for a `merge` of several `remote`s. */
  index?: string;
  /** Sent to the endpoint, for its `authorize` hook. */
  headers?: Record<string, string>;
}

/** The server's cursor, and the `limit` that a page was first read with, so that reading it again gives the same. */
type Position = [cursor: string, limit: number];

function isPosition(position: Json): boolean {
  const [cursor, limit] = Array.isArray(position) ? position : [];
  return typeof cursor === "string" && isCount(limit);
}

/** The statuses with which the endpoint reports a `SearchError`. */
const FAILURES = [400, 401, 403, 405, 408, 413, 429, 500, 502, 504];

function readWarning(value: unknown): Warning[] {
  const { code, engine, message, error } = fieldsOf(value);
  // This search reads on past the server's stall, and has a limit of its own.
  if (typeof code !== "string" || code === "stalled") return [];
  const failure = readError(error);
  const warning = { code: code as Warning["code"], engine: `${asText(engine)}`, message: `${asText(message)}` };
  return [failure ? { ...warning, error: failure } : warning];
}

/** The server's failure is returned, not thrown: the server has done the retrying and the backing off. */
function readAnswer(reply: Reply, here: Position): EnginePage<Result, Position> | SearchError {
  const isJsonObject = reply.text.trimStart().startsWith("{");
  const body = isJsonObject ? fieldsOf(reply.json()) : {};
  const { results, cursor, total, warnings } = body;
  const failure = readError(body.error);
  if (failure) return failure;
  if (reply.status >= 300) throw statusError(reply, true);
  if (!Array.isArray(results) || !Array.isArray(warnings)) {
    throw new SearchError("parse", "the reply is not a search endpoint's", {
      remedy: "Check the url, and that createSearchHandler serves it.",
    });
  }
  return {
    hits: results as Hit[],
    here,
    next: typeof cursor === "string" ? [cursor, 0] : undefined,
    total: total as number | undefined,
    warnings: warnings.flatMap(readWarning),
  };
}

/** A browser tells a page nothing about a refused origin. */
function withOriginHint(error: unknown): never {
  if (!(error instanceof SearchError) || error.code !== "network" || !inBrowser()) throw error;
  throw amendError(error, { remedy: "Check that the endpoint is running, and that its origins list this page's." });
}

/**
 * An engine that searches on your server, through `createSearchHandler`. Keys and parsers stay there; paging,
 * cursors, warnings and typed errors work as with any engine.
 *
 * @example search(remote({ url: "/search", engine: "braveApi" }), "sea otter");
 */
export function remote<R extends Result = Result>(options: RemoteOptions): Engine<R> {
  const url = serverAddress(options?.url);
  const { engine = [], index, headers } = options;
  const names = [engine].flat();
  const name = names.join("+") || "remote";

  async function page(
    { query, position, limit: wanted }: Ask<Position>,
    io: Io,
  ): Promise<EnginePage<Result, Position>> {
    const { pageSize, strict } = io.options;
    const lost = (["params", "raw"] as const).filter((option) => io.options[option]).join(" and ");
    const warnings = cannotHonour(name, lost && `${lost}, which a search endpoint does not take`, io);
    const [cursor, firstLimit] = position;
    const limit = firstLimit || Math.min(wanted, Number.MAX_SAFE_INTEGER);
    const form = {
      ...(typeof query === "string" ? { q: query } : query),
      ...readFilters(io.options),
      engine: names,
      cursor: cursor || undefined,
      strict: strict || undefined,
      pages: 1,
      pageSize: Number.isFinite(pageSize) ? pageSize : undefined,
      limit,
    };
    const answer = await io
      .send({ url, form, headers, answers: FAILURES, auxiliary: true }, (reply) => readAnswer(reply, [cursor, limit]))
      .catch(withOriginHint);
    if (answer instanceof SearchError) throw answer;
    answer.warnings?.push(...warnings);
    return answer;
  }

  const definition: Engine<Result, Position> = {
    name,
    url,
    index,
    methods: ["POST"],
    cors: true,
    engines: [],
    secrets: () => Object.values(headers ?? {}),
    start: ["", 0],
    isPosition,
    // The server has removed repeats by its engine's own rule. Ids alone would clash between the engines of a merge.
    keys: (result) => [pictureOf(result) ?? `${result.url} ${result.id ?? result.title}`],
    page,
  };
  return definition as Engine<R>;
}
