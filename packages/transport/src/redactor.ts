import { formFields, isSecret, isSecretField, REDACTED } from "./fields.ts";
import { DISTINCTIVE } from "./find-secrets.ts";
import type { HarField, Message } from "./har.ts";
import { spellingsOf } from "./spellings.ts";
import { type Occurrence, SHORTEST_FINDABLE, stringFinder } from "./string-finder.ts";

/** Any other request header may hold a key, whatever it is called. */
const HARMLESS_HEADERS = new Set(["user-agent", "api-user-agent", "referer", "origin", "range", "cache-control"]);
const HARMLESS_PREFIXES = ["accept", "content-", "if-", "sec-"];

/** `%20` or `\n` at the end of a text, whose last letter is no part of a word. */
const FINAL_ESCAPE = /%..$|\\.$/;
const LETTER_OR_DIGIT = /[a-z\d]/i;
const NAME_AND_VALUE = /^[\w.%[\]-]+=/;
const LOGIN_IN_URL = /^(\w+:\/\/)[^/?#]*@/;
/** A `Set-Cookie` header up to its attributes. */
const COOKIE_NAME_AND_VALUE = /^([^=;]*=)?[^;]*/;

const isHarmless = (name: string): boolean =>
  HARMLESS_HEADERS.has(name) || HARMLESS_PREFIXES.some((prefix) => name.startsWith(prefix));

export interface Redactor {
  /** Removes every known secret from any text. */
  text(text: string): string;
  /** For a URL or a request's body, whose secret fields go however short they are. */
  fields(text: string): string;
  /** For a reply's body. */
  reply(text: string): string;
  headers(message: Message, isRequest: boolean): HarField[];
}

function isWholeWord(text: string, { start, end }: Occurrence): boolean {
  const before = text.slice(Math.max(0, start - 3), start).replace(FINAL_ESCAPE, " ");
  return !LETTER_OR_DIGIT.test(before.slice(-1) + text.charAt(end));
}

/** Gives a function that replaces every spelling of these secrets. The shortest can be told only by their field. */
function secretReplacer(secrets: Map<string, string>): (text: string) => string {
  const standIns = new Map<string, string>();
  for (const [secret, standIn] of secrets) {
    if (secret.length < SHORTEST_FINDABLE) continue;
    for (const spelling of spellingsOf(secret)) {
      if (!standIns.has(spelling)) standIns.set(spelling, standIn);
    }
  }
  const find = stringFinder(standIns.keys());
  return (text) => {
    let clean = "";
    let done = 0;
    for (const occurrence of find(text)) {
      const { found, start, end } = occurrence;
      // One secret may hold another. If they only overlap, both go.
      if (end <= done) continue;
      // A short secret goes only where it is a whole word, or the key `test` would spoil "latest".
      if (found.length < DISTINCTIVE && !isWholeWord(text, occurrence)) continue;
      clean += text.slice(done, start) + standIns.get(found);
      done = end;
    }
    return clean + text.slice(done);
  };
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === "object";
  } catch {
    return false;
  }
}

/** @param secrets Each secret, with what is to stand for it. */
export function createRedactor(secrets: Map<string, string>): Redactor {
  const text = secretReplacer(secrets);
  const hasFindable = [...secrets.keys()].some((secret) => secret.length >= SHORTEST_FINDABLE);
  const standInFor = (value: string): string => (value === "" ? "" : (secrets.get(value) ?? REDACTED));
  const isSecretNumber = (value: unknown): boolean =>
    typeof value === "number" && `${value}`.length >= SHORTEST_FINDABLE && secrets.has(`${value}`);

  /** Value by value, so that a secret that looks like a number or a name can't break the syntax. */
  const json = (given: string, byName: boolean): string =>
    JSON.stringify(JSON.parse(given), (name, value) => {
      if (typeof value !== "string") return isSecretNumber(value) ? 0 : value;
      return byName && isSecretField(name) ? standInFor(value) : text(value);
    });

  function fields(given: string): string {
    if (isJson(given)) return text(json(given, true));
    const byName = given.replace(/[^?&#]+/g, (pair) => {
      const [field] = NAME_AND_VALUE.test(pair) ? formFields(pair) : [];
      return field && isSecret(field) ? `${pair.split("=", 1)}=${standInFor(field.value)}` : pair;
    });
    return text(byName);
  }

  function reply(given: string): string {
    const clean = text(given);
    if (!hasFindable || !isJson(given)) return clean;
    // The service's own bytes are kept, unless the syntax broke or a secret hides behind escapes of another style.
    const isSound = isJson(clean) && json(clean, false) === JSON.stringify(JSON.parse(clean));
    return isSound ? clean : json(given, false);
  }

  function header(name: string, value: string, isRequest: boolean): string {
    if (name === "cookie") return value.replace(/=[^;]*/g, `=${REDACTED}`);
    if (name === "set-cookie") return text(value.replace(COOKIE_NAME_AND_VALUE, `$1${REDACTED}`));
    if (name === "location" || name === "referer") return fields(value.replace(LOGIN_IN_URL, "$1"));
    return isSecretField(name) || (isRequest && !isHarmless(name)) ? REDACTED : text(value);
  }

  return {
    text,
    fields,
    reply,
    headers: (message, isRequest) =>
      message.headers.map(([name, value]) => ({ name, value: header(name, value, isRequest) })),
  };
}
