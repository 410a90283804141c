import { defineEngine, type Engine, type FilterFields, type Json, type NamedEngine } from "@fossick/core";
import { fieldTraits } from "@fossick/core/fields";
import { isCount, reportUnknownOptions } from "@fossick/core/internal";
import { shortHash } from "@fossick/core/paging";
import { safeUrl } from "@fossick/core/text";
import { type Answer, answerOf, INDEX_TRAITS, pageFrom, periodOf, suggestFrom } from "./answer.ts";
import { bodyOf, type LocalDocument, type LocalOptions, readOptions } from "./documents.ts";
import type { LocalResult, ResultOf } from "./hits.ts";
import { MemoryStore } from "./memory-store.ts";

/**
 * How many results come before a page. The cursors of version 0.2.0 have a bare number, which counts each passage of a
 * page apart, and also the documents outside `from` and `to`. It is still given where that makes no difference.
 */
type Position = number | { offset: number; countsAllDates?: boolean };

const isPosition = (position: Json): boolean => isCount(position) || isCount(Object(position).offset);

/** What JSON would refuse or leave out. */
function asHashable(value: unknown, seen: Set<unknown>): unknown {
  if (typeof value === "bigint") return `${value}`;
  if (typeof value !== "object" || value === null) return value;
  if (seen.has(value)) return "(again)";
  seen.add(value);
  return value instanceof Map || value instanceof Set ? [...value] : value;
}

/** A hash of all but a document's address, title and text; empty if it has nothing else. */
function hashOfTheRest({ url: _url, title: _title, text: _text, ...rest }: LocalDocument): string {
  if (Object.keys(rest).length === 0) return "";
  const seen = new Set();
  return shortHash(JSON.stringify(rest, (_name, value) => asHashable(value, seen)));
}

/**
 * An embedded index over your own documents, built on the first search. It needs no network.
 *
 * @example local({ documents: [{ url: "https://example.org/otters", title: "Otters", text: "They float." }] })
 * @example local({ documents, match: "best", filterFields: { tags: "keyword", year: "number" } })
 */
export function local<Document extends LocalDocument, const Fields extends FilterFields = FilterFields>(
  options: LocalOptions<Document, Fields>,
): NamedEngine<"local", ResultOf<Document>> & { filterFields?: Fields } {
  reportUnknownOptions("local", options, ["documents", "url", "match", "filterFields"]);
  const { documents, match } = readOptions(options, (url) => safeUrl(url, options.url));
  const hashOf = (each: LocalDocument): string =>
    shortHash(`${each.url} ${each.title} ${bodyOf(each, "exact").join(" ")}`);
  const contents = shortHash(documents.map(hashOf).join(""));
  const rests = documents.map(hashOfTheRest);
  const store = new MemoryStore(documents, match);

  const engine = defineEngine<LocalResult, Position>({
    ...INDEX_TRAITS,
    name: "local",
    identity: match === "exact" ? contents : [contents, match],
    // Documents with nothing more keep the cache keys that they had in version 0.2.0.
    revision: rests.some(Boolean) ? contents + shortHash(rests.join()) : undefined,
    ...fieldTraits(options.filterFields),
    pageSize: { default: 20, max: 1000, resizable: true },
    isPosition,
    pageAt: (offset) => ({ position: { offset }, offset }),
    suggestions: {
      obeysWhere: true,
      async complete(ask, io) {
        await store.build(io.options.signal);
        return suggestFrom(ask, io, store);
      },
    },
    async page(ask, io) {
      const { measures } = await store.build(io.signal);
      const { position } = ask;
      const period = periodOf(io);
      const countsAllDates =
        period.length > 0 && (typeof position === "number" ? position > 0 : position.countsAllDates);
      io.state.answer ??= await answerOf("local", ask, io, store, countsAllDates ? [] : period);
      const answer = io.state.answer as Answer;
      const offset = typeof position === "number" ? answer.ranking.resultsAmong(position) : position.offset;
      const page = await pageFrom(answer, offset, ask.pageSize, store);
      if (page.next === undefined || (!measures.firsts && period.length === 0)) return page;
      return { ...page, next: countsAllDates ? { offset: page.next, countsAllDates } : { offset: page.next } };
    },
  });
  return engine as Engine<ResultOf<Document>> & { filterFields?: Fields };
}
