import {
  type Ask,
  defineEngine,
  type Engine,
  type EnginePage,
  type FilterFields,
  type Io,
  type Json,
  type NamedEngine,
  SearchError,
  type TransportOptions,
} from "@fossick/core";
import { pageOf, wrap } from "@fossick/core/combine";
import { fieldTraits } from "@fossick/core/fields";
import { checkOption, isCount, reportUnknownOptions } from "@fossick/core/internal";
import { parseUrl } from "@fossick/core/text";
import { type Answer, answerOf, INDEX_TRAITS, pageFrom, suggestFrom } from "../answer.ts";
import type { LocalDocument } from "../documents.ts";
import type { LocalResult, ResultOf } from "../hits.ts";
import { FileStore } from "./file-store.ts";
import type { ManifestFile } from "./format.ts";
import { IndexFiles, isFileFault } from "./index-files.ts";

/** Where `staticIndex` finds the files of `buildIndex`. */
export interface StaticIndexOptions<Fields extends FilterFields = FilterFields> {
  /** The index's folder, on the web or as a `file:` address. In a page it may be relative. */
  url: string | URL;
  /**
   * Gets the index's files in place of the search's own `fetch`, such as from a Worker's assets, R2 or KV.
   *
   * @example (url, init) => env.ASSETS.fetch(url, init)
   */
  fetch?: TransportOptions["fetch"];
  /** Default: all that the index was built with. Give them to have them typed, or to offer only some. */
  filterFields?: Fields;
}

const NAME = "static-index";

/** A later page has the `version` of the build that its search began in, since another build has another order. */
type Position = { offset: number; version?: string };

function isPosition(position: Json): boolean {
  const { offset, version = "" } = Object(position);
  return isCount(offset) && typeof version === "string";
}

const rebuilt = (): SearchError =>
  new SearchError("invalid-cursor", "the index has been built anew since this search began", {
    remedy: "Search again from the start.",
  });

/** Does some work on one build. If a file is missing or damaged, it tries once more with the build that is there now. */
async function withRetry<T>(
  files: IndexFiles,
  manifest: ManifestFile,
  io: Io,
  work: (manifest: ManifestFile) => Promise<T>,
): Promise<T> {
  try {
    return await work(manifest);
  } catch (error) {
    if (!isFileFault(error)) throw error;
    return work(await files.freshManifest(manifest.version, io));
  }
}

async function readPage(files: IndexFiles, ask: Ask<Position>, io: Io): Promise<EnginePage<LocalResult, Position>> {
  const { offset, version: wanted } = ask.position;
  const state = io.state as { earlier?: { manifest: ManifestFile; answer: Answer } };
  let known = state.earlier?.manifest ?? (await files.manifest(io));
  // A cursor may come from an instance that has seen a newer build.
  if (wanted && wanted !== known.version) known = await files.freshManifest(known.version, io);

  return withRetry(files, known, io, async (manifest) => {
    const { version } = manifest;
    if (wanted && wanted !== version) throw rebuilt();
    const store = new FileStore(manifest.index, files, io);
    const { earlier } = state;
    const answer = earlier?.manifest.version === version ? earlier.answer : await answerOf(NAME, ask, io, store);
    state.earlier = { manifest, answer };
    const { next, ...page } = await pageFrom(answer, offset, ask.pageSize, store);
    return { ...page, here: { offset, version }, next: next ? { offset: next, version } : undefined };
  });
}

function engineOver(files: IndexFiles, url: string, filterFields: FilterFields | undefined): Engine<LocalResult> {
  const isOnTheWeb = parseUrl(url)?.protocol.startsWith("http");
  return defineEngine<LocalResult, Position>({
    ...INDEX_TRAITS,
    name: NAME,
    identity: url,
    endpoints: isOnTheWeb ? [`${files.folder}*`] : undefined,
    cors: true,
    ...fieldTraits(filterFields),
    // Each result may be in a file of its own.
    pageSize: { default: 10, max: 1000, resizable: true },
    start: { offset: 0 },
    isPosition,
    pageAt: (offset) => ({ position: { offset }, offset }),
    suggestions: {
      obeysWhere: true,
      interval: 0,
      complete: async (ask, io) =>
        withRetry(files, await files.manifest(io), io, ({ index }) =>
          suggestFrom(ask, io, new FileStore(index, files, io)),
        ),
    },
    page: (ask, io) => readPage(files, ask, io),
  });
}

/** An engine that learns its `filterFields` from the manifest, and hands each search to one that has them. */
function withFieldsOfTheBuild(files: IndexFiles, url: string): Engine<LocalResult> {
  const plain = engineOver(files, url, undefined);
  async function withFields(io: Io): Promise<Engine<LocalResult>> {
    io.state.engine ??= { ...plain, ...fieldTraits((await files.manifest(io)).index.filterFields) };
    return io.state.engine as Engine<LocalResult>;
  }
  const { identity, endpoints, cors } = plain;
  return wrap(plain, {
    identity,
    endpoints,
    cors,
    engines: undefined,
    forwardsQuery: true,
    suggestions: { obeysWhere: true, interval: 0, complete: async (_ask, io) => io.suggest(await withFields(io)) },
    page: async ({ position }, io) => pageOf(await io.read(await withFields(io), position)),
  });
}

/**
 * Searches an index that `buildIndex` made, and fetches only the parts that a query needs. Its answers are those of
 * `local` over the same documents.
 *
 * @example staticIndex({ url: "/search/" })
 * @example staticIndex({ url: "https://docs.example/search/", fetch: (url, init) => env.ASSETS.fetch(url, init) })
 */
export function staticIndex<
  Document extends LocalDocument = LocalDocument,
  const Fields extends FilterFields = FilterFields,
>(options: StaticIndexOptions<Fields>): NamedEngine<"static-index", ResultOf<Document>> & { filterFields?: Fields } {
  reportUnknownOptions("staticIndex", options, ["url", "fetch", "filterFields"]);
  const { url: given, fetch, filterFields } = options ?? {};
  const url = given instanceof URL ? given.href : given;
  checkOption(typeof url === "string" && url !== "", "url", "the address of the index's folder");
  checkOption(fetch === undefined || typeof fetch === "function", "fetch", "a function");
  const files = new IndexFiles(url, fetch);
  const engine = filterFields ? engineOver(files, url, filterFields) : withFieldsOfTheBuild(files, url);
  return engine as Engine<ResultOf<Document>> & { filterFields?: Fields };
}
