// One spelling for all the addresses of a page.
import { wordSet } from "./spelling.ts";

const TRACKING_PARAMETERS =
  /* @__PURE__ */ wordSet(`gclid dclid gbraid wbraid gclsrc fbclid msclkid yclid twclid ttclid igshid srsltid msockid
  mc_cid mc_eid _ga _gl _hsenc _hsmi mkt_tok ref_src`);

/** Wikipedia and its sister sites. */
const WIKIMEDIA_HOST =
  /(?:^|\.)(?:wik(?:ipedia|imedia|tionary|ibooks|idata|inews|iquote|isource|iversity|ivoyage)|mediawiki)\.org$/;
/** The label that makes one of their hosts the mobile one, as in `en.m.wikipedia.org`. */
const MOBILE_LABEL = /(^|\.)m\./;

const ESCAPE = /%[\da-f]{2}/gi;
/** Printable characters that mean the same in a path, escaped or not. */
const NEEDS_NO_ESCAPE = /[^\0- #%/?\x7f-\xff]/;

/** A fragment that a script reads as a page: `#/install`, `#!about`, `#inbox/12` or `#id=12`. */
const ROUTE = /^#!|[/=]/;
/** Fragments that look like routes, but point into the page or track its reader. `#page=install` is a route. */
const PLACE_IN_PAGE = /^#(?:(?:page|t|line)=(?:npt:)?[\d,]|(?:xywh|nameddest|xtor|utm_\w+)=)/;
const TRACKING_ANCHOR = /^(?:xtor|utm_\w+)=/;
/** Text that the browser is to highlight, and an anchor within a route. */
const AFTER_ROUTE = /(?::~:|(?!^)#).*/;

/** Services differ in which characters they escape, and in the case of the digits. */
export function evenEscapes(path: string, needsNoEscape: RegExp = NEEDS_NO_ESCAPE): string {
  return path.replace(ESCAPE, (escaped) => {
    const character = String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
    return needsNoEscape.test(character) ? character : escaped.toUpperCase();
  });
}

export const withoutFinalSlash = (path: string): string => (path.endsWith("/") ? path.slice(0, -1) : path);

export const withoutWww = (host: string): string => (host.startsWith("www.") ? host.slice("www.".length) : host);

function isTracking(name: string): boolean {
  const lowerCase = name.toLowerCase();
  return lowerCase.startsWith("utm_") || TRACKING_PARAMETERS.has(lowerCase);
}

/** The parameters that choose the page, sorted. A repeated one keeps its order, which can matter. */
export function evenParameters({ search }: URL): string {
  if (!search) return "";
  const kept = new URLSearchParams([...new URLSearchParams(search)].filter(([name]) => !isTracking(name)));
  kept.sort();
  return kept.toString();
}

function routeOf({ hash }: URL): string {
  const fragment = hash.replace(AFTER_ROUTE, "");
  if (!ROUTE.test(fragment) || PLACE_IN_PAGE.test(fragment)) return "";
  return withoutFinalSlash(evenEscapes(fragment.replace(/^#!?\/?/, "")));
}

/** The place in the page that an address points to, without what only highlights text or tracks the reader. */
export function anchorOf(url: URL): string {
  const [fragment = ""] = url.hash.split(":~:");
  const isRoute = ROUTE.test(fragment) && !PLACE_IN_PAGE.test(fragment) && !WIKIMEDIA_HOST.test(url.host);
  const anchor = isRoute ? (fragment.split("#")[2] ?? "") : fragment.slice(1);
  return anchor === "" || TRACKING_ANCHOR.test(anchor) ? "" : `#${evenEscapes(anchor)}`;
}

/** The address without its scheme, `www.`, final slash, anchor and tracking parameters. */
export function evenAddress(url: URL): string {
  let host = withoutWww(url.host);
  let path = evenEscapes(url.pathname);
  let route = routeOf(url);
  if (WIKIMEDIA_HOST.test(host)) {
    // A wiki has no routes, and a section may be called "TCP/IP".
    route = "";
    host = host.replace(MOBILE_LABEL, "$1");
    path = path.replaceAll("%20", "_").replaceAll("%2F", "/");
  }
  return `${host}${withoutFinalSlash(path)}?${evenParameters(url)}#${route}`;
}
