import { SearchError } from "@fossick/core";

/**
 * A searcher of `count` numbered things, which lists what it is asked. It gives at most `atOnce` in a page, and under
 * `stream` each in a part of its own, when `release` is called.
 */
export function catalogue({ count = 25, atOnce = 100, ...findings } = {}) {
  const waiting = [];
  const searcher = {
    asked: [],
    identity: "first",
    /** A cursor is good only until this changes. */
    start: 0,
    release: () => waiting.shift()(),
    suggest: async (text) => [`${text}!`],
    search(query, options) {
      const { cursor, offset = 0, limit, pageSize = 10, stream } = options;
      const { identity } = searcher;
      let [start, at] = cursor ? cursor.split(":").map(Number) : [searcher.start, offset];
      const end = Math.min(count, at + limit);
      const found = {
        total: count,
        facets: { colour: { values: [{ value: identity, count }], more: false } },
        warnings: [],
        ...findings,
        get cursor() {
          return at < count ? `${start}:${at}` : undefined;
        },
        async *pages() {
          do {
            searcher.asked.push({ query, at, ...options });
            if (start !== searcher.start) throw new SearchError("invalid-cursor", "the cursor is damaged");
            const length = Math.max(0, Math.min(pageSize, atOnce, end - at));
            const results = Array.from({ length }, (_, i) => ({ title: `${at + i + 1}`, identity }));
            for (const result of stream ? results : []) {
              await new Promise((resolve) => waiting.push(resolve));
              yield { results: [result], isPartial: true };
            }
            at += length;
            yield { results: stream ? [] : results };
          } while (at < end);
        },
      };
      return found;
    },
  };
  return searcher;
}
