import type { QueryNode } from "@fossick/core";
import { hasWords, lazyPattern } from "@fossick/core/text";
import { type Part, type Term, textOf } from "./clause.ts";
import { leaveOut, report, type Standing, type Translator } from "./translator.ts";

// PubMed maps bare words to subject headings and authors' initials, and quotes turn that off.
// So a term is sent as it was typed wherever it holds nothing that PubMed would read as more than a term.

const PLAIN_WORD = /* @__PURE__ */ lazyPattern("^[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}*?'’.,:/+-]*$", "u");
/** A tag works inside quotes too. */
const SQUARE_BRACKETS = /[[\]]/g;

const isPlain = ({ text, isQuoted }: Part): boolean => !isQuoted && PLAIN_WORD().test(text);

const inQuotes = (text: string): string => `"${text.replace(SQUARE_BRACKETS, " ")}"`;

function write(parts: Part[], tag: string): string {
  const isOneValue = tag !== "" && !parts.some((part) => part.isQuoted);
  if (isOneValue) {
    const value = textOf(parts);
    return (parts.every(isPlain) ? value : inQuotes(value)) + tag;
  }
  const words = parts
    .filter((part) => hasWords(part.text))
    .map((part) => (isPlain(part) ? part.text : inQuotes(part.text)));
  const text = words.join(" ") + tag;
  return words.length > 1 ? `(${text})` : text;
}

/** A term for a service that reads PubMed's tags itself. Only the tags that PubMed has are passed on. */
export function translateForPubmed(term: Term, standing: Standing, translator: Translator): QueryNode | undefined {
  const { parts, tag } = term;
  if (!tag && term.isLimit) return leaveOut([term], translator);
  if (tag && !tag.name && standing.isExcluded) return leaveOut([term], translator);
  if (tag && !tag.name) {
    const what = `the unknown tag [${tag.spelling}], whose words are sought in any field`;
    report({ what, matches: "more" }, standing, translator);
  }
  report(term.fieldChange, standing, translator);
  const leaf: QueryNode = { type: "phrase", text: textOf(parts) };
  translator.written.set(leaf, write(parts, tag?.name ? `[${tag.spelling}]` : ""));
  return leaf;
}
