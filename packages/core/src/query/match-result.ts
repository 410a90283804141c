import type { EngineTraits } from "../engine/engine.ts";
import type { Result } from "../result.ts";
import { pictureOf } from "../result.ts";
import { lazyPattern } from "../text/lazy-pattern.ts";
import { parseUrl, unescapeQuery } from "../text/urls.ts";
import { containsPrefix, containsWords } from "../text/words.ts";
import { daysIn } from "./days.ts";
import type { FieldNode, GroupNode, Leaf, QueryField, QueryNode } from "./query-node.ts";

/** Whether a result satisfies a condition; `undefined` if the result does not show. */
type Verdict = boolean | undefined;
type Shown = Pick<Result, "url" | "title"> & Partial<Result> & { subtitle?: unknown };

/** Where a service has left text out. */
export const ELLIPSIS: RegExp = /…|\.{3}/;
/** A sign that makes another word of a word: `.NET`, `#tag`, `@user`, `$PATH`. */
const SIGN_BEFORE_A_WORD = /* @__PURE__ */ lazyPattern("^[.#@$](?=[\\p{L}\\p{N}])", "u");
/** In letters, such a sign is compared as the start of its word. */
const SIGN_AS_LETTERS = " xsignx";

export const isCutShort = (title: string): boolean => ELLIPSIS.test(title);

/** A title with its subtitle, which some services give as a field of its own. */
export function titleOf({ title, subtitle }: Shown): string {
  return typeof subtitle === "string" ? `${title}: ${subtitle}` : title;
}

function containsLeaf(text: string, leaf: Leaf): boolean {
  const contains = leaf.prefix ? containsPrefix : containsWords;
  const sign = SIGN_BEFORE_A_WORD().exec(leaf.text)?.[0];
  if (!sign) return contains(text, leaf.text);
  const spellSign = (signed: string): string => signed.replaceAll(sign, SIGN_AS_LETTERS);
  return contains(spellSign(text), spellSign(leaf.text));
}

function isInTitle(leaf: Leaf, result: Shown): Verdict {
  if (containsLeaf(titleOf(result), leaf)) return true;
  return isCutShort(result.title) ? undefined : false;
}

export function isOfType(url: Pick<URL, "pathname">, fileType: string): boolean {
  const ending = fileType.startsWith(".") ? fileType : `.${fileType}`;
  return url.pathname.toLowerCase().endsWith(ending.toLowerCase());
}

/** Whether a result is dated on the first day of a period or later. */
function isDatedFrom(result: Shown, period: string): Verdict {
  const start = daysIn(period)?.first;
  const date = result.published ?? result.changed ?? "";
  const dated = daysIn(date.slice(0, "YYYY-MM-DD".length));
  if (!start || !dated) return undefined;
  if (dated.first >= start) return true;
  if (dated.last < start) return false;
  // A result dated only "2024" is on neither side of a day in that year.
  return undefined;
}

const opposite = (verdict: Verdict): Verdict => (verdict === undefined ? undefined : !verdict);

function matchField(node: FieldNode, result: Shown): Verdict {
  const { field, text } = node;
  switch (field) {
    case "title":
      return isInTitle(node, result);
    case "site":
      return isOnSite(new URL(result.url), text);
    case "filetype":
      return isOfType(new URL(pictureOf(result) ?? result.url), text);
    case "after":
      return isDatedFrom(result, text);
    case "before":
      return opposite(isDatedFrom(result, text));
    default:
      return undefined;
  }
}

function matchGroup({ type, nodes }: GroupNode, result: Shown, text: string | readonly string[]): Verdict {
  const verdicts = nodes.map((member) => matchResult(member, result, text));
  if (type === "or" && verdicts.includes(true)) return true;
  if (type === "and" && verdicts.includes(false)) return false;
  if (verdicts.includes(undefined)) return undefined;
  return type === "and";
}

