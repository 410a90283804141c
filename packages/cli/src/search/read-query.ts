import type { Query } from "@fossick/core";
import { booleanQuery } from "@fossick/research";
import type { CommandLine } from "../command-line.ts";
import { checkEncoding, decodeFile, readNamedFile } from "../files/read-file.ts";
import { note } from "../output/streams.ts";
import { UsageError } from "../problems.ts";

/** A word that starts like this has a meaning in the query language. */
const OPERATOR = /^(-|OR$|AND$|(site|title|author|filetype|lang|after|before):)/;
/** What may stand before a phrase. */
const PREFIX = /^-?(?:(?:title|author):)?/i;
const QUOTE_OR_BRACKET = /["“”„()]/;
/** A quoted phrase, to be passed over, or a negative number standing alone, such as `-40°C`. */
const PHRASE_OR_NEGATIVE = /["“”„][^"“”„]*["“”„]|(?<!\S)(-\d[\d.,]*(?:°[CF]?|%)?)(?!\S)/g;

/** The start of an RTF, PDF or HTML file, whose markup would be searched for. */
const DOCUMENT = /^\s*(\{\\rtf|%PDF|<[!?a-z])/i;

/** The shell has taken the quotes from `"sea otter"`, `-"sea otter"` or `title:"sea otter"`, so they are put back. */
function requote(argument: string): string {
  const prefix = PREFIX.exec(argument)?.[0] ?? "";
  const phrase = argument.slice(prefix.length).trim();
  const words = phrase.split(/\s+/);
  const hasSyntax = QUOTE_OR_BRACKET.test(phrase) || words.some((word) => OPERATOR.test(word));
  return hasSyntax || words.length === 1 ? argument : `${prefix}"${phrase}"`;
}

/**
 * The query that the arguments spell. A lone argument is the whole query, and not a phrase.
 * `numbers` are the negative numbers in it, which are searched for rather than excluded.
 */
function joinWords(words: string[]): { query: string; numbers: string[] } {
  const joined = (words.length > 1 ? words.map(requote) : words).join(" ");
  const numbers: string[] = [];
  const query = joined.replace(PHRASE_OR_NEGATIVE, (match, number?: string) => {
    if (!number) return match;
    numbers.push(number);
    return `"${number}"`;
  });
  return { query, numbers };
}

async function readStrategyFile(path: string, encoding: string | undefined): Promise<Query> {
  checkEncoding(encoding);
  const name = path === "-" ? "the input" : path;
  const file = decodeFile(await readNamedFile(path), encoding);
  if (!file || DOCUMENT.test(file.text)) throw new UsageError(`${name} is not plain text. Save the strategy as text.`);
  if (file.text.trim() === "") throw new UsageError(`${name} is empty. Give a strategy, with one search on each line.`);
  if (file.doubt) note(`${name} ${file.doubt}.`);
  return booleanQuery(file.text);
}

export async function readQuery({ words, flags }: CommandLine): Promise<Query> {
  if (flags.strategy !== undefined) {
    if (words.length > 0 || flags.native)
      throw new UsageError("--strategy is the whole query: drop any words and --native.");
    return readStrategyFile(flags.strategy, flags.encoding);
  }
  const isPiped = (): boolean => (words.length === 0 ? !process.stdin.isTTY : words.join(" ") === "-");
  if (flags.boolean && !flags.native && isPiped()) return readStrategyFile("-", flags.encoding);
  // Links and engines with fields take an empty query, and any other says that it needs words.
  const mayBrowse = flags.engine || flags.dir || flags.where || flags.facets || flags["order-by"];
  if (words.length === 0 && !mayBrowse) throw new UsageError("give some words to search for. See: fossick --help");
  if (flags.native && flags.boolean) throw new UsageError("give --native or --boolean, not both.");
  if (flags.boolean) return booleanQuery(words.join(" "));
  if (flags.native) return { native: words.join(" ") };
  const { query, numbers } = joinWords(words);
  for (const number of numbers) note(`${number} is taken as a number. To exclude it, write '-"${number.slice(1)}"'.`);
  return query;
}
