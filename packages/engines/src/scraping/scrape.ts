import { defineEngine, type Engine, type EngineRequest, type Result, SearchError } from "@fossick/core";
import { isSecretName, readHtml, warning } from "../kit/index.ts";
import { checkOptions, checkSelectors, SELECTORS } from "./check-options.ts";
import { keepHome, type Step } from "./find-next.ts";
import { readSitePage, type SitePage } from "./read-site-page.ts";
import type { ScrapeOptions } from "./scrape-options.ts";
import { isMark, jumpTo, type Mark, markOf } from "./trail.ts";

/** The most pages that one cursor may have fetched again to find its place. */
const LONGEST_WALK = 100;
const LEADS_AWAY = "leads on by another host or by a script, which is not followed";

/** The request that the options describe. */
function fillIn({ url, form, method = form ? "POST" : "GET" }: ScrapeOptions, query: string, page: number): Step {
  if (/^\.\.?$/.test(query) && /^[^?]*\{query\}/.test(url))
    throw new SearchError("invalid-query", "a query of dots can't stand in a path");
  const fill = (template: string, text: string): string =>
    template.replace(/\{(query|page)\}/g, (_, name) => (name === "page" ? `${page}` : text));
  const address = new URL(fill(url, encodeURIComponent(query.replace(/\p{Cs}/gu, "\ufffd"))));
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
  for (let page = 1; page < mark[0]; page++) {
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

/**
 * Any site's search pages, read with CSS selectors.
 *
 * @example
 * scrape({ url: "https://example.org/find?q={query}", result: "li.hit", noResults: ".none", next: "a[rel=next]" })
 */
export function scrape(options: ScrapeOptions): Engine {
  checkOptions(options);
  const site = { ...options };
  const { url, form, method, name = "scrape", interval = 1000 } = site;
  const fields = Object.entries(form ?? {});
  const isNumbered = `${url} ${fields}`.includes("{page}");
  const { origin, pathname } = new URL(url.split("{")[0] as string);
  return defineEngine<Result, Mark>({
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
    start: [1, 0, "", []],
    isPosition: isMark,
    async page({ text, position }, io) {
      const [number, before] = position;
      if (!io.state.steps) checkSelectors(site, await readHtml({ text: "<p></p>", parsers: io.options.parsers }));
      const read = (step: Step): Promise<SitePage> =>
        io.send(toRequest(step), (reply) => readSitePage(reply, site, text));
      const first = fillIn(site, text, isNumbered ? number : 1);
      const known = (io.state.steps as Record<string, Step> | undefined)?.[`${position}`];
      const step = isNumbered ? first : (known ?? (await retrace(position, first, read)));
      // Kept before the request, so that reading again after a failure doesn't retrace.
      const steps = { [`${position}`]: step };
      io.state.steps = steps;
      const { hits, total, offered } = await read(step);
      const count = before + hits.length;

      if (isNumbered && hits[0] && (site.next ? offered : count < (total ?? Infinity)))
        return { hits, total, next: [number + 1, count, "", []] };
      if (!offered) return { hits, total };
      const onward = keepHome(offered, first.url);
      if (!onward) return { hits, total, warnings: [warning(name, "ended-early", `page ${number} ${LEADS_AWAY}`)] };
      const next = markOf(onward, first, number + 1, count);
      steps[`${next}`] = onward;
      return { hits, total, next };
    },
  });
}
