import { defineEngine, SearchError } from "@fossick/core";

/** An engine with three pages of two results, each of which is held until the test answers or fails it. */
export function heldEngine(name = "held") {
  const asked = [];
  const engine = defineEngine({
    name,
    filters: ["language"],
    page: ({ text, position, filters }, io) =>
      new Promise((resolve, reject) => {
        const hits = [1, 2].map((n) => ({
          url: `https://${name}.example/${text}/${position + n}`,
          title: `${text} ${position + n}`,
        }));
        asked.push({
          text,
          position,
          filters,
          signal: io.options.signal,
          answer: (page) => resolve({ hits, total: 6, next: position < 4 ? position + 2 : undefined, ...page }),
          fail: () => reject(new SearchError("network", "the line is down")),
        });
      }),
  });
  return { engine, asked };
}
