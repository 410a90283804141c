// Reads pages for the tools, and keeps the last few. Their later parts then cost the site nothing, and fit the first
// even if the page has changed since.
import { type Fetch, SearchError } from "@fossick/core";
import { readPage, type WebPage } from "@fossick/reader";
import { type Deadline, within } from "@fossick/reader/internal";
import type { Settings } from "../settings.ts";

interface Limits {
  deadline: Deadline;
  signal: AbortSignal | undefined;
  /** In place of the usual one. */
  fetch?: Fetch;
}

/** Its pages have been cleaned, and are ready to cut. */
export interface Shelf {
  kept(url: string): WebPage | undefined;
  read(url: string, limits: Limits): Promise<WebPage>;
}

const KEPT_FOR = 600_000;
const MOST_PAGES = 16;
/** The page that was read last is kept, however long it is. */
const MOST_CHARACTERS = 8_000_000;

/** The end of a call that starts now, or of a part of it that has less time. */
export function deadlineOf({ budget }: Settings, duration: number = budget.deadline): Deadline {
  const error = (): SearchError =>
    new SearchError("timeout", `${budget.name} stopped after ${duration} ms`, { remedy: "Try again." });
  return { time: Date.now() + duration, error };
}

/** Cleaning changes the text's length, and so moves its anchors. */
export function cleanPage(page: WebPage, { clean }: Settings): WebPage {
  const markdown = clean(page.markdown);
  if (markdown === page.markdown || !page.anchors) return { ...page, markdown };
  let [read, written] = [0, 0];
  const anchors = page.anchors.map(({ id, offset }) => {
    written += clean(page.markdown.slice(read, offset)).length;
    read = offset;
    return { id, offset: written };
  });
  return { ...page, markdown, anchors };
}

const withoutFragment = (url: string): string => url.split("#", 1)[0] ?? url;

export function createShelf(settings: Settings): Shelf {
  const { host, read: options } = settings;
  const pages = new Map<string, { page: WebPage; expires: number }>();

  function keep(url: string, page: WebPage): void {
    pages.delete(url);
    pages.set(url, { page, expires: Date.now() + KEPT_FOR });
    let characters = [...pages.values()].reduce((sum, kept) => sum + kept.page.markdown.length, 0);
    for (const [oldest, kept] of pages) {
      if (oldest === url || (pages.size <= MOST_PAGES && characters <= MOST_CHARACTERS)) break;
      characters -= kept.page.markdown.length;
      pages.delete(oldest);
    }
  }

  function fetchPage(url: string, { deadline, signal, fetch = options.fetch }: Limits): Promise<WebPage> {
    return within(deadline, signal, (inner) => {
      // The reader is told the time too, since no signal can stop its work on a page.
      const timeLeft = Math.min(Math.max(1, deadline.time - Date.now() + 1), options.deadline ?? Infinity);
      const readWeb = (): Promise<WebPage> => readPage(url, { ...options, fetch, signal: inner, deadline: timeLeft });
      return host.read ? host.read(url, readWeb) : readWeb();
    }).catch((error) => {
      throw error instanceof SearchError && error.code === "timeout" && Date.now() >= deadline.time
        ? deadline.error()
        : error;
    });
  }

  return {
    kept(url) {
      const kept = pages.get(withoutFragment(url));
      return kept && kept.expires > Date.now() ? kept.page : undefined;
    },
    async read(url, limits) {
      const page = cleanPage(await fetchPage(withoutFragment(url), limits), settings);
      keep(withoutFragment(url), page);
      return page;
    },
  };
}
