/** The languages of MEDLINE's records, with the MARC code by which it knows each. */
const MEDLINE_LANGUAGES: Record<string, string> = {
  af: "afr",
  am: "amh",
  ar: "ara",
  az: "aze",
  bg: "bul",
  bn: "ben",
  bs: "bos",
  ca: "cat",
  cs: "cze",
  cy: "wel",
  da: "dan",
  de: "ger",
  el: "gre",
  en: "eng",
  eo: "epo",
  es: "spa",
  et: "est",
  fa: "per",
  fi: "fin",
  fr: "fre",
  gd: "gla",
  he: "heb",
  hi: "hin",
  hr: "hrv",
  hu: "hun",
  hy: "arm",
  id: "ind",
  is: "ice",
  it: "ita",
  ja: "jpn",
  ka: "geo",
  ko: "kor",
  la: "lat",
  lt: "lit",
  lv: "lav",
  mi: "mao",
  mk: "mac",
  ml: "mal",
  ms: "may",
  nl: "dut",
  no: "nor",
  pl: "pol",
  ps: "pus",
  pt: "por",
  ro: "rum",
  ru: "rus",
  rw: "kin",
  sa: "san",
  sk: "slo",
  sl: "slv",
  sq: "alb",
  sr: "srp",
  sv: "swe",
  th: "tha",
  tr: "tur",
  uk: "ukr",
  ur: "urd",
  vi: "vie",
  zh: "chi",
};

/** A language without its region or script. Indexes of papers don't tell Norway's two written forms apart. */
export function baseLanguage(language: string): string {
  const [code = language] = language.split("-");
  return code === "nb" || code === "nn" ? "no" : code;
}

/** `undefined` for a language in which MEDLINE has no records. */
export function medlineCode(language: string): string | undefined {
  const code = baseLanguage(language);
  const isMarcCode = Object.values(MEDLINE_LANGUAGES).includes(code);
  return isMarcCode ? code : MEDLINE_LANGUAGES[code];
}
