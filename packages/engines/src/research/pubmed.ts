import {
  defineEngine,
  type EngineRequest,
  type Filters,
  type NamedEngine,
  type Reply,
  SearchError,
  type Warning,
} from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import {
  asList,
  asNumber,
  asRecord,
  asText,
  asTexts,
  type CatalogueEntry,
  cannotHonour,
  type EngineOptions,
  givenKey,
  keyRefused,
  languageName,
  nextOffset,
  type Paper,
  pageAtOffset,
  reportUnknownOptions,
  requestRefused,
  unrecognised,
  warning,
} from "../kit/index.ts";
import { baseLanguage, medlineCode } from "./languages.ts";
import { readArticles, readSummaries } from "./pubmed-records.ts";
import { booleanDialect, emailIn, fitsInAddress, readPmid } from "./scholarly.ts";

export interface PubmedOptions extends EngineOptions {
  /** The folder that holds `esearch.fcgi`, `esummary.fcgi` and `efetch.fcgi`. */
  url?: string;
  /** An NCBI key, which raises the rate from 3 requests a second to 10. */
  apiKey?: string;
  /**
   * Fetches whole records, for the abstract as `description` and the MeSH headings as `subjects`. It takes no more
   * requests, but the replies are many times larger. Default: false.
   */
  abstracts?: boolean;
}

/** What the first request of a page finds. */
interface Found {
  /** An id that is not a number is `undefined`, so that it is reported as skipped. */
  ids: (string | undefined)[];
  total: number | undefined;
  /** The parts of the query that PubMed left out or changed. It answers what remains. */
  notices: string[];
}

/** An operator in any case, a leading minus, or any character but letters, digits and the marks inside words. */
const SYNTAX = /* @__PURE__ */ lazyPattern("^(and|or|not)$|^-|[^\\p{L}\\p{N}\\p{M}.'-]", "iu");
/** Truncation and field tags, which work inside quotes too. */
const UNQUOTABLE = /[*[\]]/g;
/** PubMed names a term with quotes and a field tag of its own spelling. */
const QUOTES_AND_TAG = /"|\[[^[\]]*\]$/g;
/** A `url` may end in a slash, or in the name of the search tool. */
const FOLDER_ENDING = /\/(esearch\.fcgi)?$/;

/** The message is only looked at, since it may echo the key or the caller's address. */
function diagnose(reply: Reply): void {
  // Whole records come as XML, but a failure is JSON even then.
  if (!reply.text.trimStart().startsWith("{")) return;
  const body = asRecord(reply.json());
  const said = asText(body.error ?? asRecord(body.esearchresult).ERROR ?? asList(body.esummaryresult)[0]);
  if (!said) return;
  if (/rate limit/i.test(said)) {
    throw new SearchError("rate-limited", "too many requests", { remedy: "Slow down, or pass apiKey.", passing: true });
  }
  if (/api.key/i.test(said)) throw keyRefused("NCBI_API_KEY");
  if (/invalid query|syntax|empty term/i.test(said)) throw requestRefused();
  if (reply.status < 300) throw new SearchError("http", "the service reported a fault", { passing: true });
}

/** PubMed knows a language by its English name or its MARC code. These it names otherwise than `Intl` does. */
const NAMED_OTHERWISE = ["ben", "gre", "mao", "pus"];

function inLanguage(term: string, language: string | undefined): string {
  if (!language) return term;
  const code = medlineCode(language) ?? "";
  const name = NAMED_OTHERWISE.includes(code) ? code : (languageName(baseLanguage(language)) ?? code);
  return `(${term}) AND "${name}"[Language]`;
}

/** In quotes, `Smith J` would be matched exactly, and miss Smith JA. */
function writeAuthor(field: string, value: string): string | undefined {
  if (field !== "author") return undefined;
  const words = value.replaceAll('"', "").replaceAll(",", "").split(" ");
  return words.some((word) => SYNTAX().test(word)) ? undefined : `${words.join(" ")}[Author]`;
}

/** PubMed needs both ends of a range. */
function dateRange({ from, to }: Filters): EngineRequest["query"] {
  if (!from && !to) return {};
  return {
    datetype: "pdat",
    mindate: (from ?? "1000-01-01").replaceAll("-", "/"),
    maxdate: (to ?? "2999-12-31").replaceAll("-", "/"),
  };
}

/** A part is quoted only if it was sent, so that a reply can't put words of its own into a warning. */
function asSent(part: string, sent: string): string | undefined {
  const forms = [part, part.replace(QUOTES_AND_TAG, "")];
  return forms.find((form) => form !== "" && sent.toLowerCase().includes(form.toLowerCase()));
}

