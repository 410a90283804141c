// Open Library's lists other than its search for works: names, and the editions of a work.
import { type Ask, defineEngine, type Engine, type EnginePage, type Hit, type Reply, type Result } from "@fossick/core";
import { asNumber, asRecord, lucene, nextOffset, resultList, unrecognised } from "../kit/index.ts";
import type { Book, Link, LinkKind } from "./book.ts";
import { distinct, segment } from "./fields.ts";
import { workIdOf } from "./open-library-look-ups.ts";
import { subjectId, toAuthor, toEdition, toSubject } from "./open-library-records.ts";
import type { Traits } from "./provider.ts";
import { satisfies } from "./terms.ts";

const WORKS_FOR_PUBLISHERS = 100;

export function readDocs<R extends Result>(
  reply: Reply,
  ask: Ask<number>,
  toHit: (doc: Record<string, unknown>) => Hit<R>,
): EnginePage<R, number> {
  const body = asRecord(reply.json());
  const hits = resultList(body.docs).map(toHit);
  const total = asNumber(body.numFound ?? body.num_found);
  if (!hits[0] && total === undefined) throw unrecognised();
  return { hits, total, next: nextOffset(ask, hits.length, total) };
}

export function linkTo(base: string, kind: LinkKind, name: string): Pick<Link, "url" | "id"> {
  if (kind === "author") return { url: `${base}/search/authors?q=${segment(name)}` };
  const id = kind === "subject" ? subjectId(name) : name;
  return { url: `${base}/${kind}s/${segment(id)}`, id };
}

/** The service has no list of publishers, so they are gathered from works that match. */
function publishers(traits: Traits, base: string): Engine<Link> {
  return defineEngine<Link>({
    ...traits,
    pageSize: undefined,
    dialect: lucene({ term: "publisher:($)" }),
    request: ({ text }) => ({
      url: `${base}/search.json`,
      query: { q: text, fields: "key,publisher", limit: WORKS_FOR_PUBLISHERS },
    }),
    parse(reply, ask) {
      const { text } = ask.query as { text: string };
      const { hits: works, next } = readDocs(reply, ask, (doc) => ({ raw: doc.publisher }));
      const counts = new Map<string, number>();
      for (const publisher of works.flatMap(({ raw }) => distinct(raw))) {
        if (satisfies({ publisher }, { key: "publisher", text }))
          counts.set(publisher, (counts.get(publisher) ?? 0) + 1);
      }
      const hits = [...counts]
        .sort(([, a], [, b]) => b - a)
        .map(([name]): Hit<Link> => ({ ...linkTo(base, "publisher", name), title: name, kind: "publisher", name }));
      return { hits, warnings: next ? [`these are the publishers of the first ${works.length} works that match`] : [] };
    },
  });
}

export function nameSearch(traits: Traits, base: string, kind: LinkKind): Engine<Link> {
  if (kind === "publisher") return publishers(traits, base);
  return defineEngine<Link>({
    ...traits,
    dialect: lucene(),
    request: ({ text, position, pageSize }) => ({
      url: `${base}/search/${kind}s.json`,
      query: { q: text, offset: position, limit: pageSize },
    }),
    parse: (reply, ask) => readDocs<Link>(reply, ask, (doc) => (kind === "author" ? toAuthor : toSubject)(doc, base)),
  });
}

export function editions(traits: Traits, base: string, book: Book): Engine<Book> {
  // An edition names its authors by id alone.
  const named = book.authors?.length === book.authorIds?.length ? book : undefined;
  const withNames = (edition: Hit<Book>): Hit<Book> => {
    const authors = edition.authorIds?.map((id) => named?.authors?.[named.authorIds?.indexOf(id) ?? -1]);
    // Some of the names would pass for all of them.
    return authors?.every(Boolean) ? { ...edition, authors: distinct(authors) } : edition;
  };
  return defineEngine<Book>({
    ...traits,
    async page(ask, io) {
      io.state.work ??= await workIdOf(base, book, io);
      if (!io.state.work) return { hits: [book], total: 1 };
      const query = { offset: ask.position, limit: ask.pageSize };
      return io.send({ url: `${base}/works/${io.state.work}/editions.json`, query }, (reply) => {
        const body = asRecord(reply.json());
        const hits = resultList(body.entries).map((entry) => withNames(toEdition(entry, base)));
        const total = asNumber(body.size);
        return { hits, total, next: nextOffset(ask, hits.length, total) };
      });
    },
  });
}
