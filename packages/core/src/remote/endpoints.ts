import type { Engine } from "../engine.ts";
import { parseUrl } from "../text/parse-url.ts";

/** The engines, and all those inside them. */
export const everyEngine = (engines: readonly Engine[]): Engine[] =>
  engines.flatMap((engine) => [engine, ...everyEngine(engine.engines ?? [])]);

const fromHex = (code: string): string => String.fromCharCode(Number.parseInt(code.slice(1), 16));

/** `URL` resolves dot segments, but leaves `%41` and `A`, or `%2f` and `%2F`, looking different. */
const normalPath = ({ pathname }: URL): string =>
  pathname.replace(/%[\da-f]{2}/gi, (code) => (/[\w.~-]/.test(fromHex(code)) ? fromHex(code) : code.toUpperCase()));

/** Some servers decode a path, even twice, or drop `;…` from it, before they resolve `..`. */
function mayClimb(path: string): boolean {
  const decoded = path.replace(/%(?:25)*([\da-f]{2})/gi, (_, hex) => fromHex(`%${hex}`));
  return /(^|[/\\])\.\.($|[/\\;?#\0- ])/.test(decoded);
}

function matches(endpoint: string, target: URL): boolean {
  const plain = endpoint.replace("//*.", "//").replace(/\*$/, "");
  const base = parseUrl(plain);
  if (!base) return false;
  const host = endpoint.includes("//*.") ? /^[\da-z-]+\.(.+)/.exec(target.host)?.[1] : target.host;
  if (target.protocol !== base.protocol || host !== base.host) return false;
  const [path, basePath] = [normalPath(target), normalPath(base)];
  return path === basePath || (endpoint.endsWith("*") && !base.search && path.startsWith(basePath) && !mayClimb(path));
}

/** Whether `target` is one of the addresses that an engine declares. Query strings are not compared. */
export function callsEndpoint({ url, endpoints = url ? [url] : [] }: Engine, target: URL): boolean {
  return /^https?:$/.test(target.protocol) && endpoints.some((endpoint) => matches(endpoint, target));
}
