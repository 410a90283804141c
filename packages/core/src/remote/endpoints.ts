import type { Engine } from "../engine/engine.ts";
import { parseUrl } from "../text/urls.ts";

const fromHex = (hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));

const UNRESERVED = /[\w.~-]/;
/** A percent escape, even one that was escaped again. */
const NESTED_ESCAPE = /%(?:25)*([\da-f]{2})/gi;
/** `..` as a segment, with the endings that some server or other passes over. */
const PARENT_SEGMENT = /(^|[/\\])\.\.($|[/\\;?#\0- ])/;
const BELOW_SUBDOMAIN = /^[\da-z-]+\.(.+)/;

/** `URL` resolves dot segments, but leaves `%41` and `A`, or `%2f` and `%2F`, looking different. */
function normalPath({ pathname }: URL): string {
  return pathname.replace(/%([\da-f]{2})/gi, (escaped, hex) => {
    const character = fromHex(hex);
    return UNRESERVED.test(character) ? character : escaped.toUpperCase();
  });
}

/** Some servers decode a path, even twice, or drop `;…` from it, before they resolve `..`. */
function mayClimb(path: string): boolean {
  return PARENT_SEGMENT.test(path.replace(NESTED_ESCAPE, (_, hex) => fromHex(hex)));
}

function matches(endpoint: string, target: URL): boolean {
  const anySubdomain = endpoint.includes("//*.");
  const anyFurtherPath = endpoint.endsWith("*");
  const base = parseUrl(endpoint.replace("//*.", "//").replace(/\*$/, ""));
  if (!base) return false;

  const host = anySubdomain ? BELOW_SUBDOMAIN.exec(target.host)?.[1] : target.host;
  if (target.protocol !== base.protocol || host !== base.host) return false;

  const path = normalPath(target);
  const basePath = normalPath(base);
  if (path === basePath) return true;
  return anyFurtherPath && base.search === "" && path.startsWith(basePath) && !mayClimb(path);
}

/** Whether `target` is one of the addresses that an engine declares. Query strings are not compared. */
export function callsEndpoint({ url, endpoints = url ? [url] : [] }: Engine, target: URL): boolean {
  const isWeb = target.protocol === "http:" || target.protocol === "https:";
  return isWeb && endpoints.some((endpoint) => matches(endpoint, target));
}

/** Some servers read another name, such as ` action` or `action[]`, as one of an endpoint's own parameters. */
const PLAIN_NAME = /^\w+$/;

/** Whether `target` asks for an engine's suggestions: it has their address, and each of their parameters once. */
export function callsSuggestions(engine: Engine, target: URL): boolean {
  const { endpoint } = engine.suggestions ?? {};
  if (!endpoint || !callsEndpoint({ ...engine, endpoints: [endpoint] }, target)) return false;
  const given = target.searchParams;
  const marks = new URLSearchParams(endpoint.split("?")[1]);
  const hasMarks = [...marks].every(([name, value]) => given.getAll(name).join() === value);
  return hasMarks && [...given.keys()].every((name) => PLAIN_NAME.test(name));
}
