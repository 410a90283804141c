import type { Result } from "../result.ts";
import { parseUrl } from "../text/parse-url.ts";
import { daySpan } from "./days.ts";
import type { QueryNode } from "./parse-query.ts";

/** Lower-case words without accents. In scripts written without spaces, each character is a word. */
export const wordsOf = (text: string): string[] =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[\u0e00-\u0eff\u3040-\u9fff]/g, " $& ")
    .match(/[\p{L}\p{N}\p{M}]+[+#]*/gu) ?? [];

const spaced = (text: string): string => ` ${wordsOf(text).join(" ")} `;

export const hasWords = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);

export const containsWords = (text: string, words: string): boolean =>
  hasWords(words) ? spaced(text).includes(spaced(words)) : text.includes(words);

function isOnSite(url: URL, site: string): boolean {
  const wanted = parseUrl(site.replace(/^(\w+:\/\/)?(\*?\.|www\.)?/, "http://"));
  return !!wanted && `.${url.hostname}`.endsWith(`.${wanted.hostname}`) && url.pathname.startsWith(wanted.pathname);
}

/** Whether a result shows enough to judge the node. It shows that a word is in a page, never that it is missing. */
export function isDecidable(node: QueryNode, undated: boolean | undefined, negated = false): boolean {
  if (node.type === "not") return isDecidable(node.node, undated, !negated);
  if ("nodes" in node) return node.nodes.every((member) => isDecidable(member, undated, negated));
  if (node.type !== "field") return negated;
  return node.field === "after" || node.field === "before" ? !undated : !/author|lang/.test(node.field);
}

/** Whether a result satisfies a node; `undefined` if it does not show. `text` is where words are looked for. */
export function matchResult(
  node: QueryNode,
  result: Pick<Result, "url" | "title"> & Partial<Result>,
  text: string,
): boolean | undefined {
  if (node.type === "not") {
    const match = matchResult(node.node, result, text);
    return match === undefined ? match : !match;
  }
  if ("nodes" in node) {
    const decisive = node.type === "or";
    const matches = node.nodes.map((member) => matchResult(member, result, text));
    return matches.includes(decisive) ? decisive : matches.includes(undefined) ? undefined : !decisive;
  }
  if (node.type !== "field") return containsWords(text, node.text);
  if (node.field === "title") return containsWords(result.title, node.text);
  if (node.field === "site") return isOnSite(new URL(result.url), node.text);
  if (node.field === "filetype") {
    return new URL(result.url).pathname.toLowerCase().endsWith(node.text.toLowerCase().replace(/^\.?/, "."));
  }
  const bound = /after|before/.test(node.field) && daySpan(node.text)?.[0];
  const [first, last] = daySpan((result.published ?? result.changed ?? "").slice(0, 10)) ?? [];
  // A result dated only "2024" is on neither side of a day in that year.
  if (!bound || !first || !last || (first < bound && last >= bound)) return undefined;
  return first >= bound === (node.field === "after");
}
