import {
  type Ask,
  type Engine,
  type EnginePage,
  type EngineRequest,
  type FilterFields,
  type Io,
  type Json,
  type Reply,
  type Result,
  SearchError,
  type SuggestAsk,
} from "@fossick/core";
import { amendError, cannotHonour, inBrowser, isCount, reportUnknownOptions } from "@fossick/core/internal";
import { readFilters } from "@fossick/core/query";
import { asText, fieldsOf, serverAddress } from "@fossick/core/remote";
import { isSecretName, statusError } from "@fossick/core/request";
import { type Body, type Form, readAnswer, readFailure, readSuggestions, writeFields, writeSearch } from "./calls.ts";
import { remoteKeys, remoteRepeats, withServersOrigins } from "./remote-repeats.ts";

/** Which search endpoint `remote` calls, and which of its engines. */
export interface RemoteOptions {
  /** Where your `createSearchHandler` is served. For a browser it may be a path, even in a module that a server loads too. */
  url: string;
  /** The server's engine, or several for it to merge. Default: all but those of images and videos, merged. */
  engine?: string | readonly string[];
  /** The engine's underlying index, as the endpoint lists it, for a `merge` of several `remote`s. */
  index?: string;
  /** Sent to the endpoint, for its `identify` or `authorize` hook. */
  headers?: Record<string, string>;
}

/**
 * The server's cursor; the `limit` that a page was first read with, so that reading it again gives the same; and, in
 * place of a cursor, an offset.
 */
type Position = [cursor: string, limit: number] | [cursor: string, limit: number, offset: number];

function isPosition(position: Json): boolean {
  const [cursor, limit, offset = 0] = Array.isArray(position) ? position : [];
  return typeof cursor === "string" && isCount(limit) && isCount(offset);
}

const positionAt = (cursor: string | undefined): Position | undefined => (cursor ? [cursor, 0] : undefined);

/** Any header may be what `authorize` reads. The first value names the account, so one that is sure to be a key leads. */
function secretsIn(headers: Record<string, string>): string[] {
  const pairs = Object.entries(headers);
  const keys = pairs.filter(([name]) => isSecretName(name));
  return [...new Set([...keys, ...pairs].map(([, value]) => value))];
}

/** The statuses with which the endpoint reports a `SearchError`. */
const FAILURES = [400, 401, 403, 405, 408, 413, 429, 500, 502, 504];

/** A browser tells a page nothing about a refused origin. */
function withOriginHint(error: unknown): never {
  if (!(error instanceof SearchError) || error.code !== "network" || !inBrowser()) throw error;
  throw amendError(error, { remedy: "Check that the endpoint is running, and that its origins list this page's." });
}

async function callEndpoint<T>(
  io: Io,
  request: Pick<EngineRequest, "url" | "headers"> & { form: Form },
  read: (body: Body, form: Form) => T,
): Promise<T> {
  /** The server's failure is returned, not thrown: the server has done the retrying and the backing off. */
  function readReply(reply: Reply): T | SearchError {
    const isJsonObject = reply.text.trimStart().startsWith("{");
    const body = isJsonObject ? fieldsOf(reply.json()) : {};
    const failure = readFailure(body, request.form);
    if (failure) return failure;
    if (reply.status >= 300) throw statusError(reply, true);
    return read(body, request.form);
  }

  const answer = await io.send({ ...request, answers: FAILURES, auxiliary: true }, readReply).catch(withOriginHint);
  if (answer instanceof SearchError) throw answer;
  return answer;
}

function readPage(body: Body, form: Form): EnginePage<Result, Position> {
  const { results, cursor, retryCursor, page: _, ...findings } = readAnswer(body, form);
  const { origins, sortedByChange } = body;
  return {
    ...findings,
    hits: results.map((result, index) => withServersOrigins(result, fieldsOf(origins)[index])),
    next: positionAt(cursor),
    retry: positionAt(retryCursor),
    sortedByChange: Array.isArray(sortedByChange) ? sortedByChange.flatMap((name) => asText(name) ?? []) : undefined,
  };
}

/**
 * An engine that searches on your server, through `createSearchHandler`. Keys and parsers stay there; paging, cursors,
 * filters, warnings and typed errors work as with any engine. For a page that needs no other, `createClient` is smaller.
 *
 * @example search(remote({ url: "/search", engine: "braveApi" }), "sea otter");
 */
export function remote<R extends Result = Result, Fields extends FilterFields = FilterFields>(
  options: RemoteOptions,
): Engine<R> & { filterFields?: Fields } {
  reportUnknownOptions("remote", options, ["url", "engine", "index", "headers"]);
  const address = serverAddress(options?.url);
  const { engine = [], index, headers } = options;
  const names = [engine].flat();
  const name = names.join("+") || "remote";
  const requestOf = (form: Form) => ({ url: address.resolve(), form: { ...form, engine: names }, headers });

  async function page(
    { query, sort, position, limit: wanted }: Ask<Position>,
    io: Io,
  ): Promise<EnginePage<Result, Position>> {
    const lost = (["params", "raw"] as const).filter((option) => io.options[option]).join(" and ");
    const warnings = cannotHonour(name, lost && `${lost}, which a search endpoint does not take`, io);
    const [cursor, firstLimit, offset] = position;
    const limit = firstLimit || Math.min(wanted, Number.MAX_SAFE_INTEGER);
    const form = writeSearch(
      query,
      { ...io.options, ...readFilters(io.options) },
      {
        cursor: cursor || undefined,
        // The caller's offset may be that of a merge around this engine. It still decides how the server's adds up its total.
        offset: offset ?? (io.options.offset && 0),
        limit,
        resume: firstLimit > 0 || Boolean(io.options.cursor),
        origins: true,
      },
    );
    const answer = await callEndpoint(io, requestOf(form), (body) => {
      const read = readPage(body, form);
      // An endpoint that reads the order says so. An older one ignores it.
      if (sort && body.sort !== sort)
        warnings.push(...cannotHonour(name, `sort ${sort}: the search endpoint is too old`, io));
      return read;
    });
    const here: Position = offset ? [cursor, limit, offset] : [cursor, limit];
    return { ...answer, here, warnings: [...(answer.warnings ?? []), ...warnings] };
  }

  function complete({ text, limit, filters }: SuggestAsk, io: Io): Promise<string[]> {
    const form = {
      suggest: text,
      ...filters,
      ...writeFields(io.options),
      limit: Math.min(limit, Number.MAX_SAFE_INTEGER),
    };
    return callEndpoint(io, requestOf(form), readSuggestions);
  }

  const definition: Engine<Result, Position> = {
    name,
    get url() {
      return address.peek();
    },
    index,
    methods: ["POST"],
    cors: true,
    forwardsQuery: true,
    secrets: () => secretsIn(headers ?? {}),
    start: ["", 0],
    isPosition,
    pageAt: (offset) => ({ position: ["", 0, offset], offset }),
    keys: remoteKeys,
    repeatTest: remoteRepeats,
    page,
    // The server keeps to its services' rates.
    suggestions: { complete, interval: 0 },
  };
  return definition as Engine<R> & { filterFields?: Fields };
}
