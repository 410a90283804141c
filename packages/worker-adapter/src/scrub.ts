import type { Engine, TransportOptions } from "@fossick/core";
import { everyEngine, isSecretName, parseUrl } from "@fossick/core/internal";
import type { Scrub } from "./answer.ts";

/** One that is shorter would blot out ordinary words. */
const SHORTEST_SECRET = 4;

const secretValues = (pairs: Iterable<[string, string]>): string[] =>
  [...pairs].flatMap(([name, value]) => (isSecretName(name) ? [value, value.replace(/^\w+ /, "")] : []));

function secretsOf({ url = "", secrets }: Engine): (string | undefined)[] {
  const address = parseUrl(url);
  return [...(secrets?.() ?? []), address?.password, ...secretValues(address?.searchParams ?? [])];
}

/** The core keeps keys out of messages. This keeps them out of results too, where a service may echo one in a link. */
export function scrubber(engines: readonly Engine[], headers: TransportOptions["headers"]): Scrub {
  const secrets = [...everyEngine(engines).flatMap(secretsOf), ...secretValues(new Headers(headers))]
    .map((secret) => secret?.trim() ?? "")
    .filter((secret) => secret.length >= SHORTEST_SECRET);
  const forms = new Set(
    secrets.flatMap((secret) => [
      secret,
      encodeURIComponent(secret),
      `${new URLSearchParams({ "": secret })}`.slice(1),
    ]),
  );
  return (text) => [...forms].reduce((clean, secret) => clean.replaceAll(secret, "***"), text);
}
