import { parseUrl } from "./parse-url.ts";

/** An absolute web address with no control characters. */
const PLAIN_WEB_ADDRESS = /^https?:\/\/[ -~\xa0-\uffff]+$/;
const RUNS_AS_CODE = ["javascript:", "vbscript:", "data:", "blob:"];

/**
 * A link as an absolute URL, resolved against `base`. One that is absolute already is left as it is written.
 * What is no URL, or could run as code, gives `undefined`.
 */
export function safeUrl(value: unknown, base?: string): string | undefined {
  const text = typeof value === "string" ? value.trim() : "";
  if (text === "") return undefined;
  if (PLAIN_WEB_ADDRESS.test(text)) return parseUrl(text) ? text : undefined;
  const url = parseUrl(text, base);
  return url && !RUNS_AS_CODE.includes(url.protocol) ? url.href : undefined;
}
