import { defineEngine, type EngineRequest, type Hit, type Io, type MarkupNode, type NamedEngine } from "@fossick/core";
import { type CatalogueEntry, isSecretName, nextOffset, pageAtOffset, reportUnknownOptions } from "../../kit/index.ts";
import type { Book } from "../book.ts";
import type { Isbn } from "../isbn.ts";
import { withShelf } from "../shelf.ts";
import { cql, writeId, writeIsbn, writeTerms } from "./cql.ts";
import { readDublinCore } from "./dublin-core.ts";
import { distinctTexts } from "./fields.ts";
import { type CatalogueRecord, readMarc } from "./marc.ts";
import { type SruOptions, type SruProfile, sruProfile } from "./sru-profiles.ts";
import { readSruReply } from "./sru-replies.ts";
import { asking, segment } from "./terms.ts";

const RECORDS_FOR_AN_ISBN = 10;
const KEYS_WITH_AN_INDEX = ["title", "author", "publisher", "subject", "dewey", "lcc"] as const;
const NUMBER_PLACEHOLDER = /\{(?:id|lccn)\}/g;
/** The name and password in an address. */
const CREDENTIALS = /\/\/[^/]*@/;

function requestFor({ url, version, schema }: SruProfile, query: string, offset: number, count: number): EngineRequest {
  return {
    url,
    query: {
      version,
      operation: "searchRetrieve",
      query,
      startRecord: offset + 1,
      maximumRecords: count,
      recordSchema: schema,
    },
  };
}

/** The address of a request, fit to be shown. */
function addressOf({ url, query = {} }: EngineRequest): string {
  const address = new URL(url);
  address.username = "";
  address.password = "";
  for (const name of [...address.searchParams.keys()].filter(isSecretName)) address.searchParams.delete(name);
  for (const [name, value] of Object.entries(query)) address.searchParams.set(name, `${value}`);
  return address.href;
}

/** The record's page in the catalogue, if it has one. */
function pageOf({ book, lccn }: CatalogueRecord, recordUrl: string | undefined): string | undefined {
  const number = recordUrl?.includes("{lccn}") ? lccn : book.id;
  if (!recordUrl || !number) return book.url;
  return recordUrl.replace(NUMBER_PLACEHOLDER, () => segment(number));
}

/** Some catalogues send letters and their accents apart. */
function composeAccents(book: Hit<Book>): Hit<Book> {
  function compose(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(compose);
    return typeof value === "string" ? value.normalize() : value;
  }
  return Object.fromEntries(Object.entries(book).map(([name, value]) => [name, compose(value)]));
}

/** The record that stands at `offset` among the results of `query`. */
function toHit(profile: SruProfile, element: MarkupNode | undefined, query: string, offset: number): Hit<Book> {
  if (!element) return {};
  const record = readMarc(element) ?? { book: readDublinCore(element) };
  const byId = writeId(record.book.id, profile.indexes);
  const retrieval = byId ? requestFor(profile, byId, 0, 1) : requestFor(profile, query, offset, 1);
  return {
    ...composeAccents(record.book),
    url: pageOf(record, profile.recordUrl) ?? addressOf(retrieval),
    kind: "edition",
    raw: () => element.outerHtml(),
  };
}

function lookUp(profile: SruProfile, isbn: Isbn, io: Io): Promise<Hit<Book>[]> {
  const query = writeIsbn(isbn, profile.indexes);
  return io.send(requestFor(profile, query, 0, RECORDS_FOR_AN_ISBN), async (reply) => {
    const { records, total = 0 } = await readSruReply(reply, true);
    // A record that was counted and not sent is unreadable, not missing.
    if (total > 0 && records.length === 0) return [{}];
    return records.map((record, i) => toHit(profile, record, query, i));
  });
}

/**
 * A library catalogue that speaks SRU. By default, the Library of Congress.
 *
 * @example sru({ preset: "dnb" });
 * @example sru({ url: "https://catalogue.example/sru", schema: "dc", indexes: { isbn: "dc.identifier" } });
 */
export function sru(options: SruOptions = {}): NamedEngine<"sru", Book> {
  reportUnknownOptions("sru", options, ["url", "preset", "schema", "version", "indexes", "recordUrl"]);
  const profile = sruProfile(options);
  const { url, schema, version, indexes, recordUrl } = profile;
  const engine = defineEngine<Book>({
    name: "sru",
    url,
    identity: [schema, version, indexes, recordUrl],
    dialect: cql(indexes),
    pageSize: { default: 20, max: 100, resizable: true },
    pageAt: pageAtOffset,
    interval: 1000,
    request: ({ text, position, pageSize }) => requestFor(profile, text, position, pageSize),
    async parse(reply, ask) {
      const { records, total, warnings } = await readSruReply(reply, ask.position === 0);
      const hits = records.map((record, i) => toHit(profile, record, ask.text, ask.position + i));
      // Not by nextRecordPosition, which some servers leave out and others send past the end.
      return { hits, total, warnings, next: nextOffset(ask, hits.length, total) };
    },
  });
  return withShelf(engine, {
    addresses: distinctTexts([url.replace(CREDENTIALS, "//").split("?")[0], recordUrl?.split("{")[0]]),
    keys: [...KEYS_WITH_AN_INDEX.filter((key) => indexes[key]), "combined", "full"],
    route: (terms) => ({ engine: asking(engine, writeTerms(terms, indexes)) }),
    lookUp: (isbn, io) => lookUp(profile, isbn, io),
    link(kind, name) {
      const query = writeTerms([{ key: kind, text: name }], indexes);
      return { url: addressOf(requestFor(profile, query, 0, RECORDS_FOR_AN_ISBN)), id: name };
    },
  });
}

export const sruEntry: CatalogueEntry = {
  name: "sru",
  group: "books",
  summary: "A library catalogue over SRU; by default, the Library of Congress",
  variables: ["SRU_PRESET", "SRU_SCHEMA"],
  terms:
    "fossick sends one request a second, as a courtesy. The Library of Congress changed its system after the recordings were made.",
  evidence: { server: "Zebra 2.2.7", recordings: "2012-08 to 2022-04" },
  knownQuery: "lighthouse",
  create: ({ url, env }) =>
    sru({
      url,
      preset: (env?.SRU_PRESET || undefined) as SruOptions["preset"],
      schema: env?.SRU_SCHEMA || undefined,
    }),
};
