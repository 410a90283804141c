import { type Dialect, defineEngine, type Engine, type EngineRequest, type Hit, type MarkupNode } from "@fossick/core";
import { isSecretName, nextOffset } from "../kit/index.ts";
import type { Book } from "./book.ts";
import { distinct, segment } from "./fields.ts";
import { asking, type KeyName, type Term, withShelf } from "./provider.ts";
import { type SruOptions, type SruProfile, sruProfile } from "./sru-profiles.ts";
import { readRecord } from "./sru-records.ts";
import { readSruReply } from "./sru-replies.ts";
import { eachWord, phrase } from "./terms.ts";

const RECORDS_FOR_AN_ISBN = 10;

const inIndex = (index: string | undefined): string => (index ? `${index}=$` : "$");

const cql = ({ any, title, author }: SruProfile["indexes"]): Dialect => ({
  term: inIndex(any),
  and: " and ",
  or: " or ",
  andNot: " not ",
  brackets: true,
  phrase: true,
  fields: { title: title && inIndex(title), author: author && inIndex(author) },
  quote: /^(and|or|not|prox|sortby)$|[^\p{L}\p{N}]/iu,
  escapeQuoted: /["\\*?^]/g,
  skipPunctuation: true,
});

/** Some catalogues send letters and their accents apart. */
function composed(book: Hit<Book>): Hit<Book> {
  const compose = (value: unknown): unknown => (typeof value === "string" ? value.normalize() : value);
  return Object.fromEntries(
    Object.entries(book).map(([name, value]) => [name, Array.isArray(value) ? value.map(compose) : compose(value)]),
  );
}

/**
 * A library catalogue that speaks SRU. By default, the Library of Congress.
 *
 * @example sru({ preset: "dnb" });
 * @example sru({ url: "https://catalogue.example/sru", schema: "dc", indexes: { isbn: "dc.identifier" } });
 */
export function sru(options: SruOptions = {}): Engine<Book> {
  const { url, schema, version, indexes, recordUrl } = sruProfile(options);
  const dialect = cql(indexes);

  const request = (query: string, offset: number, count: number): EngineRequest => ({
    url,
    query: {
      version,
      operation: "searchRetrieve",
      query,
      startRecord: offset + 1,
      maximumRecords: count,
      recordSchema: schema,
    },
  });

  /** The address of a request, fit to be shown. */
  function addressOf({ query }: EngineRequest): string {
    const address = new URL(url);
    address.username = address.password = "";
    for (const name of [...address.searchParams.keys()]) if (isSecretName(name)) address.searchParams.delete(name);
    for (const [name, value] of Object.entries(query ?? {})) address.searchParams.set(name, `${value}`);
    return address.href;
  }

  function toHit(record: MarkupNode | undefined, query: string, offset: number): Hit<Book> {
    if (!record) return {};
    const { book, lccn } = readRecord(record);
    const number = recordUrl?.includes("{lccn}") ? lccn : book.id;
    const page = number && recordUrl?.replace(/\{(id|lccn)\}/g, () => segment(number));
    const byId = book.id && indexes.id && request(`${indexes.id}=${phrase(book.id, dialect)}`, 0, 1);
    return {
      ...composed(book),
      url: page || book.url || addressOf(byId || request(query, offset, 1)),
      kind: "edition",
      raw: () => record.outerHtml(),
    };
  }

  function write({ key, text, id }: Term): string[] {
    if (key === "full") return eachWord(text, inIndex(indexes.any), dialect);
    if (key === "combined") {
      const anywhere = distinct([indexes.title, indexes.author, indexes.publisher]).map(inIndex);
      return eachWord(text, `(${anywhere.join(" or ")})`, dialect);
    }
    // A heading's words are searched one by one, since servers index its parts apart.
    if (key !== "dewey" && key !== "lcc")
      return eachWord((id ?? text).replace(/[,;:()]/g, " "), inIndex(indexes[key]), dialect);
    return [`${indexes[key]}=${phrase(text, dialect)?.replace(/\\\*"$/, '*"')}`];
  }

  const engine = defineEngine<Book>({
    name: "sru",
    url,
    identity: [schema, version, indexes, recordUrl],
    dialect,
    pageSize: { default: 20, max: 100, resizable: true },
    interval: 1000,
    request: ({ text, position, pageSize }) => request(text, position, pageSize),
    async parse(reply, ask) {
      const { records, total, warnings } = await readSruReply(reply, !ask.position);
      const hits = records.map((record, i) => toHit(record, ask.text, ask.position + i));
      // Not by nextRecordPosition, which some servers leave out and others send past the end.
      return { hits, total, warnings, next: nextOffset(ask, hits.length, total) };
    },
  });
  const named = (["title", "author", "publisher", "subject", "dewey", "lcc"] as const).filter((key) => indexes[key]);
  return withShelf(engine, {
    addresses: distinct([url.replace(/\/\/[^/]*@/, "//").split("?")[0], recordUrl?.split("{")[0]]),
    keys: [...named, "combined", "full"] satisfies KeyName[],
    route: (terms) => ({ engine: asking(engine, terms.flatMap(write).join(" and ")) }),
    lookUp({ isbn13, isbn10 }, io) {
      // Older records hold only the ISBN-10.
      const query = distinct([isbn13, isbn10])
        .map((isbn) => inIndex(indexes.isbn).replace("$", isbn))
        .join(" or ");
      return io.send(request(query, 0, RECORDS_FOR_AN_ISBN), async (reply) => {
        const { records, total } = await readSruReply(reply, true);
        // A record that was counted and not sent is unreadable, not missing.
        return (total && !records.length ? [undefined] : records).map((record, i) => toHit(record, query, i));
      });
    },
    link: (kind, name) => ({
      url: addressOf(request(write({ key: kind, text: name }).join(" and "), 0, RECORDS_FOR_AN_ISBN)),
      id: name,
    }),
  });
}
