import { type Host, readSettings, type SearchToolsOptions } from "./settings.ts";
import type { Tool } from "./tool.ts";
import { type FindBookInput, findBookTool } from "./tools/find-book.ts";
import { type ReadPageInput, readPageTool } from "./tools/read-page.ts";
import { type SearchInput, searchTool } from "./tools/search.ts";
import { createShelf } from "./tools/shelf.ts";

/** The tools by their names. Leave one out to keep it from the model. */
export type SearchTools = {
  search: Tool<SearchInput>;
  read_page: Tool<ReadPageInput>;
  find_book: Tool<FindBookInput>;
};

export function createTools(options: SearchToolsOptions, host: Host): SearchTools {
  const settings = readSettings(options, host);
  const shelf = createShelf(settings);
  return {
    search: searchTool(settings, shelf),
    read_page: readPageTool(settings, shelf),
    find_book: findBookTool(settings),
  };
}

/**
 * Tools with which a model can search, read a page and look up a book. Their answers are short text, and no key
 * appears in them.
 *
 * @example await generateText({ model, prompt, tools: searchTools({ engines: [wikipedia()] }) });
 */
export function searchTools(options: SearchToolsOptions): SearchTools {
  return createTools(options, {});
}
