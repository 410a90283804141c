import { type CommandName, FLAGS, FLAGS_OF, type FlagName } from "./flags.ts";
import { columns } from "./output/terminal.ts";

const INTRODUCTIONS: Record<CommandName, string> = {
  search: `Usage: fossick [options] <words…>
       fossick engines             list the engines
       fossick doctor [engines…]   check that they work from here
       fossick book <isbn|title>   look up a book
       fossick books <file>        look up a list of ISBNs
       fossick serve               search from a page in your browser
       fossick --read <url>        write a page's content as Markdown

Searches DuckDuckGo (or else Brave, or else Tavily) and Wikipedia, or the engines
named, merged. Keys come from environment variables, which fossick engines lists.

  fossick lighthouse keepers -wikipedia after:2020
  fossick -e arxiv,pubmed -n 50 --csv '"sea otter" OR enhydra'
  fossick --type images sea otter
  fossick --dir docs title:install

Exit codes: 0 success (also with no results), 1 a failed search, 2 bad usage.`,
  engines: `Usage: fossick engines [options]

Lists the engines, and the keys and settings that they need.`,
  doctor: `Usage: fossick doctor [options] [engines…]

Runs one known query and its second page on each engine (by default, on all that
need no --url), and prints ok, blocked, changed layout or no key, with timings.`,
  book: `Usage: fossick book [options] <isbn or title>

Looks up one book. -e names the providers to ask, in order: openLibrary (the
default), isbndb, googleBooks, sru.`,
  books: `Usage: fossick books [options] <file>

Looks up every ISBN in a list or a table (- is stdin), and writes each row with its
book and a status, as CSV by default. -e names the providers, as for fossick book.`,
  serve: `Usage: fossick serve [options]

Serves a search page, the search endpoint and the relay to this machine alone. It
offers the engines named, or else all that can run, and sends nothing until you
search. With --dir alone it is offline.`,
};

function describeFlag(name: FlagName): string[] {
  const { short, value, help } = FLAGS[name];
  const shortForm = short ? `-${short},` : "   ";
  const longForm = value ? `--${name} <${value}>` : `--${name}`;
  return [`  ${shortForm} ${longForm}`, help];
}

/** A help text: an introduction, and then the flags lined up. */
export function writeHelp(introduction: string, flags: FlagName[]): string {
  return `${introduction}\n\nOptions:\n${columns(flags.map(describeFlag))}`;
}

export const helpFor = (command: CommandName): string => writeHelp(INTRODUCTIONS[command], FLAGS_OF[command]);
