import type { Engine, TransportOptions } from "@fossick/core";
import { everyEngine, isSecretName, parseUrl } from "@fossick/core/internal";

/** Changes a text before it is sent. */
export type Scrub = (text: string) => string;

/** One that is shorter would blot out ordinary words. */
const SHORTEST_SECRET = 4;
/** Such as the `Bearer ` before a token. */
const AUTH_SCHEME = /^\w+ /;

function secretValues(pairs: Iterable<[name: string, value: string]>): string[] {
  const values = [...pairs].filter(([name]) => isSecretName(name)).map(([, value]) => value);
  return values.flatMap((value) => [value, value.replace(AUTH_SCHEME, "")]);
}

/** A secret as it is, as a URL's path has it, and as a form has it. */
function spellingsOf(secret: string): string[] {
  const inForm = new URLSearchParams({ "": secret }).toString().slice("=".length);
  return [secret, encodeURIComponent(secret), inForm];
}

function secretsOf({ url = "", secrets }: Engine): (string | undefined)[] {
  const address = parseUrl(url);
  return [...(secrets?.() ?? []), address?.password, ...secretValues(address?.searchParams ?? [])];
}

/** The core keeps keys out of messages. This keeps them out of results too, where a service may echo one in a link. */
export function scrubber(engines: readonly Engine[], headers: TransportOptions["headers"]): Scrub {
  const secrets = [...everyEngine(engines).flatMap(secretsOf), ...secretValues(new Headers(headers))]
    .map((secret) => secret?.trim() ?? "")
    .filter((secret) => secret.length >= SHORTEST_SECRET);
  const spellings = [...new Set(secrets.flatMap(spellingsOf))];
  return (text) => spellings.reduce((clean, secret) => clean.replaceAll(secret, "***"), text);
}
