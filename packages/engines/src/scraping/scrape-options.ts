import type { Dialect } from "@fossick/core";

/** A site's search pages. Selectors are CSS. */
export interface ScrapeOptions {
  /**
   * The search address, in which `{query}` stands for the query: `https://example.org/find?q={query}`. With `form`, it
   * is the form's action. `{page}`, if present, is the page's number from 1, and `next` then only tells if there is more.
   */
  url: string;
  /** The search form's fields. Their values may hold `{query}` and `{page}`. */
  form?: Record<string, string>;
  /** How the form is sent. Default: POST if there is a `form`, otherwise GET. */
  method?: "GET" | "POST";
  /** Selects each result. */
  result: string;
  /** Selects the link inside a result. Default: the result itself if it is a link, or else its first link. */
  link?: string;
  /** Selects the title inside a result. Default: the link. */
  title?: string;
  /** Selects the description inside a result. */
  description?: string;
  /** Selects a date inside a result: an element with a `datetime` attribute, or a date in ISO 8601 or English. */
  published?: string;
  /** Selects a size inside a result, such as "18.4K". */
  size?: string;
  /** Selects a line such as "1–10 of 1.234 Treffer". The total is its largest whole number that is not a time. */
  total?: string;
  /**
   * Selects an element that only a page without results has, or matches that page's text. Without it, or a `total` of
   * 0, such a page fails as `parse`.
   */
  noResults?: string | RegExp;
  /** Selects the link, the submit button or the form that leads to the next page. It is never followed to another host. */
  next?: string;
  /** How many results each page but the last holds. With `{page}`, it lets an `offset` go straight to its page. */
  resultsPerPage?: number;
  /**
   * For a site that leaves out `</body>` and `</html>`: selects something at the foot of every page, which shows that
   * the page came whole. `false` turns the check off.
   */
  end?: string | false;
  /** Changes a page's HTML before it is parsed. */
  mend?(html: string): string;
  /** The site's query syntax. Default: plain words. */
  dialect?: Dialect;
  /** The engine's name, in results and errors. Default: `"scrape"`. */
  name?: string;
  /** Milliseconds between requests. Default: 1,000. */
  interval?: number;
  /** Whether the site lets pages in a browser call it. Default: false. */
  cors?: boolean;
}
