import { type Dialect, defineEngine, type Engine, type Filters, SearchError } from "@fossick/core";
import { cannotHonour, type EngineOptions, lucene } from "../kit/index.ts";
import type { Book } from "./book.ts";
import { languageCode, withoutFinalSlash } from "./fields.ts";
import { editions, linkTo, nameSearch, readDocs } from "./open-library-lists.ts";
import { loadAuthor, loadWork, lookUpMany, lookUpOne } from "./open-library-look-ups.ts";
import { idIn, toWork } from "./open-library-records.ts";
import { asking, type Term, type Traits, withShelf } from "./provider.ts";
import { eachWord, phrase } from "./terms.ts";

const BULK_LIMIT = 50;
const FIELDS =
  "key,title,subtitle,author_name,author_key,first_publish_year,publisher,language,subject,ddc,lcc,cover_i,number_of_pages_median";
/** The service knows languages by their MARC codes, which `Intl` reads but does not write. */
const MARC_LANGUAGES =
  "afr alb amh ara arm aze baq bel ben bos bul bur cat chi cze dan dut eng epo est fin fre geo ger gle glg gre guj heb hin hrv hun ice ind ita jpn kan kaz khm kor kur lat lav lit mac mal mar may mon nep nor pan per pol por rum rus san sin slo slv spa srp swa swe tam tel tgl tha tib tur ukr urd uzb vie wel yid yor zul";

// Brackets stop a field from taking in the words that follow it.
const dialect = (): Dialect => lucene({ fields: { title: "title:($)", author: "author:($)" } });

/** The service refuses "the" and anything under three characters, unless it is in quotes. */
const acceptable = (q: string): string => (/^(..?|the)$/iu.test(q) ? `"${q}"` : q);

function write({ key, text, id }: Term): string[] {
  const quoted = (value: string): string | undefined => phrase(value, dialect());
  if (key === "dewey") return [`ddc:${text}`];
  if (key === "lcc") return [`lcc:${/^[\w.]+\*$/.test(text) ? text : quoted(text)}`];
  if (key === "combined") return eachWord(text, "(title:($) OR author:($) OR publisher:($))", dialect());
  if (key === "full") return eachWord(text, "$", dialect());
  if (!id) return eachWord(text, `${key}:($)`, dialect());
  if (key !== "subject") return [`${key === "author" ? "author_key" : "publisher_facet"}:${quoted(id)}`];
  const [prefix = "", type = "subject"] = /^(person|place|time):/.exec(id) ?? [];
  return [`${type}_key:${quoted(id.slice(prefix.length))}`];
}

/** The filters as terms of the query, and what is lost on the way. */
function writeFilters({ language, from, to }: Filters): { terms: string[]; lost: string[] } {
  const wanted = languageCode(language?.split("-")[0]);
  const code = wanted && MARC_LANGUAGES.split(" ").find((each) => languageCode(each) === wanted);
  const terms = code ? [`language:(${code})`] : [];
  const lost = language && !code ? [`language ${language}`] : [];
  if (from || to) terms.push(`first_publish_year:[${from?.slice(0, 4) ?? "*"} TO ${to?.slice(0, 4) ?? "*"}]`);
  if (from?.endsWith("-01-01") === false || to?.endsWith("-12-31") === false) lost.push("dates finer than a year");
  return { terms, lost };
}

/** Open Library, which needs no key. A search gives works; an ISBN gives an edition. */
export function openLibrary({ url = "https://openlibrary.org" }: EngineOptions = {}): Engine<Book> {
  const base = withoutFinalSlash(url);
  const traits: Traits = {
    name: "openLibrary",
    url,
    endpoints: ["search.json", "api/books.json", "search/*", "isbn/*", "books/*", "works/*", "authors/*"].map(
      (path) => `${base}/${path}`,
    ),
    cors: true,
    pageSize: { default: 20, max: 1000, resizable: true },
    interval: (contact) => (contact ? 334 : 1000),
    diagnose({ status, url: reached }) {
      if (reached.includes("/verify_human"))
        throw new SearchError("blocked", "the service sent a challenge for humans");
      if (status === 422) throw new SearchError("invalid-query", "the service refused the query");
    },
  };
  const engine = defineEngine<Book>({
    ...traits,
    dialect: dialect(),
    filters: ["language", "from", "to"],
    async page(ask, io) {
      const { terms, lost } = writeFilters(ask.filters);
      const warnings = lost.flatMap((what) => cannotHonour(traits.name, what, io));
      const words = ask.tree ? acceptable(ask.text) : ask.text;
      const q = terms[0] ? [`(${words})`, ...terms].join(" AND ") : words;
      const query = { q, fields: FIELDS, offset: ask.position, limit: ask.pageSize };
      const page = await io.send({ url: `${base}/search.json`, query }, (reply) =>
        readDocs(reply, ask, (doc) => toWork(doc, base)),
      );
      return { ...page, warnings };
    },
  });
  return withShelf(engine, {
    addresses: [base],
    keys: ["title", "author", "publisher", "subject", "combined", "full", "dewey", "lcc"],
    route: (terms) => ({ engine: asking(engine, acceptable(terms.flatMap(write).join(" AND "))) }),
    lookUp: (isbn, io) => lookUpOne(base, isbn, io),
    bulk: { least: BULK_LIMIT, lookUp: (isbns, io) => lookUpMany(base, isbns, io) },
    link: (kind, name) => linkTo(base, kind, name),
    names: (kind) => nameSearch(traits, base, kind),
    records: {
      isAuthorId: (text) => idIn(text, "A") === text,
      author: (id, io) => loadAuthor(base, id, io),
      work: (book, io) => loadWork(base, book, io),
      editions: (book) => editions(traits, base, book),
    },
  });
}
