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

function isOfType(url: URL, fileType: string): boolean {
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

/** Services match a path in any case, and escaped or not. */
const comparablePath = (url: URL): string => unescapeQuery(url.pathname).toLowerCase();

/** A final dot makes no other host. */
const hostOf = (url: URL): string => url.hostname.replace(/\.$/, "");

/** `/docs` holds `/docs/a` but not `/docsearch`, unless it is written with a star. */
function isUnder(path: string, wanted: string): boolean {
  if (wanted.endsWith("*")) return path.startsWith(wanted.slice(0, -1));
  const folder = wanted.endsWith("/") ? wanted : `${wanted}/`;
  return `${path}/`.startsWith(folder);
}

/** Whether a URL is on a site, or its subdomains, and under its path; `undefined` if that is a matter of opinion. */
export function isOnSite(url: URL, site: string): boolean | undefined {
  const address = site.replace(BEFORE_THE_HOST, "");
  const [host = ""] = address.toLowerCase().split("/");
  // What a star in the host stands for is unclear, but the rest must be there.
  if (host.includes("*")) return host.split(/\W/).every((part) => url.hostname.includes(part)) ? undefined : false;
  const clearPart = address.replace(UNCLEAR_ENDING, "");
  if (clearPart !== address) return isOnSite(url, clearPart) === false ? false : undefined;
  const wanted = parseUrl(`http://${address}`);
  if (!wanted || !isUnder(comparablePath(url), comparablePath(wanted))) return false;
  // example.org is usually the same site as www.example.org, but docs.example.org is not.
  if (hostOf(wanted) === `www.${hostOf(url)}`) return undefined;
  return `.${hostOf(url)}`.endsWith(`.${hostOf(wanted)}`);
}
