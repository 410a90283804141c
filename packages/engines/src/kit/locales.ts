// Codes of languages and countries.

/** A language's name in English, such as "Japanese" for `ja`; `undefined` for a code that is no language's, as `jp` is. */
export function languageName(code: string): string | undefined {
  return new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(code);
}

/** Codes that have a name and yet are no country's: unions, "unknown", pseudo-locales, and UK, which is GB. */
const NOT_COUNTRIES = ["EU", "EZ", "QO", "UK", "UN", "XA", "XB", "ZZ"];

/** Whether two capital letters are a country's code. It is the `regions` of a service that takes every country. */
export function isCountry(code: string): boolean {
  const name = new Intl.DisplayNames("en", { type: "region", fallback: "none" }).of(code);
  return name !== undefined && !NOT_COUNTRIES.includes(code);
}
