import {
  defineEngine,
  type Engine,
  type EnginePage,
  type EngineRequest,
  type Io,
  type Result,
  SearchError,
} from "@fossick/core";
import { lazyPattern } from "@fossick/core/text";
import { isSecretName, pageAtNumber, readHtml, reportUnknownOptions, warning } from "../kit/index.ts";
import { checkOptions, checkSelectors, SELECTORS } from "./check-options.ts";
import { keepHome, type Step } from "./find-next.ts";
import { readSitePage, type SitePage } from "./read-site-page.ts";
import type { ScrapeOptions } from "./scrape-options.ts";
import { isPosition, jumpTo, type Mark, type Position, shapeOf, toMark, toPosition } from "./trail.ts";

/** The most pages that one cursor may have fetched again to find its place. */
const LONGEST_WALK = 100;
const LEADS_AWAY = "leads on by another host or by a script, which is not followed";
const QUERY_IN_PATH = /^[^?]*\{query\}/;
/** `encodeURIComponent` throws on one. */
const LONE_SURROGATE = /* @__PURE__ */ lazyPattern("\\p{Cs}", "gu");

/** A site's options, with their defaults. */
type Site = ScrapeOptions & { name: string };

/** The request that the options describe. */
function fillIn({ url, form, method = form ? "POST" : "GET" }: ScrapeOptions, query: string, page: number): Step {
  if ((query === "." || query === "..") && QUERY_IN_PATH.test(url)) {
    throw new SearchError("invalid-query", "a query of dots can't stand in a path");
  }
  const fill = (template: string, text: string): string =>
    template.replace(/\{(query|page)\}/g, (_, name) => (name === "page" ? `${page}` : text));
  const address = new URL(fill(url, encodeURIComponent(query.replace(LONE_SURROGATE(), "\ufffd"))));
  const fields = new URLSearchParams(Object.entries(form ?? {}).map(([name, value]) => [name, fill(value, query)]));
  if (method === "POST") return { url: address.href, body: `${fields}` };
  for (const [name, value] of fields) address.searchParams.set(name, value);
  return { url: address.href };
}

function toRequest({ url, body }: Step): EngineRequest {
  if (body === undefined) return { url };
  const form: Record<string, string[]> = Object.create(null);
  for (const [name, value] of new URLSearchParams(body)) {
    form[name] ??= [];
    form[name].push(value);
  }
  return { url, form };
}

/** Finds a marked page's request again, by the site's own links. */
async function retrace(mark: Mark, first: Step, read: (step: Step) => Promise<SitePage>): Promise<Step> {
  let step = first;
  for (let page = 1; page < mark.page; page++) {
    if (page > LONGEST_WALK)
      throw new SearchError("invalid-cursor", `the cursor's page is over ${LONGEST_WALK} links from the first`, {
        remedy: "Put {page} in url, or search again without the cursor.",
      });
    const { offered } = await read(step);
    if (!offered) throw new SearchError("invalid-cursor", "the site no longer leads to the cursor's page");
    const next = keepHome(offered, first.url);
    // The site's fault, so the cursor stays good.
    if (!next) throw new SearchError("parse", `page ${page} ${LEADS_AWAY}`);
    const marked = jumpTo(mark, next, first);
    if (marked) return marked;
    step = next;
  }
  return step;
}

const readStep = (step: Step, site: Site, query: string, io: Io): Promise<SitePage> =>
  io.send(toRequest(step), (reply) => readSitePage(reply, site, query));

/** A page of a site whose address or form has `{page}` in it. */
async function numberedPage(site: Site, query: string, mark: Mark, io: Io): Promise<EnginePage<Result, Position>> {
  const step = fillIn(site, query, mark.page);
  const { hits, total, offered } = await readStep(step, site, query, io);
  // Past the end, many sites show their last page again.
  if (site.resultsPerPage && mark.resultsBefore >= (total ?? Infinity)) return { hits: [], total };
  const resultsBefore = mark.resultsBefore + hits.length;
  const hasMore = site.next ? offered !== undefined : resultsBefore < (total ?? Infinity);
  if (hits.length === 0 || !hasMore) return { hits, total };
  return { hits, total, next: toPosition({ page: mark.page + 1, resultsBefore, shape: "", numbers: [] }) };
}

