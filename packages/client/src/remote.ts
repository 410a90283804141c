import {
  type Ask,
  type Engine,
  type EnginePage,
  type Hit,
  type Io,
  type Json,
  type Query,
  type Result,
  SearchError,
  type SuggestAsk,
  type Warning,
} from "@fossick/core";
import {
  asText,
  cannotHonour,
  fieldsOf,
  isCount,
  isSecretName,
  isStrategy,
  readError,
  readFilters,
  serverAddress,
} from "@fossick/core/internal";
import { callEndpoint } from "./call-endpoint.ts";
import { remoteKey, remoteRepeats } from "./remote-repeats.ts";

/** Which search endpoint `remote` calls, and which of its engines. */
export interface RemoteOptions {
  /** Where your `createSearchHandler` is served. For a browser it may be a path, even in a module that a server loads too. */
  url: string;
  /** The server's engine, or several for it to merge. Default: all but those of images and videos, merged. */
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

function readWarning(value: unknown): Warning[] {
  const { code, engine, message, error } = fieldsOf(value);
  // This search reads on past the server's stall, and has a limit of its own.
  if (typeof code !== "string" || code === "stalled") return [];
  const failure = readError(error);
  const warning = { code: code as Warning["code"], engine: `${asText(engine)}`, message: `${asText(message)}` };
  return [failure ? { ...warning, error: failure } : warning];
}

function readPage(body: Record<string, unknown>, here: Position): EnginePage<Result, Position> | undefined {
  const { results, cursor, total, warnings, correction } = body;
  if (!Array.isArray(results) || !Array.isArray(warnings)) return undefined;
  return {
    hits: results as Hit[],
    here,
    next: typeof cursor === "string" ? [cursor, 0] : undefined,
    total: total as number | undefined,
    warnings: warnings.flatMap(readWarning),
    correction: asText(correction),
  };
}

function readSuggestions({ suggestions }: Record<string, unknown>): string[] | undefined {
  return Array.isArray(suggestions) ? suggestions.flatMap((each) => asText(each) ?? []) : undefined;
}

/** A strategy has a parameter of its own, so that an endpoint from before strategies can't take it for something else. */
function queryParameter(query: Query): Record<string, string> {
  if (typeof query === "string") return { q: query };
  return isStrategy(query) ? { boolean: query.text } : query;
}

/** Any header may be what `authorize` reads. The first value names the account, so one that is sure to be a key leads. */
function secretsIn(headers: Record<string, string>): string[] {
  const pairs = Object.entries(headers);
  const keys = pairs.filter(([name]) => isSecretName(name));
  return [...new Set([...keys, ...pairs].map(([, value]) => value))];
}

/** An endpoint from before a feature takes a call for it for a search with no query. */
function explainIfTooOld(error: unknown, feature: string): unknown {
  if (!(error instanceof SearchError) || error.reason !== "the request needs one query") return error;
  return new SearchError("unsupported", `the search endpoint is too old to ${feature}`, {
    remedy: "Update fossick on the server.",
  });
}

/**
 * An engine that searches on your server, through `createSearchHandler`. Keys and parsers stay there; paging,
 * cursors, warnings and typed errors work as with any engine.
 *
 * @example search(remote({ url: "/search", engine: "braveApi" }), "sea otter");
 */
export function remote<R extends Result = Result>(options: RemoteOptions): Engine<R> {
  const address = serverAddress(options?.url);
  const { engine = [], index, headers } = options;
  const names = [engine].flat();
  const name = names.join("+") || "remote";

  async function page(
    { query, sort, position, limit: wanted }: Ask<Position>,
    io: Io,
  ): Promise<EnginePage<Result, Position>> {
    const { pageSize, strict } = io.options;
    const lost = (["params", "raw"] as const).filter((option) => io.options[option]).join(" and ");
    const warnings = cannotHonour(name, lost && `${lost}, which a search endpoint does not take`, io);
    const [cursor, firstLimit] = position;
    const limit = firstLimit || Math.min(wanted, Number.MAX_SAFE_INTEGER);
    const form = {
      ...queryParameter(query),
      ...readFilters(io.options),
      engine: names,
      cursor: cursor || undefined,
      strict: strict || undefined,
      pages: 1,
      pageSize: Number.isFinite(pageSize) ? pageSize : undefined,
      limit,
    };
    const request = { url: address.resolve(), form, headers };
    const read = (body: Record<string, unknown>): EnginePage<Result, Position> | undefined => {
      const answer = readPage(body, [cursor, limit]);
      // An endpoint that reads the order says so. An older one ignores it.
      const isUnsorted = sort && body.sort !== sort;
      if (isUnsorted) answer?.warnings?.push(...cannotHonour(name, `sort ${sort}: the search endpoint is too old`, io));
      return answer;
    };
    const answer = await callEndpoint(io, request, read).catch((error) => {
      throw isStrategy(query) ? explainIfTooOld(error, "read a Boolean strategy") : error;
    });
    answer.warnings?.push(...warnings);
    return answer;
  }

  function complete({ text, limit, filters }: SuggestAsk, io: Io): Promise<string[]> {
    const form = { suggest: text, ...filters, engine: names, limit: Math.min(limit, Number.MAX_SAFE_INTEGER) };
    return callEndpoint(io, { url: address.resolve(), form, headers }, readSuggestions).catch((error) => {
      throw explainIfTooOld(error, "give suggestions");
    });
  }

  const definition: Engine<Result, Position> = {
    name,
    get url() {
      return address.peek();
    },
    index,
    methods: ["POST"],
    cors: true,
    engines: [],
    secrets: () => secretsIn(headers ?? {}),
    start: ["", 0],
    isPosition,
    keys: (result) => [remoteKey(result)],
    repeatTest: remoteRepeats,
    page,
    // The server keeps to its services' rates.
    suggestions: { complete, interval: 0 },
  };
  return definition as Engine<R>;
}
