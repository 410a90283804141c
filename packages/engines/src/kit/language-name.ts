/** A language's name in English, such as "Japanese" for `ja`; `undefined` for a code that is no language's, as `jp` is. */
export function languageName(code: string): string | undefined {
  return new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(code);
}
