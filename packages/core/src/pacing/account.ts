import { shortHash } from "../paging/hash.ts";
import type { Channel } from "../request/channel.ts";
import { callersSecrets } from "../request/redact.ts";
import { parseUrl } from "../text/parse-url.ts";

/**
 * The name under which to keep a limit that the request's key has met; `undefined` if it carries no key. The key is
 * in it as a short hash, since the name may go to a shared store.
 */
export function forAccount({ engine, options }: Channel, name: string): string | undefined {
  // Some services take a key as the name of a login.
  const loginName = parseUrl(engine.url ?? "")?.username;
  const keys = [engine.secrets?.()[0], loginName, ...callersSecrets(engine, options)].filter((key) => key?.trim());
  return keys.length > 0 ? `${name} ${shortHash(keys.join(" "))}` : undefined;
}
