import type { Result } from "../result.ts";
import { parseUrl } from "../text/parse-url.ts";
import { containsWords } from "../text/words.ts";
import { daysIn } from "./days.ts";
import type { FieldNode, GroupNode, QueryNode } from "./query-node.ts";

/** Whether a result satisfies a condition; `undefined` if the result does not show. */
type Verdict = boolean | undefined;
type Shown = Pick<Result, "url" | "title"> & Partial<Result>;

/** What people write before a site's name: a scheme, and then `*.`, a dot or `www.`. */
const BEFORE_THE_HOST = /^(\w+:\/\/)?(\*?\.|www\.)?/;

function isOnSite(url: URL, site: string): boolean {
  const wanted = parseUrl(site.replace(BEFORE_THE_HOST, "http://"));
  if (!wanted) return false;
  const isOnHost = url.hostname === wanted.hostname || url.hostname.endsWith(`.${wanted.hostname}`);
  return isOnHost && url.pathname.startsWith(wanted.pathname);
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

function matchField({ field, text }: FieldNode, result: Shown): Verdict {
  switch (field) {
    case "title":
      return containsWords(result.title, text);
    case "site":
      return isOnSite(new URL(result.url), text);
    case "filetype":
      return isOfType(new URL(result.url), text);
    case "after":
      return isDatedFrom(result, text);
    case "before":
      return opposite(isDatedFrom(result, text));
    default:
      return undefined;
  }
}

function matchGroup({ type, nodes }: GroupNode, result: Shown, text: string): Verdict {
  const verdicts = nodes.map((member) => matchResult(member, result, text));
  if (type === "or" && verdicts.includes(true)) return true;
  if (type === "and" && verdicts.includes(false)) return false;
  if (verdicts.includes(undefined)) return undefined;
  return type === "and";
}

/** Whether a result satisfies a node; `undefined` if it does not show. `text` is where words are looked for. */
export function matchResult(node: QueryNode, result: Shown, text: string): boolean | undefined {
  switch (node.type) {
    case "word":
    case "phrase":
      return containsWords(text, node.text);
    case "field":
      return matchField(node, result);
    case "not":
      return opposite(matchResult(node.node, result, text));
    default:
      return matchGroup(node, result, text);
  }
}
