const OPERATOR = /^(-|OR$|AND$|(site|title|author|filetype|lang|after|before):)/;
const PREFIX = /^-?(?:(?:title|author):)?/i;
/** A quoted phrase, to be passed over, or a negative number standing alone. */
const NEGATIVE = /["“”„][^"“”„]*["“”„]|(?<!\S)(-\d[\d.,]*(?:°[CF]?|%)?)(?!\S)/g;

/** The shell has taken the quotes from `"sea otter"`, `-"sea otter"` or `title:"sea otter"`, so they are put back. */
function requote(argument: string): string {
  const prefix = PREFIX.exec(argument)?.[0] ?? "";
  const phrase = argument.slice(prefix.length).trim();
  const words = phrase.split(/\s+/);
  const plain = !/["“”„()]/.test(phrase) && !words.some((word) => OPERATOR.test(word));
  return plain && words.length > 1 ? `${prefix}"${phrase}"` : argument;
}

/**
 * The query that the arguments spell. A lone argument is the whole query, and not a phrase.
 * `numbers` are the negative numbers in it, which are searched for rather than excluded.
 */
export function joinWords(words: string[]): { query: string; numbers: string[] } {
  const numbers: string[] = [];
  const query = (words.length > 1 ? words.map(requote) : words).join(" ").replace(NEGATIVE, (match, number) => {
    if (number) numbers.push(number);
    return number ? `"${number}"` : match;
  });
  return { query, numbers };
}