/**
 * Whether a result satisfies a node; `undefined` if it does not show.
 * `text` is where words are looked for. Given several texts, a phrase must lie within one.
 */
export function matchResult(node: QueryNode, result: Shown, text: string | readonly string[]): boolean | undefined {
  switch (node.type) {
    case "word":
    case "phrase":
      return [text].flat().some((passage) => containsLeaf(passage, node));
    case "field":
      return matchField(node, result);
    case "not":
      return opposite(matchResult(node.node, result, text));
    default:
      return matchGroup(node, result, text);
  }
}

function showsField(field: QueryField, engine: EngineTraits): boolean {
  if (field === "after" || field === "before") return !engine.undated;
  return field === "site" || field === "filetype" || field === "title";
}

/** Whether an engine's results show enough for a node to be checked locally. */
export function canCheck(node: QueryNode, engine: EngineTraits, isExcluded = false): boolean {
  switch (node.type) {
    case "word":
    case "phrase":
      // A snippet can show that a word is in a page, but never that it is missing.
      return isExcluded;
    case "field":
      return showsField(node.field, engine);
    case "not":
      return canCheck(node.node, engine, !isExcluded);
    default:
      return node.nodes.every((member) => canCheck(member, engine, isExcluded));
  }
}

/** What people write before a site's name: a scheme, and then `*.` or a dot. */
const BEFORE_THE_HOST = /^(\w+:\/\/)?(\*?\.)?/;

/** From a star inside the path, a query or a fragment on. Each service reads these in its own way. */
const UNCLEAR_ENDING = /(\/[^/]*\*.|[?#]).*/;

/** The parts of a URL that `site:` goes by. Reading them takes far longer than comparing them. */
export interface Address {
  /** With a dot before it, and none after: a final dot makes no other host. */
  host: string;
  /** Services match a path in any case, and escaped or not. */
  comparablePath: string;
}

export function addressOf({ hostname, pathname }: URL): Address {
  return { host: `.${hostname.replace(/\.$/, "")}`, comparablePath: unescapeQuery(pathname).toLowerCase() };
}

/** `/docs` holds `/docs/a` but not `/docsearch`, unless it is written with a star. */
function isUnder(path: string, wanted: string): boolean {
  if (wanted.endsWith("*")) return path.startsWith(wanted.slice(0, -1));
  const folder = wanted.endsWith("/") ? wanted : `${wanted}/`;
  return path.startsWith(folder) || path === folder.slice(0, -1);
}

/** `isOnSite` for one site and many addresses. */
export function siteTest(site: string): (address: Address) => boolean | undefined {
  const written = site.replace(BEFORE_THE_HOST, "");
  const [writtenHost = ""] = written.toLowerCase().split("/");
  // What a star in the host stands for is unclear, but the rest must be there.
  if (writtenHost.includes("*")) {
    const parts = writtenHost.split(/\W/);
    return ({ host }) => (parts.every((part) => host.includes(part)) ? undefined : false);
  }
  const clearPart = written.replace(UNCLEAR_ENDING, "");
  if (clearPart !== written) {
    const isOnClearPart = siteTest(clearPart);
    return (address) => (isOnClearPart(address) === false ? false : undefined);
  }
  const url = parseUrl(`http://${written}`);
  if (!url) return () => false;
  const wanted = addressOf(url);
  // example.org is usually the same site as www.example.org, but docs.example.org is not.
  const withoutWww = wanted.host.startsWith(".www.") ? wanted.host.slice(".www".length) : undefined;
  return ({ host, comparablePath }) => {
    const isOnHost = host === withoutWww ? undefined : host.endsWith(wanted.host);
    return isOnHost !== false && isUnder(comparablePath, wanted.comparablePath) ? isOnHost : false;
  };
}

/** Whether a URL is on a site, or its subdomains, and under its path; `undefined` if that is a matter of opinion. */
export const isOnSite = (url: URL, site: string): boolean | undefined => siteTest(site)(addressOf(url));