function readNotices(found: Record<string, unknown>, sent: string, isEmpty: boolean): string[] {
  const errors = asRecord(found.errorlist);
  const warnings = asRecord(found.warninglist);
  const named = (parts: unknown, otherwise: string): string[] =>
    asTexts(parts).map((part) => asSent(part, sent) ?? otherwise);
  const unknown = [
    ...named(errors.phrasesnotfound, "a term"),
    ...named(warnings.quotedphrasesnotfound, "a phrase"),
    ...named(errors.fieldsnotfound, "a field"),
  ];
  // Stop words are ignored in many a good search, and matter only if nothing else was left.
  const ignored = isEmpty ? named(warnings.phrasesignored, "a term") : [];
  return [
    ...unknown.map((part) => `${part}, which PubMed does not know`),
    ...ignored.map((part) => `${part}, which PubMed ignores`),
  ];
}

function readFound(reply: Reply, sent: string): Found {
  const found = asRecord(asRecord(reply.json()).esearchresult);
  if (!Array.isArray(found.idlist)) throw unrecognised();
  const ids = found.idlist.map(readPmid);
  return { ids, total: asNumber(found.count), notices: readNotices(found, sent, ids.length === 0) };
}

/** No wrong result was delivered, so this is a warning even under `strict`. */
const explainEmpty = (notice: string): Warning => warning("pubmed", "unsupported", `found nothing for ${notice}`);

/**
 * Biomedical literature in PubMed. A page takes two requests.
 *
 * @example pubmed({ abstracts: true })
 */
export function pubmed(options: PubmedOptions = {}): NamedEngine<"pubmed", Paper> {
  reportUnknownOptions("pubmed", options, ["url", "apiKey", "abstracts"]);
  const { url = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils/", abstracts } = options;
  const apiKey = givenKey(options.apiKey);
  const folder = url.replace(FOLDER_ENDING, "");
  const searchUrl = `${folder}/esearch.fcgi`;
  const recordsUrl = abstracts ? `${folder}/efetch.fcgi` : `${folder}/esummary.fcgi`;
  const readRecords = abstracts ? readArticles : readSummaries;
  return defineEngine<Paper>({
    name: "pubmed",
    url,
    endpoints: [searchUrl, `${folder}/esummary.fcgi`, `${folder}/efetch.fcgi`],
    methods: ["GET", "POST"],
    identity: abstracts ? "abstracts" : undefined,
    cors: true,
    key: { variable: "NCBI_API_KEY" },
    secrets: () => [apiKey],
    dialect: booleanDialect({
      fields: { title: "$[Title]", author: "$[Author]" },
      writeField: writeAuthor,
      tags: "pubmed",
      prefix: true,
      shortestPrefix: 4,
      prefixInQuotes: true,
      quote: SYNTAX(),
      strip: UNQUOTABLE,
    }),
    filters: ["language", "from", "to"],
    languages: (language) => medlineCode(language) !== undefined,
    sorts: ["newest"],
    // More ids than this would not fit in the second request's address.
    pageSize: { default: 20, max: 200, resizable: true },
    ceiling: 9999,
    interval: apiKey ? 110 : 350,
    pageAt: pageAtOffset,
    diagnose,
    async page(ask, io) {
      const email = emailIn(ask.contact);
      const common = { db: "pubmed", retmode: "json", tool: "fossick", email, api_key: apiKey };
      const term = inLanguage(ask.text, ask.filters.language);
      const paging = { sort: ask.sort ? "pub_date" : "relevance", retstart: ask.position, retmax: ask.pageSize };
      const query = { ...common, term, ...paging, ...dateRange(ask.filters) };
      const search = fitsInAddress(term) ? { url: searchUrl, query } : { url: searchUrl, form: query };
      const { ids, total, notices } = await io.send(search, (reply) => readFound(reply, term));
      if (ids.length === 0) return { hits: [], total, warnings: notices.map(explainEmpty) };
      const warnings = notices.flatMap((notice) => cannotHonour("pubmed", notice, io));

      const idList = ids.filter(Boolean).join(",");
      if (!idList) throw unrecognised();
      const retmode = abstracts ? "xml" : "json";
      const records = { url: recordsUrl, query: { ...common, retmode, id: idList }, auxiliary: true };
      const hits = await io.send(records, (reply) => readRecords(reply, ids));
      return { hits, total, warnings, next: nextOffset(ask, hits.length, total) };
    },
  });
}

const isOn = (setting = ""): boolean => ["1", "true", "yes"].includes(setting.toLowerCase());

export const pubmedEntry: CatalogueEntry = {
  name: "pubmed",
  group: "research",
  summary: "Biomedical literature in PubMed",
  variables: ["PUBMED_ABSTRACTS"],
  terms:
    "It allows 3 requests a second, or 10 with a key, and a page takes two requests. Abstracts come with `abstracts: true`. NCBI asks for an e-mail address in `contact`. A term that it does not know gives a warning. An author is sent without quotes, so that `Smith J` should also find Smith JA, which is not confirmed.",
  evidence: { recordings: "2026-08 to 2026-10 (abstracts: 2018 to 2026-03)" },
  knownQuery: "asthma",
  create: ({ url, env }) => pubmed({ url, apiKey: env?.NCBI_API_KEY, abstracts: isOn(env?.PUBMED_ABSTRACTS) }),
};
