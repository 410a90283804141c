import type { EngineTraits } from "../engine.ts";
import type { SearchOptions } from "../options.ts";
import { formEncode, pairsOf } from "./pairs.ts";

/** One too short to be a real secret would blot out ordinary words. */
const SHORTEST_SECRET = 4;
const URL_CREDENTIALS = /(:\/\/)[^/\s]*@/g;
const URL_PARAMETER = /([?&])([\w.-]+)=[^&\s]*/g;

/** Whether the value of a header or parameter of this name is treated as secret. */
export const isSecretName = (name: string): boolean => /key$|token|secret|passw|authoriz|cookie/i.test(name);

/** Removes from `text` the engine's secrets and any that the caller put in a URL, `params` or `headers`. */
export function redact(text: string, engine: EngineTraits, { params, headers }: SearchOptions): string {
  const given = [...pairsOf(params), ...pairsOf(headers)].filter(([name]) => isSecretName(name));
  const secrets = [...(engine.secrets?.() ?? []), ...given.map(([, value]) => `${value}`)];
  let clean = text;
  for (const secret of secrets) {
    if (!secret || secret.length < SHORTEST_SECRET) continue;
    clean = clean.replaceAll(secret.trim(), "***").replaceAll(formEncode(secret), "***");
  }
  return clean
    .replace(URL_CREDENTIALS, "$1***@")
    .replace(URL_PARAMETER, (pair, separator, name) => (isSecretName(name) ? `${separator}${name}=***` : pair));
}
