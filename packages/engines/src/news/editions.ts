// News comes in editions, each a language and a country, and a service has only some of the pairs.
import type { EngineTraits, Filters } from "@fossick/core";

export interface Edition {
  language: string;
  region: string;
}

/** Other codes for a language, and the one that editions use. */
const SYNONYMS = new Map([
  ["no", "nb"],
  ["nn", "nb"],
  ["iw", "he"],
]);

function baseLanguage(code: string): string {
  const [base = ""] = code.toLowerCase().split("-");
  return SYNONYMS.get(base) ?? base;
}

/** Reads a list such as `de-CH fr-CH`, in which a country's main edition comes first. */
export function readEditions(list: string): Edition[] {
  return list.split(/\s+/).map((code) => {
    const [language = "", region = ""] = code.split("-");
    return { language, region };
  });
}

/** The country that a code such as `es-MX` names, or else the likeliest for its language and script. */
function likelyRegion(code: string): string | undefined {
  const [, ...subtags] = code.split("-");
  const script = subtags.find((subtag) => /^[a-z]{4}$/i.test(subtag));
  const region = subtags.find((subtag) => /^[a-z]{2}$/i.test(subtag));
  return new Intl.Locale(baseLanguage(code), { script, region }).maximize().region;
}

/** The edition that fits best. If none has both the language and the region, the language counts for more. */
export function chooseEdition(editions: Edition[], { language, region }: Filters): Edition | undefined {
  const inLanguage = language ? editions.filter((edition) => edition.language === baseLanguage(language)) : [];
  if (!language || inLanguage.length === 0) return editions.find((edition) => edition.region === region);
  const inRegion = (wanted: string | undefined): Edition | undefined =>
    inLanguage.find((edition) => edition.region === wanted);
  return (
    inRegion(region) ??
    inRegion(likelyRegion(language)) ??
    inRegion(likelyRegion(baseLanguage(language))) ??
    inLanguage[0]
  );
}

/** Declares the editions to the core, which reports a language or region that the chosen one does not have. */
export function editionTraits(editions: Edition[]): Pick<EngineTraits, "filters" | "languages" | "regions"> {
  return {
    filters: ["language", "region"],
    languages: (language, filters) => chooseEdition(editions, filters)?.language === baseLanguage(language),
    regions: (region, filters) => chooseEdition(editions, filters)?.region === region,
  };
}
