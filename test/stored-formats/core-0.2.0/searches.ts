// The searches that wrote this folder's samples. They take the package, so that the release itself could run them.
const documents = Array.from({ length: 9 }, (_, i) => ({
  url: `https://notes.example/${i}`,
  title: `Otter ${i}`,
  text: "otter ".repeat(9 - i),
}));

/** An engine of dated papers, three to a page. The even numbers are one engine's, and the multiples of three another's. */
function journal({ defineEngine }, name: string, step: number) {
  const papers = [18, 16, 15, 14, 12, 10, 9, 8, 6, 4, 3, 2]
    .filter((n) => n % step === 0)
    .map((n) => ({
      url: `https://${name}.example/${n}`,
      title: `Paper ${n}`,
      doi: `10.1000/${n}`,
      published: `${2000 + n}`,
    }));
  return defineEngine({
    name,
    sorts: ["newest"],
    page: ({ position }) => ({
      hits: papers.slice(position, position + 3),
      next: position + 3 < papers.length ? position + 3 : undefined,
    }),
  });
}

/** Each search by name, as a function of the options that differ. */
export function searchesWith(fossick) {
  const { cached, countEngine, failingEngine, fallback, local, merge, remote, search } = fossick;
  const lists = () => [countEngine(25, { name: "a" }), countEngine(12, { name: "b" })];
  const journals = () => [journal(fossick, "even", 2), journal(fossick, "thirds", 3)];
  const endpoint = (secret?: string) => {
    const handler = fossick.createSearchHandler({ engines: lists(), origins: "*", rateLimit: false, secret });
    return { pageSize: 5, fetch: (url, init) => handler(new Request(url, init)) };
  };
  const of =
    (engine, options = {}) =>
    (changes = {}, around = (same) => same) =>
      search(around(engine), "otter", { retries: 0, ...options, ...changes });
  const url = "https://endpoint.example/";
  return {
    merge: of(merge(lists())),
    "merge with weights": of(merge(lists(), { weights: [1, 3] })),
    "merge with a failed engine": of(merge([failingEngine("quota"), ...lists()])),
    "merge of papers": of(merge(journals())),
    "merge by date": of(merge(journals()), { sort: "newest" }),
    "merge of wrappers": of(merge([fallback(journals()), cached(countEngine(15)), merge(lists())])),
    fallback: of(fallback(lists())),
    "fallback at its second engine": of(fallback([failingEngine("http"), ...lists()])),
    cached: of(cached(countEngine(25))),
    remote: of(remote({ url }), endpoint()),
    "remote with signed cursors": of(remote({ url }), endpoint("a secret for the samples")),
    "remote of one engine": of(remote({ url, engine: "b" }), endpoint()),
    local: of(local({ documents }), { pageSize: 3 }),
    "local's best matches": of(local({ documents, match: "best" }), { pageSize: 3 }),
  };
}

/** The searches whose pages were kept. */
export const CACHED = ["merge by date", "fallback", "remote of one engine", "local"];

/** Suggestions through a cache, from an engine that would give `fresh`. */
export function suggestWith({ cached, defineEngine, suggest }, store, fresh: string[]) {
  const engine = defineEngine({ name: "words", suggestions: { complete: () => fresh }, page: () => ({ hits: [] }) });
  return suggest(cached(engine, { store, ttl: Infinity, namespace: "samples" }), "ott", { language: "en" });
}
