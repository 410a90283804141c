import type { Result } from "@fossick/core";
import type { Format, FormatName } from "./formats.ts";
import { printable, safeJson } from "./terminal.ts";

export type CiteFormatName = "bibtex" | "ris" | "csl";

export function isCiteFormat(name: FormatName | undefined): name is CiteFormatName {
  return name === "bibtex" || name === "ris" || name === "csl";
}

/** The formats' own line breaks stay. */
const printableLines = (text: string): string => text.replace(/[^\r\n]+/g, printable);

/** References whose keys are unique in the whole output. */
export async function citeFormat(name: CiteFormatName): Promise<Format<Result>> {
  const { toBibtex, toCsl, toRis } = await import("@fossick/research/cite");
  const options = { keys: new Set<string>() };
  if (name === "bibtex") return { item: (result) => printableLines(toBibtex(result, options)) };
  if (name === "ris") return { item: (result) => printableLines(toRis(result, options)) };
  return {
    head: "[",
    item(result) {
      const separator = options.keys.size === 0 ? "" : ",";
      return `${separator}\n${safeJson(toCsl(result, options)[0])}`;
    },
    foot: "\n]\n",
  };
}