function numberedPageAt(offset: number, resultsPerPage: number): { position: Position; offset: number } {
  const { position: page, offset: resultsBefore } = pageAtNumber()(offset, resultsPerPage);
  return { position: toPosition({ page, resultsBefore, shape: "", numbers: [] }), offset: resultsBefore };
}

/** A page of a site that is paged by its own links and forms. */
async function linkedPage(site: Site, query: string, mark: Mark, io: Io): Promise<EnginePage<Result, Position>> {
  const read = (step: Step): Promise<SitePage> => readStep(step, site, query, io);
  const first = fillIn(site, query, 1);
  const known = io.state.steps as Map<string, Step> | undefined;
  const key = toPosition(mark).join();
  const step = known?.get(key) ?? (await retrace(mark, first, read));
  // Kept before the request, so that reading again after a failure doesn't retrace.
  const steps = new Map([[key, step]]);
  io.state.steps = steps;

  const { hits, total, offered } = await read(step);
  if (!offered) return { hits, total };
  const onward = keepHome(offered, first.url);
  if (!onward) return { hits, total, warnings: [warning(site.name, "ended-early", `page ${mark.page} ${LEADS_AWAY}`)] };
  const resultsBefore = mark.resultsBefore + hits.length;
  const next = toPosition({ page: mark.page + 1, resultsBefore, ...shapeOf(onward, first) });
  steps.set(next.join(), onward);
  return { hits, total, next };
}

/**
 * Any site's search pages, read with CSS selectors.
 *
 * @example
 * scrape({ url: "https://example.org/find?q={query}", result: "li.hit", noResults: ".none", next: "a[rel=next]" })
 */
export function scrape(options: ScrapeOptions): Engine {
  reportUnknownOptions("scrape", options, [
    "url",
    "form",
    "method",
    "result",
    "link",
    "title",
    "description",
    "published",
    "size",
    "total",
    "noResults",
    "next",
    "resultsPerPage",
    "end",
    "mend",
    "dialect",
    "name",
    "interval",
    "cors",
  ]);
  checkOptions(options);
  const site: Site = { ...options, name: options.name ?? "scrape" };
  const { url, form, method, name, resultsPerPage, interval = 1000 } = site;
  const fields = Object.entries(form ?? {});
  const [fixedPartOfUrl = ""] = url.split("{");
  const { origin, pathname } = new URL(fixedPartOfUrl);
  const isNumbered = [url, ...fields.flat()].some((template) => template.includes("{page}"));
  return defineEngine<Result, Position>({
    name,
    url,
    endpoints: [`${origin}${pathname}*`],
    methods: ["GET", "POST"],
    identity: [
      method,
      SELECTORS.flatMap((option) => (site[option] ? `${option} ${site[option]}` : [])),
      fields.filter(([field]) => !isSecretName(field)),
    ],
    secrets: () => fields.filter(([field]) => isSecretName(field)).map(([, value]) => value),
    dialect: site.dialect,
    cors: site.cors,
    interval,
    undated: !site.published,
    start: toPosition({ page: 1, resultsBefore: 0, shape: "", numbers: [] }),
    pageAt: isNumbered && resultsPerPage ? (offset) => numberedPageAt(offset, resultsPerPage) : undefined,
    isPosition,
    async page({ text, position }, io) {
      if (!io.state.selectorsChecked) {
        checkSelectors(site, await readHtml({ text: "<p></p>", parsers: io.options.parsers }));
        io.state.selectorsChecked = true;
      }
      const readPage = isNumbered ? numberedPage : linkedPage;
      // A line that is written for people may well say "about".
      return { ...(await readPage(site, text, toMark(position), io)), isTotalExact: false };
    },
  });
}
