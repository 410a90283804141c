/** `undefined` for what is no URL. Not `URL.canParse`: once it runs hot, Node 20's refuses hosts such as münchen.de. */
export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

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

/** The signs that `URLSearchParams` leaves as they are. */
const LEFT_UNESCAPED = /[*._-]/g;

const percentEscape = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;

/** Escapes everything but letters and digits as UTF-8, with `+` for a space: `+hi +mom` gives `%2Bhi+%2Bmom`. */
export function escapeQuery(text: string): string {
  const parameter = new URLSearchParams({ q: text }).toString();
  return parameter.slice("q=".length).replace(LEFT_UNESCAPED, percentEscape);
}

/** The reverse of `escapeQuery`. A `%` that starts no escape stays as it is. */
export function unescapeQuery(text: string): string {
  // A bare ampersand would start another parameter.
  const parameter = `q=${text.replaceAll("&", "%26")}`;
  return new URLSearchParams(parameter).get("q") ?? "";
}
