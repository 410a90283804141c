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
