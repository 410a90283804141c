// Open Library's lists other than its search for works: names, and the editions of a work.
import {
  type Ask,
  defineEngine,
  type Engine,
  type EnginePage,
  type EngineTraits,
  type Hit,
  type Reply,
  type Result,
} from "@fossick/core";
import { asNumber, asRecord, nextOffset, resultList, unrecognised, wordsOf } from "../../kit/index.ts";
import type { Book, Link, LinkKind } from "../book.ts";
import { distinctTexts } from "./fields.ts";
import { workIdOf } from "./open-library-look-ups.ts";
import { plainDialect } from "./open-library-query.ts";
import { subjectId, toAuthor, toEdition, toSubject } from "./open-library-records.ts";
import { segment } from "./terms.ts";

const WORKS_FOR_PUBLISHERS = 100;

export function readDocs<R extends Result>(
  reply: Reply,
  ask: Ask<number>,
  toHit: (doc: Record<string, unknown>) => Hit<R>,
): EnginePage<R, number> {
  const body = asRecord(reply.json());
  const hits = resultList(body.docs).map(toHit);
  const total = asNumber(body.numFound ?? body.num_found);
  if (hits.length === 0 && total === undefined) throw unrecognised();
  return { hits, total, next: nextOffset(ask, hits.length, total) };
}

export function linkTo(base: string, kind: LinkKind, name: string): Pick<Link, "url" | "id"> {
  if (kind === "author") return { url: `${base}/search/authors?q=${segment(name)}` };
  const id = kind === "subject" ? subjectId(name) : name;
  return { url: `${base}/${kind}s/${segment(id)}`, id };
}

/** The names that hold every word of the text, the most frequent first. */
function rankMatching(names: string[], text: string): string[] {
  const wanted = wordsOf(text);
  const counts = new Map<string, number>();
  for (const name of names) {
    const words = wordsOf(name);
    if (wanted.every((word) => words.includes(word))) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts].sort(([, one], [, other]) => other - one).map(([name]) => name);
}

/** The service has no list of publishers, so they are gathered from works that match. */
function publishers(traits: EngineTraits<number>, base: string): Engine<Link> {
  return defineEngine<Link>({
    ...traits,
    pageSize: undefined,
    pageAt: undefined,
    dialect: plainDialect({ term: "publisher:($)" }),
    request: ({ text }) => ({
      url: `${base}/search.json`,
      query: { q: text, fields: "key,publisher", limit: WORKS_FOR_PUBLISHERS },
    }),
    parse(reply, ask) {
      const { text } = ask.query as { text: string };
      const { hits: works, next } = readDocs(reply, ask, (doc) => ({ raw: doc.publisher }));
      const names = works.flatMap(({ raw }) => distinctTexts(raw));
      const hits = rankMatching(names, text).map(
        (name): Hit<Link> => ({ ...linkTo(base, "publisher", name), title: name, kind: "publisher", name }),
      );
      if (next === undefined) return { hits };
      return { hits, warnings: [`these are the publishers of the first ${works.length} works that match`] };
    },
  });
}

export function nameSearch(traits: EngineTraits<number>, base: string, kind: LinkKind): Engine<Link> {
  if (kind === "publisher") return publishers(traits, base);
  const toLink = kind === "author" ? toAuthor : toSubject;
  return defineEngine<Link>({
    ...traits,
    dialect: plainDialect(),
    request: ({ text, position, pageSize }) => ({
      url: `${base}/search/${kind}s.json`,
      query: { q: text, offset: position, limit: pageSize },
    }),
    parse: (reply, ask) => readDocs<Link>(reply, ask, (doc) => toLink(doc, base)),
  });
}

/** An edition names its authors by id alone, and the book may know their names. */
function withAuthorNames(edition: Hit<Book>, { authors = [], authorIds = [] }: Book): Hit<Book> {
  if (authors.length !== authorIds.length || !edition.authorIds) return edition;
  const names = edition.authorIds.map((id) => authors[authorIds.indexOf(id)]);
  // Some of the names would pass for all of them.
  if (names.includes(undefined)) return edition;
  return { ...edition, authors: distinctTexts(names) };
}

export function editions(traits: EngineTraits<number>, base: string, book: Book): Engine<Book> {
  return defineEngine<Book>({
    ...traits,
    async page(ask, io) {
      io.state.work ??= await workIdOf(base, book, io);
      if (!io.state.work) return { hits: [book].slice(ask.position), total: 1 };
      const query = { offset: ask.position, limit: ask.pageSize };
      return io.send({ url: `${base}/works/${io.state.work}/editions.json`, query }, (reply) => {
        const body = asRecord(reply.json());
        const hits = resultList(body.entries).map((entry) => withAuthorNames(toEdition(entry, base), book));
        const total = asNumber(body.size);
        return { hits, total, next: nextOffset(ask, hits.length, total) };
      });
    },
  });
}
