import { getSystemErrorMap } from "node:util";
import { SearchError } from "@fossick/core";

/** The flags whose values go to the library unchecked, by the name of the library's option. */
const FLAG_FOR_OPTION = new Map([
  ["language", "--lang"],
  ["region", "--region"],
  ["from", "--from"],
  ["to", "--to"],
  ["params", "--param"],
  ["offset", "--offset"],
  ["where", "--where"],
  ["facets", "--facets"],
  ["orderBy", "--order-by"],
]);

/** What to do at the command line, where the library's remedy is to change one of its own options. */
const REMEDY_FOR_OPTION = new Map([
  ["timeout", "Try again, or raise --timeout."],
  ["deadline", "Try again, or raise --timeout."],
  ["strict", "Leave it out, use another engine, or drop --strict."],
  ["login", "Pass --cookies with the cookie file of a signed-in session."],
  ["allowPrivate", "Read a public address, or pass --allow-private with this host."],
  ["isbn", "Correct it. If it is a title, use: fossick -e openLibrary <words>"],
]);

function reasonOf({ code, option = "", reason }: SearchError): string {
  const flag = FLAG_FOR_OPTION.get(option);
  if (code !== "invalid-option" || !flag) return reason;
  // Such a reason goes on to name a field.
  return reason.startsWith(`${option}.`) ? `${flag} ${reason.slice(option.length + 1)}` : `${flag} is not valid`;
}

/** Each engine's own failure, if this is the failure of several. */
function failuresIn({ cause }: SearchError): SearchError[] {
  return cause instanceof AggregateError ? cause.errors.filter((error) => error instanceof SearchError) : [];
}

function remedyOf(error: SearchError): string | undefined {
  const { code, option = "", variable, remedy } = error;
  const failures = failuresIn(error);
  if (failures.length > 1) return [...new Set(failures.map(remedyOf))].filter(Boolean).join(" ");
  if (code === "robots") return "If the site is yours, or you have its owner's leave, pass --no-robots.";
  if (code === "invalid-option") return remedy;
  if (variable) return `Set ${variable}.`;
  return REMEDY_FOR_OPTION.get(option) ?? remedy;
}

/** The cause and the remedy in the command's terms, without the engine's name. */
export function describeFailure(error: SearchError): string {
  const sentences = [`${reasonOf(error)}.`, remedyOf(error)];
  const retryAt = error.retryAt?.toJSON();
  if (retryAt && !error.reason.includes(retryAt)) sentences.push(`Not before ${retryAt}.`);
  return sentences.filter(Boolean).join(" ");
}

/** Whatever was thrown, for a person to read. A system error is a few words, such as "permission denied". */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return `${error}`;
  if (error instanceof SearchError) {
    return error.engine ? `${error.engine}: ${describeFailure(error)}` : describeFailure(error);
  }
  const { errno = 0 } = error as NodeJS.ErrnoException;
  const [, systemMessage] = getSystemErrorMap().get(errno) ?? [];
  return systemMessage ?? error.message;
}
