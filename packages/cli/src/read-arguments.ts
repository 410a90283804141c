import { didYouMean } from "./did-you-mean.ts";
import { FLAGS, type FlagName, type Flags } from "./flags.ts";
import { UsageError } from "./problems.ts";

/** What a command takes. */
export interface Syntax {
  /** What a message calls the command, as in "--port does not apply to a search". */
  subject: string;
  flags: FlagName[];
}

export interface Arguments {
  flags: Flags;
  /** Whatever is not a flag or its value. */
  words: string[];
}

/** `--name` or `-x`, either with `=value`. */
const FLAG = /^(?<typed>--[a-z][^=\s]*|-[a-z](?==|$))(?:=(?<attached>.*)|(?<loose>\s.*))?$/is;
/** `-n5`, the one short flag that needs no space before its value. */
const ATTACHED_LIMIT = /^(?<typed>-n)(?<attached>\d+)$/i;

/**
 * Splits a flag from a value in the same argument; `undefined` for a word. One dash and several letters is a word of
 * the query, which is why `util.parseArgs` is no use here: it would read `-news` as `-n ews`.
 */
function splitFlag(argument: string): { typed: string; attached?: string } | undefined {
  const { typed, attached, loose } = (FLAG.exec(argument) ?? ATTACHED_LIMIT.exec(argument))?.groups ?? {};
  return typed ? { typed, attached: attached ?? loose } : undefined;
}

function findFlag(typed: string, syntax: Syntax): FlagName {
  const names = Object.keys(FLAGS) as FlagName[];
  const name = names.find((each) => typed === `--${each}` || typed === `-${FLAGS[each].short}`);
  if (name && syntax.flags.includes(name)) return name;
  if (name) throw new UsageError(`${typed} does not apply to ${syntax.subject}.`);
  const known = syntax.flags.map((each) => `--${each}`);
  const hint = didYouMean(typed, known) || " See --help. Words that look like options go after --.";
  throw new UsageError(`there is no option ${typed}.${hint}`);
}

/** Takes the next argument off `rest`, unless it is a flag itself. */
function takeValue(rest: string[]): string | undefined {
  return splitFlag(rest[0] ?? "") ? undefined : rest.shift();
}

/** An empty value is usually an unset shell variable, but as in curl it is the way to turn a proxy off. */
const isValue = (value: string | undefined, name: FlagName): value is string =>
  value !== undefined && (value !== "" || name === "proxy");

export function readArguments(args: string[], syntax: Syntax): Arguments {
  const rest = [...args];
  const flags: Record<string, string | string[] | true> = {};
  const words: string[] = [];
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    if (argument === "--") return { flags: flags as Flags, words: [...words, ...rest] };
    const flag = splitFlag(argument);
    if (!flag) {
      words.push(argument);
      continue;
    }
    const { typed, attached } = flag;
    const name = findFlag(typed, syntax);
    const { value: wanted, many, once } = FLAGS[name];
    if (!wanted) {
      if (attached !== undefined) throw new UsageError(`${typed} takes no value.`);
      flags[name] = true;
      continue;
    }
    const value = attached ?? takeValue(rest);
    if (!isValue(value, name)) throw new UsageError(`${typed} needs a value: ${typed} <${wanted}>.`);
    if (once && name in flags) throw new UsageError(`${typed} is given twice, and takes one ${wanted}.`);
    const earlier = (flags[name] ?? []) as string[];
    flags[name] = many ? [...earlier, value] : value;
  }
  return { flags: flags as Flags, words };
}

/** The items of a flag that may be repeated, and may hold a list such as `a,b`. */
export function listed(lists: string[]): string[] {
  return lists.flatMap((list) => list.split(",").map((item) => item.trim())).filter(Boolean);
}

export function wholeNumber(text: string, flag: string, least: number, most: number = Number.MAX_SAFE_INTEGER): number {
  const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  if (value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `from ${least}` : `from ${least} to ${most}`;
  throw new UsageError(`${flag} must be a whole number ${range}, not "${text}".`);
}

const DURATION = /^(?<amount>\d*\.\d+|\d+)(?<unit>m?s)?$/;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** `--timeout` in milliseconds. A bare number is seconds, as in curl. */
export function readTimeout({ timeout }: Flags): number | undefined {
  if (timeout === undefined) return undefined;
  const { amount, unit } = DURATION.exec(timeout)?.groups ?? {};
  const time = Math.ceil(Number(amount) * (unit === "ms" ? 1 : 1000));
  if (time > 0 && time <= LONGEST_TIMER) return time;
  throw new UsageError(`--timeout must be a number of seconds, such as 5, 0.5 or 500ms, not "${timeout}".`);
}
