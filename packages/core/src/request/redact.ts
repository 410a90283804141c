import type { EngineTraits } from "../engine/engine.ts";
import type { SearchOptions } from "../options.ts";
import { parseUrl } from "../text/urls.ts";
import { formEncode, pairsOf } from "./build-request.ts";

export const HIDDEN = "***";
/** One too short to be a real secret would blot out ordinary words. */
const SHORTEST_SECRET = 4;
const URL_CREDENTIALS = /(:\/\/)[^/\s]*@/g;
const URL_PARAMETER = /([?&])([\w.-]+)=[^&\s]*/g;
const AUTH_SCHEME = /^(basic|bearer|token|apikey) /i;

/** An option that a wrapper sets, for secrets that their names would not show. */
export interface FurtherSecrets {
  secrets?: string[];
}

/** The secrets that the caller put in `params`, `headers` or the engine's `url`. */
export function callersSecrets(
  engine: EngineTraits,
  { params, headers, secrets = [] }: SearchOptions & FurtherSecrets,
): string[] {
  const address = parseUrl(engine.url ?? "");
  const pairs = [...pairsOf(params), ...pairsOf(headers), ...pairsOf(address?.searchParams)];
  const named = pairs.filter(([name, value]) => value !== undefined && isSecretName(name));
  return [...secrets, address?.password ?? "", ...named.map(([, value]) => `${value}`.replace(AUTH_SCHEME, ""))];
}

/** Every secret that a request may carry. */
export function secretsOf(engine: EngineTraits, options: SearchOptions): string[] {
  return [...(engine.secrets?.() ?? []), ...callersSecrets(engine, options)]
    .map((secret) => secret?.trim() ?? "")
    .filter((secret) => secret.length >= SHORTEST_SECRET);
}

/** Whether a secret, such as the password `admin`, could turn up in ordinary text by chance. */
export const isWordLike = (secret: string): boolean => secret.length < 8 || /^[A-Za-z][a-z]{0,15}$/.test(secret);

/** A secret that is like a word is hidden only where it is a word, or the gap in a longer one would give it away. */
function hide(text: string, secret: string): string {
  return text.replaceAll(secret, (found: string, at: number) => {
    const neighbours = `${text[at - 1] ?? ""}${text[at + found.length] ?? ""}`;
    return isWordLike(secret) && /[a-z]/i.test(neighbours) ? found : HIDDEN;
  });
}

/** Removes from a message the engine's secrets and any that the caller put in a URL, `params` or `headers`. */
export function redact(text: string, engine: EngineTraits, options: SearchOptions): string {
  return secretsOf(engine, options)
    .flatMap((secret) => [secret, formEncode(secret)])
    .reduce(hide, text)
    .replace(URL_CREDENTIALS, `$1${HIDDEN}@`)
    .replace(URL_PARAMETER, (pair, separator, name) => (isSecretName(name) ? `${separator}${name}=${HIDDEN}` : pair));
}

// Names are compared in lower case and without punctuation.
const SECRET_NAMES = ["key", "token", "cookie", "setcookie", "passwd", "wskey", "lgtoken", "csrfmiddlewaretoken"];
const SECRET_ENDINGS = ["password", "secret", "authorization"];
/** A `key` or a `token` is a secret after one of these. A `sortKey` or a `pageToken` is none. */
const KINDS_OF_KEY =
  "access api app auth authenticity bearer client csrf license login private refresh secret security session subscription user xsrf";

/** A header of a vendor's own, such as `X-Acme-Token`. */
const VENDOR_HEADER = /^x-.+-(key|token)$/i;

/** Whether a header, parameter or form field of this name holds a secret, as `api_key` and `Authorization` do. */
export function isSecretName(name: string): boolean {
  const letters = name.toLowerCase().replace(/[^a-z]/g, "");
  const kind = /^(.+)(?:key|token)$/.exec(letters)?.[1];
  if (kind && KINDS_OF_KEY.split(" ").some((known) => kind.endsWith(known))) return true;
  if (SECRET_ENDINGS.some((ending) => letters.endsWith(ending))) return true;
  return SECRET_NAMES.includes(letters) || VENDOR_HEADER.test(name);
}
