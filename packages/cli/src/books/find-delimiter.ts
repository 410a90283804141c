/** On a tie the first wins, since commas are the likeliest to be mere text. */
const DELIMITERS = ["\t", ";", ",", "|"];
/** For a plain list. Decoding has removed every zero byte, so this leaves lines whole. */
export const NO_DELIMITER = "\0";

const CHARACTERS_EXAMINED = 2 ** 18;
const LINES_WITH_A_HEADING = 20;
const QUOTED = /"[^"]*"/g;
const DELIMITER_OR_LINE_END = /[\t;,|\n]/g;
const CONTENT = /[^\s;,|]/;
const ISBN_HEADING = /^[\s"]*isbn[-_ \ds"]*$/i;

/** How many lines it splits. Setting an ISBN heading apart is worth as much as splitting them all. */
function score(delimiter: string, lines: string[]): number {
  const split = lines.map((line) => line.split(delimiter)).filter((cells) => cells.length > 1);
  const hasHeading = split
    .slice(0, LINES_WITH_A_HEADING)
    .some((cells) => cells.some((cell) => ISBN_HEADING.test(cell)));
  return split.length + (hasHeading ? lines.length : 0);
}

export function findDelimiter(text: string): string {
  const head = text.slice(0, CHARACTERS_EXAMINED);
  const masked = head.replace(QUOTED, (quoted) => quoted.replace(DELIMITER_OR_LINE_END, " "));
  const lines = masked.split("\n").filter((line) => CONTENT.test(line));
  let best = { delimiter: NO_DELIMITER, score: lines.length / 2 };
  for (const delimiter of DELIMITERS) {
    const candidate = { delimiter, score: score(delimiter, lines) };
    if (candidate.score > best.score) best = candidate;
  }
  return best.delimiter;
}
