import { type CommandName, FLAGS, FLAGS_OF, type Flag, type FlagName, type Flags } from "./flags.ts";
import { suggestion, UsageError } from "./problems.ts";

export interface CommandLine {
  command: CommandName;
  flags: Flags;
  words: string[];
}

const ALL_FLAGS = Object.keys(FLAGS) as FlagName[];
const flagOf = (name: FlagName): Flag => FLAGS[name];

/**
 * One dash and one letter is an option, and so is `-n5`. Any longer `-word` belongs to the query, which is why
 * `util.parseArgs` is no use here: it would read `-news` as `-n ews`.
 */
const OPTION = /^(--[a-z][^=\s]*|-[a-z](?==|$)|-n(?=\d+$))(=?)(.*)$/is;

function findFlag(typed: string, command: CommandName): FlagName {
  const name = ALL_FLAGS.find((each) => typed === `--${each}` || typed === `-${flagOf(each).short}`);
  if (name && FLAGS_OF[command].includes(name)) return name;
  if (name) throw new UsageError(`${typed} does not apply to ${command === "search" ? "a search" : command}.`);
  const known = FLAGS_OF[command].map((each) => `--${each}`);
  const hint = suggestion(typed, known) || " See --help. Words that look like options go after --.";
  throw new UsageError(`there is no option ${typed}.${hint}`);
}

/** Only the very first argument names a command, so that `--dir docs engines` is a search. */
export function readCommandLine(args: string[]): CommandLine {
  const rest = [...args];
  const named = rest[0] !== "search" && Object.hasOwn(FLAGS_OF, rest[0] ?? "");
  const command = named ? (rest.shift() as CommandName) : "search";
  const flags: Record<string, string | string[] | true> = {};
  const words: string[] = [];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const [, typed, equals, attached] = OPTION.exec(arg) ?? [];
    if (!typed) {
      words.push(...(arg === "--" ? rest.splice(0) : [arg]));
      continue;
    }
    const name = findFlag(typed, command);
    const { value: wanted, many } = flagOf(name);
    if (!wanted && equals) throw new UsageError(`${typed} takes no value.`);
    const value = !wanted || (equals || attached ? attached : OPTION.test(rest[0] ?? "") ? undefined : rest.shift());
    // An empty value is usually an unset shell variable, but as in curl it is the way to turn a proxy off.
    if (value === undefined || (value === "" && typed !== "--proxy")) {
      throw new UsageError(`${typed} needs a value: ${typed} <${wanted}>.`);
    }
    flags[name] = many ? [...((flags[name] as string[]) ?? []), `${value}`] : value;
  }
  return { command, flags: flags as Flags, words };
}

export function wholeNumber(text: string, flag: string, least: number, most: number = Number.MAX_SAFE_INTEGER): number {
  const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  if (value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `from ${least}` : `from ${least} to ${most}`;
  throw new UsageError(`${flag} must be a whole number ${range}, not "${text}".`);
}

/** For the message when a command's name was meant as the first word of a search. */
export const toSearchInstead = ({ command, words }: CommandLine): string =>
  `To search for these words: fossick -- ${[command, ...words].join(" ")}`;
