import { formFields, isSecret, isSecretField, REDACTED } from "./fields.ts";
import { DISTINCTIVE, spellingsOf } from "./find-secrets.ts";
import type { HarField, Message } from "./har.ts";

/** Any other request header may hold a key, whatever it is called. */
const HARMLESS_HEADER = /^(accept|content-|if-|sec-|(api-)?user-agent$|referer$|origin$|range$|cache-control$)/;

export interface Redactor {
  /** Removes every known secret from any text. */
  text(text: string): string;
  /** For a URL or a request's body, whose secret fields go however short they are. */
  fields(text: string): string;
  /** For a reply's body. */
  reply(text: string): string;
  headers(message: Message, isRequest: boolean): HarField[];
}

/** A short secret goes only where it is a whole word, or the key `test` would spoil "latest". */
function replaceSecret(text: string, spelling: string, standIn: string): string {
  return text.replaceAll(spelling, (_, at: number) => {
    if (spelling.length >= DISTINCTIVE) return standIn;
    const before = text.slice(Math.max(0, at - 3), at).replace(/%..$|\\.$/, " ");
    return /[a-z\d]/i.test(before.slice(-1) + text.charAt(at + spelling.length)) ? spelling : standIn;
  });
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
  // Longest first, since one secret may hold another. The shortest can be told from text only by their field.
  const replacements = [...secrets]
    .filter(([secret]) => secret.length >= 4)
    .flatMap(([secret, standIn]) => spellingsOf(secret).map((spelling) => [spelling, standIn] as const))
    .sort(([a], [b]) => b.length - a.length);
  const text = (given: string): string =>
    replacements.reduce((clean, [spelling, standIn]) => replaceSecret(clean, spelling, standIn), given);
  const standInFor = (value: string): string => value && (secrets.get(value) ?? REDACTED);

  /** Value by value, so that a secret that looks like a number or a name can't break the syntax. */
  const json = (given: string, byName: boolean): string =>
    JSON.stringify(JSON.parse(given), (name, value) => {
      if (typeof value === "string") return byName && isSecretField(name) ? standInFor(value) : text(value);
      return typeof value === "number" && `${value}`.length >= 4 && secrets.has(`${value}`) ? 0 : value;
    });

  function fields(given: string): string {
    if (isJson(given)) return text(json(given, true));
    const byName = given.replace(/[^?&#]+/g, (pair) => {
      const [field] = /^[\w.%[\]-]+=/.test(pair) ? formFields(pair) : [];
      return field && isSecret(field) ? `${pair.split("=", 1)}=${standInFor(field.value)}` : pair;
    });
    return text(byName);
  }

  function reply(given: string): string {
    const clean = text(given);
    if (!replacements.length || !isJson(given)) return clean;
    // The service's own bytes are kept, unless the syntax broke or a secret hides behind escapes of another style.
    const isSound = isJson(clean) && json(clean, false) === JSON.stringify(JSON.parse(clean));
    return isSound ? clean : json(given, false);
  }

  function header(name: string, value: string, isRequest: boolean): string {
    if (name === "cookie") return value.replace(/=[^;]*/g, `=${REDACTED}`);
    if (name === "set-cookie") return text(value.replace(/^([^=;]*=)?[^;]*/, `$1${REDACTED}`));
    if (name === "location" || name === "referer") return fields(value.replace(/^(\w+:\/\/)[^/?#]*@/, "$1"));
    return isSecretField(name) || (isRequest && !HARMLESS_HEADER.test(name)) ? REDACTED : text(value);
  }

  return {
    text,
    fields,
    reply,
    headers: (message, isRequest) =>
      message.headers.map(([name, value]) => ({ name, value: header(name, value, isRequest) })),
  };
}
