/** A field tag of a strategy, such as `[Title/Abstract]`. */
export interface Tag {
  /** PubMed's short name, with any `:noexp`. `undefined` for a tag that PubMed doesn't have. */
  name: string | undefined;
  /** The first of its long names. */
  meaning?: string;
  /** As typed, if PubMed knows that spelling, and otherwise the short name. Without the square brackets. */
  spelling: string;
  /** Whether it ends in a distance between words, as `[tiab:~3]` does. */
  hasDistance: boolean;
}

/** The tags of PubMed's help pages and E-utilities: each short name, and the other ways to write it. */
const OTHER_NAMES: Record<string, string> = {
  all: "all fields",
  ti: "title, titl",
  ab: "abstract",
  tiab: "title/abstract",
  tw: "text word, text words, word",
  tt: "transliterated title",
  ot: "other term, keyword, keywords",
  mh: "mesh terms, mesh, mesh term",
  majr: "mesh major topic",
  sh: "mesh subheading, mesh subheadings, subheading, subh",
  nm: "supplementary concept, substance name, subs",
  pa: "pharmacological action",
  rn: "ec/rn number, ecno",
  ps: "subject - personal name, personal name as subject",
  au: "author, auth",
  fau: "full author name, author - full",
  "1au": "first author name, author - first",
  lastau: "last author name, author - last",
  cn: "corporate author, author - corporate",
  auid: "author identifier, author - identifier",
  ir: "investigator",
  fir: "full investigator name, investigator - full",
  ed: "editor",
  ad: "affiliation, affl",
  cois: "conflict of interest statement, conflict of interest statements, coi",
  gr: "grants and funding, grant number",
  book: "book",
  ta: "journal, jour, so",
  jid: "nlm unique id",
  is: "issn",
  isbn: "isbn",
  vi: "volume",
  ip: "issue",
  pg: "pagination, page",
  pubn: "publisher",
  pl: "place of publication",
  pmid: "pmid, uid",
  aid: "article identifier, doi",
  lid: "location id",
  si: "secondary source id",
  pt: "publication type, ptyp",
  la: "language, lang",
  sb: "subset, filter, filt",
  dp: "publication date, date - publication, pdat",
  epdat: "electronic publication date",
  ppdat: "print publication date",
  crdt: "create date, date - create",
  edat: "entry date, date - entry, entrez date, date - entrez",
  mhda: "mesh date, date - mesh",
  dcom: "completion date, date - completion",
  lr: "modification date, date - modification",
};

const DATE_TAGS = ["dp", "epdat", "ppdat", "crdt", "edat", "mhda", "dcom", "lr"];
const OTHER_LIMITS = ["pt", "la", "sb", "sh", "sh:noexp", "ta", "jid", "is", "vi", "ip", "pg", "pubn", "pl"];

/** `:noexp` turns off MeSH's narrower terms, and `:~3` is a distance between words. */
const SUFFIX = /: ?(no ?exp|~ ?\d{1,4})$/;
const SPACED_SIGN = / ?([/-]) ?/g;
const ALL_BUT_LETTERS_AND_DIGITS = /[^a-z\d]/g;

const tighten = (spelling: string): string => spelling.replace(SPACED_SIGN, "$1");
const squash = (spelling: string): string => spelling.replace(ALL_BUT_LETTERS_AND_DIGITS, "");

const spellingsOf = (short: string): string[] => [...(OTHER_NAMES[short]?.split(", ") ?? []), short];

let shortNames: Map<string, string> | undefined;

function shortNameOf(spelling: string): string | undefined {
  shortNames ??= new Map(
    Object.keys(OTHER_NAMES).flatMap((short) => spellingsOf(short).map((each) => [squash(each), short] as const)),
  );
  return shortNames.get(squash(spelling));
}

/** Reads what stands between square brackets, with single spaces, in any case and with any punctuation. */
export function readTag(typed: string): Tag {
  const lowerCase = typed.toLowerCase();
  const suffix = SUFFIX.exec(lowerCase)?.[0].replaceAll(" ", "") ?? "";
  const base = lowerCase.replace(SUFFIX, "").trim();
  const hasDistance = suffix.includes("~");
  const short = shortNameOf(base);
  if (!short) return { name: undefined, spelling: typed, hasDistance };
  const spellings = spellingsOf(short);
  const isPubmedSpelling = spellings.map(tighten).includes(tighten(base));
  const name = hasDistance ? short : short + suffix;
  return { name, meaning: spellings[0], spelling: isPubmedSpelling ? typed : short + suffix, hasDistance };
}

export const isDateTag = ({ name = "" }: Tag): boolean => DATE_TAGS.includes(name);

/** Whether a tag's values describe a record, as `english` and `review` do, and are not words to expect in its text. */
export const isLimit = (tag: Tag): boolean => isDateTag(tag) || OTHER_LIMITS.includes(tag.name ?? "");

export const isHeading = ({ name = "" }: Tag): boolean => name.startsWith("mh") || name.startsWith("majr");

/** The languages that strategies commonly name. */
export const LANGUAGE_CODES: Record<string, string> = {
  english: "en",
  eng: "en",
  chinese: "zh",
  dutch: "nl",
  french: "fr",
  german: "de",
  italian: "it",
  japanese: "ja",
  korean: "ko",
  polish: "pl",
  portuguese: "pt",
  russian: "ru",
  spanish: "es",
};
