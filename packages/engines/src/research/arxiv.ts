import { type Dialect, defineEngine, type Engine, type Hit, type MarkupNode, SearchError } from "@fossick/core";
import {
  asNumber,
  type EngineOptions,
  isoDate,
  nextOffset,
  type Paper,
  readXml,
  requestRefused,
  textAt,
  textsAt,
  unrecognised,
} from "../kit/index.ts";

const stamp = (day: string): string => day.replaceAll("-", "");

const dialect = (): Dialect => ({
  term: "all:$",
  // Words with only a space between them would be alternatives.
  and: " AND ",
  or: " OR ",
  andNot: " ANDNOT ",
  brackets: true,
  phrase: true,
  fields: { title: "ti:$", author: "au:$" },
  dates: (from = "1991-01-01", to = "2999-12-31") => `submittedDate:[${stamp(from)}0000 TO ${stamp(to)}2359]`,
  quote: /^(AND|OR|NOT|ANDNOT|TO)$|^-|[^\p{L}\p{N}\p{M}.'-]/u,
  strip: /\\/g,
  skipPunctuation: true,
});

function toHit(entry: MarkupNode): Hit<Paper> {
  const links = entry.select("link");
  const link = (name: string, value: string): string | undefined =>
    links.find((each) => each.attribute(name) === value)?.attribute("href");
  return {
    url: link("rel", "alternate"),
    // Not stripped of tags: a < here is mathematics.
    title: textAt(entry, "title"),
    id: textAt(entry, "id")?.split("/abs/")[1],
    description: textAt(entry, "summary"),
    published: isoDate(textAt(entry, "published")),
    changed: isoDate(textAt(entry, "updated")),
    authors: textsAt(entry, "author/name"),
    doi: textAt(entry, "doi"),
    venue: textAt(entry, "journal_ref"),
    subjects: entry
      .select("category")
      .map((category) => category.attribute("term"))
      .filter((term) => term !== undefined),
    pdfUrl: link("title", "pdf"),
    raw: () => entry.outerHtml(),
  };
}

/** Preprints on arXiv, through its Atom API. */
export function arxiv({ url = "https://export.arxiv.org/api/query" }: EngineOptions = {}): Engine<Paper> {
  return defineEngine<Paper>({
    name: "arxiv",
    url,
    dialect: dialect(),
    pageSize: { default: 25, max: 2000, resizable: true },
    ceiling: 30_000,
    interval: 3000,
    diagnose({ status }) {
      if (status === 406) throw new SearchError("rate-limited", "the service is throttling this client (HTTP 406)");
      if (status === 400) throw requestRefused();
    },
    request: ({ text, position, pageSize }) => ({
      url,
      query: { search_query: text, start: position, max_results: pageSize },
      headers: { accept: "application/atom+xml, */*" },
    }),
    async parse(reply, ask) {
      const [feed] = (await readXml(reply)).select("feed");
      const total = feed && asNumber(textAt(feed, "totalResults"));
      // A refusal is a well-formed feed of one entry.
      if (feed && textAt(feed, "entry/id")?.includes("/api/errors")) throw requestRefused();
      if (!feed || total === undefined) throw unrecognised();
      const hits = feed.select("entry").map(toHit);
      if (!hits[0] && ask.position < total)
        throw new SearchError("http", "a page came empty, although more is promised", { passing: true });
      return { hits, total, next: nextOffset(ask, hits.length, total) };
    },
  });
}
