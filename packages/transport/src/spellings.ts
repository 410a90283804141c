import { toBase64 } from "./har.ts";

/** `!`, `'`, `(`, `)` and `~`, which a form escapes and `encodeURIComponent` does not. */
const ESCAPED_ONLY_IN_FORMS = /%(2[1789]|7E)/g;

const unicodeEscape = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;

function inUrls(value: string): string[] {
  const form = `${new URLSearchParams({ "": value })}`.slice(1);
  const strict = form.replaceAll("+", "%20");
  const component = strict.replace(ESCAPED_ONLY_IN_FORMS, decodeURIComponent);
  return [form, strict, component, strict.replaceAll("%2F", "/"), value.replaceAll(" ", "%20")].flatMap((text) => {
    const lowerCase = text.replace(/%../g, (code) => code.toLowerCase());
    const escapedTwice = text.replaceAll("%", "%25");
    return [text, lowerCase, escapedTwice];
  });
}

function inJson(value: string): string[] {
  const json = JSON.stringify(value).slice(1, -1);
  const ascii = json.replace(/[^ -~]/g, unicodeEscape);
  const safeInHtml = json.replace(/[<>&]/g, unicodeEscape);
  return [json, ascii, safeInHtml].flatMap((text) => [text, text.replaceAll("/", "\\/")]);
}

function inMarkup(value: string): string[] {
  const text = value.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const attribute = text.replaceAll('"', "&quot;");
  return [text, attribute, ...["&#39;", "&#039;", "&#x27;"].map((entity) => attribute.replaceAll("'", entity))];
}

/** The ways in which a URL, JSON, markup or a header may write a value. */
export function spellingsOf(value: string): string[] {
  const base64 = toBase64(new TextEncoder().encode(value));
  return [...new Set([value, ...inUrls(value), ...inJson(value), ...inMarkup(value), base64])];
}
