import type { EngineTraits } from "../engine.ts";
import type { SearchOptions } from "../options.ts";

/** Names of headers and parameters whose values are treated as secret. */
export const isSecretName = (name: string): boolean => /key$|token|secret|passw|authoriz|cookie/i.test(name);

/** Removes from `text` the engine's secrets and any that the caller put in a URL, `params` or `headers`. */
export function redact(text: string, engine: EngineTraits, { params, headers }: SearchOptions): string {
  const named = [params, headers].flatMap((pairs) =>
    Symbol.iterator in Object(pairs) ? [...(pairs as Iterable<[string, unknown]>)] : Object.entries(pairs ?? {}),
  );
  const secrets = [...(engine.secrets?.() ?? []), ...named.map(([name, value]) => isSecretName(name) && `${value}`)];
  let clean = text;
  for (const secret of secrets) {
    // One too short to be a real secret would blot out ordinary words.
    if (!secret || secret.length < 4) continue;
    const inUrl = `${new URLSearchParams({ "": secret })}`.slice(1);
    clean = clean.replaceAll(secret.trim(), "***").replaceAll(inUrl, "***");
  }
  return clean
    .replace(/(:\/\/)[^/\s]*@/g, "$1***@")
    .replace(/([?&]([\w.-]+)=)[^&\s]*/g, (pair, start, name) => (isSecretName(name) ? `${start}***` : pair));
}
