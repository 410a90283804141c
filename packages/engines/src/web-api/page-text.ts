import { checkOption, isCount } from "../kit/index.ts";

/** The option of the services that can send each page's text with its result. */
export interface PageTextOptions {
  /**
   * Asks for each page's text, as Markdown, in the result's `text`: all of it, or at most this many characters. Replies
   * become much larger and slower, and the service may charge for it. Default: false.
   */
  text?: boolean | number;
}

export function checkTextOption(text: PageTextOptions["text"]): void {
  checkOption(
    typeof text === "boolean" || (isCount(text) && text > 0),
    "text",
    "true, false or a number of characters",
  );
}

const HALF_A_CHARACTER_AT_END = /[\ud800-\udbff]$/;

/** A page's text, no longer than was asked for. */
export function pageText(value: unknown, option: PageTextOptions["text"]): string | undefined {
  if (typeof value !== "string") return undefined;
  return typeof option === "number" ? value.slice(0, option).replace(HALF_A_CHARACTER_AT_END, "") : value;
}
