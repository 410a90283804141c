import type { Engine, TransportOptions } from "@fossick/core";
import { everyEngine } from "@fossick/core/combine";
import { formEncode, HIDDEN, isSecretName, isWordLike, secretsOf } from "@fossick/core/request";

/** Changes a text before it is sent. */
export type Scrub = (text: string) => string;

const URL_PASSWORD = /(:\/\/[^/\s:@]*:)([^/\s@]+)(?=@)/g;
const URL_PARAMETER = /([?&]([\w.-]+)=)([^&#\s]+)/g;
/** `remote` declares all its headers, and outside a browser one of them is the Origin, with which many links begin. */
const BARE_ORIGIN = /^https?:\/\/[^/?#@]+$/;

/** A secret as it is, as a URL's path has it, and as a form has it. */
const spellingsOf = (secret: string): string[] => [secret, encodeURIComponent(secret), formEncode(secret)];

/** The password `admin` is also a word of many pages, so it is hidden only where a URL uses it as a secret. */
function hideInUrls(text: string, words: Set<string>): string {
  return text
    .replace(URL_PASSWORD, (found, start, password) => (words.has(password) ? start + HIDDEN : found))
    .replace(URL_PARAMETER, (found, start, name, value) =>
      isSecretName(name) && words.has(value) ? start + HIDDEN : found,
    );
}

/** The core keeps keys out of messages. This keeps them out of results too, where a service may echo one in a link. */
export function scrubber(engines: readonly Engine[], headers: TransportOptions["headers"]): Scrub {
  const secrets = everyEngine(engines)
    .flatMap((engine) => secretsOf(engine, { headers }))
    .filter((secret) => !BARE_ORIGIN.test(secret));
  const words = new Set(secrets.filter(isWordLike).flatMap(spellingsOf));
  const unmistakable = [...new Set(secrets.filter((secret) => !isWordLike(secret)).flatMap(spellingsOf))];
  return (text) => {
    const clean = unmistakable.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
    return words.size > 0 ? hideInUrls(clean, words) : clean;
  };
}

/** Whether scrubbing would change any text in a value. */
export function holdsSecret(value: unknown, scrub: Scrub): boolean {
  if (typeof value === "string") return scrub(value) !== value;
  return typeof value === "object" && Object.values(value ?? {}).some((member) => holdsSecret(member, scrub));
}
